#pragma once

#include "report/outlet.hpp"

namespace paretoeig {

/// The equation, and any narrower question.
[[nodiscard]] std::string heading_of(const Spectrum& spectrum);

/// As `to_table`, `to_json` and `to_csv`. `more` holds further members, each of the form `\n  "key": value,`.
void write_table(const SparseSpectrum& spectrum, Outlet& outlet);
void write_json(const SparseSpectrum& spectrum, Outlet& outlet, std::string_view more = "");
void write_csv(const SparseSpectrum& spectrum, Outlet& outlet);

}  // namespace paretoeig
