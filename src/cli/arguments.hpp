#pragma once

#include <optional>
#include <set>
#include <string>
#include <variant>
#include <vector>

#include "paretoeig/generate.hpp"
#include "paretoeig/io.hpp"

namespace paretoeig::cli {

enum ExitStatus { done = 0, wrong_result = 1, bad_input = 2, incomplete = 3 };

struct ProblemArguments {
  std::optional<std::string> file;
  std::optional<int> example;
  std::optional<std::string> a;
  std::optional<std::string> b;
  std::optional<std::string> c;
  std::optional<std::string> form;
  std::vector<std::string> terms;
  std::optional<std::string> cone;
  std::optional<std::string> free;
  std::optional<std::string> graph;
  std::optional<std::string> hypergraph;
  std::optional<std::string> polynomial;
  std::optional<std::string> variables;
  std::optional<std::string> parameters;
  bool table_follows = false;  ///< Whether a table of claims has a use for the reading options too.

  [[nodiscard]] bool has_edges() const { return graph || hypergraph; }
};

struct OutputArguments {
  bool json = false;
  bool csv = false;
  std::string file;
  std::string plot;
  std::string certificate;
};

/// All that was typed. Each command reads its own part.
struct Arguments {
  std::string command;
  std::set<std::string> given;  ///< The options that were typed, by their long names.
  ProblemArguments problem;
  OutputArguments output;
  SolveOptions solve;
  std::string instruction_set;
  ReadOptions read;
  bool cross_check = false;
  AdmmOptions admm;
  std::optional<int> starts;
  ValidateOptions validate;
  std::optional<std::string> claims;
  std::optional<std::string> values;
  std::optional<std::string> vectors;
  std::optional<std::string> spectrum;
  bool require_all = false;
  std::string tensor;
  bool verdict_only = false;
  bool batch = false;
  std::optional<double> time_limit_each;
  GenerateOptions generate;
};

/// The arguments, or the exit status if help or an error has been printed instead, or would have been if not `quiet`.
[[nodiscard]] std::variant<Arguments, ExitStatus> parse_arguments(int count, const char* const* words,
                                                                  bool quiet = false);

}  // namespace paretoeig::cli
