#pragma once

#include <doctest/doctest.h>

#include <cmath>
#include <filesystem>
#include <string>
#include <vector>

#include "paretoeig/error.hpp"
#include "paretoeig/io.hpp"
#include "paretoeig/report.hpp"

namespace paretoeig::test {

inline std::filesystem::path case_file(const std::string& name) {
  return std::filesystem::path(PARETOEIG_CASES) / (name + ".json");
}

inline Problem load_case(const std::string& name) { return read_problem(case_file(name)); }

inline std::vector<double> values_of(const Spectrum& spectrum) {
  std::vector<double> values;
  values.reserve(spectrum.eigenvalues.size());
  for (const Eigenvalue& eigenvalue : spectrum.eigenvalues) values.push_back(eigenvalue.value);
  return values;
}

inline bool near(double a, double b, double tolerance) {
  return a == b || (std::isfinite(b) && std::abs(a - b) <= tolerance * std::abs(b));
}

inline std::string without_work(Spectrum spectrum) {
  spectrum.work = {};
  return to_json(spectrum);
}

/// The message of the InputError that `action` throws, or a note that it threw none.
template <class Action>
std::string error_of(Action action) {
  try {
    static_cast<void>(action());
  } catch (const InputError& error) {
    return error.what();
  }
  return "(no error)";
}

inline void check_holds(const std::string& text, const std::string& part) {
  INFO("'", text, "' should hold '", part, "'");
  CHECK(text.find(part) != std::string::npos);
}

}  // namespace paretoeig::test
