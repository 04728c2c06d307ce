#pragma once

#include "paretoeig/batch.hpp"
#include "report/outlet.hpp"

namespace paretoeig {

/// The equation, and any narrower question.
[[nodiscard]] std::string heading_of(const Spectrum& spectrum);

/// As `to_table`, `to_json` and `to_csv`. `more` holds further members, each of the form `\n  "key": value,`.
void write_table(const SparseSpectrum& sparse, Outlet& outlet);
void write_json(const SparseSpectrum& sparse, Outlet& outlet, std::string_view more = "");
void write_csv(const SparseSpectrum& sparse, Outlet& outlet);

// The results of a batch, one at a time. Each carries the line of its problem.

/// The columns are the same for every dimension, so a vector is one cell.
[[nodiscard]] std::string_view batch_headings(const BatchEntry<SparseSpectrum>& entry);
[[nodiscard]] std::string_view batch_headings(const BatchEntry<Copositivity>& entry);
void write_batch_csv(const BatchEntry<SparseSpectrum>& entry, std::size_t line, Outlet& outlet);
void write_batch_csv(const BatchEntry<Copositivity>& entry, std::size_t line, Outlet& outlet);

[[nodiscard]] std::string batch_error_json(std::string_view error, std::size_t line);
/// Takes the pieces of a result's own JSON, and passes them on as one line.
[[nodiscard]] Outlet::Write on_one_line(Outlet::Write write, std::size_t line);

}  // namespace paretoeig
