/// Facts about a problem, short of its spectrum.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "paretoeig/copositive.hpp"

namespace paretoeig {

struct ProblemInfo {
  struct Part {
    std::string name;
    int power = 0;
    std::size_t nonzeros = 0;
    bool symmetric = false;
  };
  struct Result {
    std::string statement;
    std::optional<bool> applies;  ///< Nothing if its hypotheses could not be decided quickly.
    std::string reason;
  };

  std::string equation;
  int order = 0;
  int dimension = 0;
  int degree = 0;
  int generators = 0;  ///< Of the cone, if there is one.
  std::vector<Part> parts;
  /// Whether the leading tensor's form vanishes nowhere on the cone but at 0. Nothing if that was not decided quickly.
  std::optional<bool> regular;
  Rational bound;
  Rational supports;
  double estimated_seconds = 0;  ///< For `solve` on one thread.
  std::vector<Result> results;   ///< The paper's theorems.
  bool stopped = false;          ///< If so, facts may be undecided or missing for that reason.
  int free_variables = 0;
  std::string read{};  ///< See Problem::how_read.
};

struct InfoOptions {
  std::optional<double> time_limit{};  ///< Seconds.
  ProgressCallback progress{};
};

[[nodiscard]] ProblemInfo info(const Problem& problem);
[[nodiscard]] ProblemInfo info(const Problem& problem, const InfoOptions& options);

}  // namespace paretoeig
