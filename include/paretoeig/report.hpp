/// Results as tables, JSON, CSV and pictures. docs/commands.md describes the formats.
#pragma once

#include <string>

#include "paretoeig/admm.hpp"
#include "paretoeig/inspect.hpp"
#include "paretoeig/validate.hpp"

namespace paretoeig {

[[nodiscard]] std::string to_table(const Spectrum& spectrum);
[[nodiscard]] std::string to_json(const Spectrum& spectrum);
[[nodiscard]] std::string to_csv(const Spectrum& spectrum);
/// Eigenvalues by the size of their support.
[[nodiscard]] std::string to_svg(const Spectrum& spectrum);

[[nodiscard]] std::string to_table(const AdmmResult& result);
[[nodiscard]] std::string to_json(const AdmmResult& result);
[[nodiscard]] std::string to_csv(const AdmmResult& result);
/// Error and objective by iteration, and the shares of the outcomes.
[[nodiscard]] std::string to_svg(const AdmmResult& result);

[[nodiscard]] std::string to_table(const Validation& validation);
[[nodiscard]] std::string to_json(const Validation& validation);
[[nodiscard]] std::string to_csv(const Validation& validation);
/// The spectrum, with found and missed eigenvalues and invalid claims marked.
[[nodiscard]] std::string to_svg(const Validation& validation);

/// The spectrum's own report, and then the cross-check.
[[nodiscard]] std::string to_table(const CrossCheck& check);
[[nodiscard]] std::string to_json(const CrossCheck& check);
[[nodiscard]] std::string to_csv(const CrossCheck& check);
[[nodiscard]] std::string to_svg(const CrossCheck& check);

[[nodiscard]] std::string to_table(const Copositivity& result);
[[nodiscard]] std::string to_json(const Copositivity& result);
[[nodiscard]] std::string to_csv(const Copositivity& result);

[[nodiscard]] std::string to_table(const ProblemInfo& facts);
[[nodiscard]] std::string to_json(const ProblemInfo& facts);
[[nodiscard]] std::string to_csv(const ProblemInfo& facts);

}  // namespace paretoeig
