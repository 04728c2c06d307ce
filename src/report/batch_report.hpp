/// The results of a batch, one at a time. Each carries the line of its problem.
#pragma once

#include "paretoeig/batch.hpp"

namespace paretoeig {

/// The columns are the same for every dimension, so a vector is one cell.
[[nodiscard]] std::string_view batch_headings(const BatchEntry<Spectrum>& entry);
[[nodiscard]] std::string_view batch_headings(const BatchEntry<Copositivity>& entry);
[[nodiscard]] std::string batch_csv(const BatchEntry<Spectrum>& entry, std::size_t line);
[[nodiscard]] std::string batch_csv(const BatchEntry<Copositivity>& entry, std::size_t line);

/// One line, from the result's own JSON, or else from the error.
[[nodiscard]] std::string batch_json(const std::optional<std::string>& json, std::string_view error, std::size_t line);

}  // namespace paretoeig
