/// One reader for each way in which solvers leave their results. Text has been through `decode_text`.
#pragma once

#include "formats/binary/doubles.hpp"
#include "paretoeig/io.hpp"
#include "text/json_value.hpp"

namespace paretoeig {

/// From the bytes of a claims file. Throws InputError if there is no claim.
[[nodiscard]] std::vector<Claim> parse_claims(std::string_view bytes, int dimension, const ReadOptions& options,
                                              const std::string& file = "");

[[nodiscard]] std::vector<Claim> claims_from_json(const JsonPlace& root, int dimension);
[[nodiscard]] std::vector<Claim> claims_from_table(std::string typed, int dimension, const ReadOptions& options);
/// The same table as one array.
[[nodiscard]] Doubles doubles_from_table(std::string text, const ReadOptions& options);
/// From lines such as `lambda = 0.68` and `x = [0 1]`. Nothing if there is no such λ.
[[nodiscard]] std::optional<std::vector<Claim>> claims_from_printout(std::string_view text, int dimension,
                                                                     const ReadOptions& options);
/// Nothing unless all of the text is one list, or list of lists, in brackets.
[[nodiscard]] std::optional<Doubles> doubles_from_list(std::string_view text);

/// A list of values, or one claim a row.
[[nodiscard]] std::vector<Claim> claims_from_rows(const Doubles& rows, int dimension, const ReadOptions& options);
/// The values are a list or a diagonal matrix, and the vectors are columns. They may be null.
[[nodiscard]] std::vector<Claim> claims_from_columns(const Doubles& values, const Doubles* vectors, int dimension);
[[nodiscard]] std::vector<Claim> claims_from_variables(const Variables& variables, int dimension,
                                                       const ReadOptions& options);

/// Whether this is what people call λ, or x, in any case and number.
[[nodiscard]] bool names_values(std::string_view name);
[[nodiscard]] bool names_vectors(std::string_view name);

void set_value(Claim& claim, std::complex<double> value, double resolution);
void add_component(Claim& claim, std::complex<double> component, double resolution);
/// A range is judged at its finite ends and at one point inside.
void add_range(double low, double high, std::vector<Claim>& claims);

}  // namespace paretoeig
