/// Many problems, with the threads spread over them. Memory does not grow with their number.
#pragma once

#include <functional>
#include <optional>
#include <string>

#include "paretoeig/copositive.hpp"

namespace paretoeig {

/// Gives the next problem, or nothing at the end. It is called from any thread, but never from two at once.
using ProblemSource = std::function<std::optional<Problem>()>;

template <class Result>
struct BatchEntry {
  std::size_t number = 0;          ///< From 0.
  std::optional<Result> result{};  ///< Nothing if the source or the solver threw an InputError, which is then `error`.
  std::string error{};
};

/// Is given the entries in their order, from any thread, but never from two at once.
template <class Result>
using BatchSink = std::function<void(const BatchEntry<Result>&)>;

struct BatchOptions {
  SolveOptions solve{};  ///< Its threads, time limit and callback are those of the whole batch. It has no checkpoint.
  std::optional<double> time_limit_each{};
};

/// Returns false if it was stopped. The problems in hand then come out as incomplete, and no more are taken.
bool solve_batch(const ProblemSource& source, const BatchSink<Spectrum>& sink, const BatchOptions& options = {});

/// Likewise. A problem stands for its term in λ^0, on its cone: `Problem::polynomial({{0, tensor}})` will do.
bool copositive_batch(const ProblemSource& source, const BatchSink<Copositivity>& sink, bool verdict_only,
                      const BatchOptions& options = {});

}  // namespace paretoeig
