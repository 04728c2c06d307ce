#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "paretoeig/question.hpp"
#include "paretoeig/rational.hpp"

namespace paretoeig {

enum class Status {
  certified,   ///< Proved: each listed value is an eigenvalue, and there is no other.
  numerical,   ///< Every support was dealt with, but some decision rests on a tolerance.
  incomplete,  ///< Some support was not finished, so eigenvalues may be missing.
};

[[nodiscard]] std::string_view to_string(Status status);

/// A closed range. An end may be infinite.
struct Interval {
  double low = 0;
  double high = 0;
  bool operator==(const Interval&) const = default;
};

struct Eigenvector {
  std::vector<int> support;     ///< Where x (with a cone, `weights`) is not zero. Indices start at 0.
  std::vector<double> x;        ///< Its sizes sum to 1. With a cone, the weighted sum of the generators.
  std::vector<double> w;        ///< The dual vector at x.
  std::vector<double> weights;  ///< With a cone, the generators' coefficients, which sum to 1. Otherwise empty.
  bool isolated = true;         ///< False for a member of a continuum of eigenvectors.
  bool operator==(const Eigenvector&) const = default;
};

struct Eigenvalue {
  double value = 0;
  std::optional<Interval> enclosure;  ///< Proved to hold an eigenvalue.
  std::vector<Eigenvector> eigenvectors;
  bool operator==(const Eigenvalue&) const = default;
};

/// A real algebraic number. Two are equal just if both members agree.
struct ExactValue {
  /// Coprime integers, from the constant term to a positive leading one.
  std::vector<Rational> minimal_polynomial;
  int root_index = 1;  ///< Its place among that polynomial's real roots, from 1 for the least.
  bool operator==(const ExactValue&) const = default;
};

/// A support that is not proved. An empty support, with nothing open, stands for all those that were never reached.
struct Unresolved {
  std::vector<int> support;
  std::string reason;
  /// For a family: it stands for each support that adds any of these indices, and in a search for λ in this range.
  std::vector<int> open{};
  std::optional<Interval> range{};
  bool operator==(const Unresolved&) const = default;
};

/// What a run did. Only this part of a spectrum depends on the files, the machine and the number of threads.
struct Work {
  std::uint64_t supports = 0;  ///< Supports dealt with, the excluded ones among them.
  std::uint64_t excluded = 0;  ///< Supports ruled out with no root finding: by signs, search or structure.
  std::uint64_t roots = 0;     ///< Complex roots accounted for.
  double seconds = 0;
  int threads = 1;
  std::uint64_t seed = 0;
  std::string instruction_set;
  std::uint64_t nodes = 0;  ///< Linear programmes of the search.
  /// The first two counts stop at 2^64 - 1. These are what they leave over.
  Rational more_supports = 0;
  Rational more_excluded = 0;
  std::string read{};                         ///< See Problem::how_read.
  std::map<std::string, Rational> methods{};  ///< The supports that each method settled; see docs/proof.md.
  std::string rounding{};                     ///< Says so if the problem seems hard only because its data are rounded.
};

struct Spectrum {
  Status status = Status::incomplete;
  std::string equation;
  std::string fingerprint;              ///< Of the problem.
  Rational bound;                       ///< See Problem::bound.
  std::vector<Eigenvalue> eigenvalues;  ///< Ascending, one for each distinct value outside `intervals`.
  std::vector<Interval> intervals;      ///< Ranges that consist of eigenvalues.
  std::vector<Unresolved> unresolved;
  Work work;
  Question asked{};                  ///< Unless it is the whole, the lists and the status are about its answer alone.
  std::vector<std::string> names{};  ///< See Problem::names.
  /// Where one value at one end was asked for: proved to hold it, also if the run was stopped.
  std::optional<Interval> bracket{};
  /// With SolveOptions::exact, one for each eigenvalue. It is missing if the value is not proved, or a stop came first.
  std::vector<std::optional<ExactValue>> exact_values{};
};

}  // namespace paretoeig
