/// Problems, claims and spectra in files. docs/files.md describes the formats.
#pragma once

#include <filesystem>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "paretoeig/problem.hpp"
#include "paretoeig/read_options.hpp"
#include "paretoeig/spectrum.hpp"
#include "paretoeig/validate.hpp"

namespace paretoeig {

/// The example of this number, 1 to 3, from Ling, He and Qi (arXiv 1507.03412).
[[nodiscard]] Problem example_problem(int number);

/// From JSON, or from a file with the variables A, B and perhaps C. Without C, the form must be in the file or given.
[[nodiscard]] Problem read_problem(const std::filesystem::path& file, std::optional<Form> form = {},
                                   const ReadOptions& options = {});
/// `source` is FILE or FILE:VARIABLE.
[[nodiscard]] Tensor read_tensor(const std::string& source, const ReadOptions& options = {});
/// Likewise, with one generator a row.
[[nodiscard]] std::vector<Generator> read_cone(const std::string& source, const ReadOptions& options = {});
/// A - λI with the adjacency matrix of a graph: graph6, digraph6, sparse6, DIMACS, a list of edges, or that matrix in
/// any format of arrays, as FILE or FILE:VARIABLE.
[[nodiscard]] Problem read_graph(const std::filesystem::path& file, const ReadOptions& options = {});
[[nodiscard]] Problem parse_graph(std::string_view text, const ReadOptions& options = {});
/// A - λI with the adjacency tensor of a hypergraph, which has 1/(m-1)! at each permutation of an edge. Each line is
/// one edge of m vertices.
[[nodiscard]] Problem read_hypergraph(const std::filesystem::path& file, const ReadOptions& options = {});
[[nodiscard]] Problem parse_hypergraph(std::string_view text, const ReadOptions& options = {});
/// From the text of a problem file.
[[nodiscard]] Problem parse_problem(std::string_view json);
/// The text of a problem file, exact.
[[nodiscard]] std::string to_json(const Problem& problem, std::string_view note = "");

/// From a table, printed lines, an array file, JSON with "eigenpairs", or the output of `solve` or `admm`. Throws
/// InputError if there is no claim.
[[nodiscard]] std::vector<Claim> read_claims(const std::filesystem::path& file, int dimension,
                                             const ReadOptions& options = {});

/// From two arrays, each FILE or FILE:VARIABLE, with the vectors as columns. `vectors` may be empty.
[[nodiscard]] std::vector<Claim> read_claim_columns(const std::string& values, const std::string& vectors,
                                                    int dimension, const ReadOptions& options = {});

/// From the JSON of `solve`. These refuse the answer to a narrower question.
[[nodiscard]] Spectrum read_spectrum(const std::filesystem::path& file);
[[nodiscard]] Spectrum parse_spectrum(std::string_view json);
/// The same for any question, which the result's `asked` names.
[[nodiscard]] Spectrum read_answer(const std::filesystem::path& file);
[[nodiscard]] Spectrum parse_answer(std::string_view json);

/// Replaces the file only once the new content is whole on disk.
void write_file(const std::filesystem::path& file, std::string_view content);

}  // namespace paretoeig
