#pragma once

#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "paretoeig/solve.hpp"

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
  std::optional<int> order;
  std::optional<int> dimension;
};

struct OutputArguments {
  bool json = false;
  bool csv = false;
  std::string file;
};

/// All that was typed. Each command reads its own part.
struct Arguments {
  std::string command;
  ProblemArguments problem;
  OutputArguments output;
  SolveOptions solve;
  std::string instruction_set;
};

/// The arguments, or the exit status if help or an error has been printed instead.
[[nodiscard]] std::variant<Arguments, ExitStatus> parse_arguments(int count, const char* const* words);

}  // namespace paretoeig::cli
