#pragma once

#include "paretoeig/limits.hpp"
#include "paretoeig/problem.hpp"
#include "text/text.hpp"

namespace paretoeig {

/// The checker keeps the rows in full. It is worth asking before a long run.
inline void check_size_for_certificate(const Problem& problem) {
  if (const int size = std::max(problem.dimension(), problem.indices()); size > limits::certificate_dimension)
    reject("the dimension, or the number of generators, is {}: past the limit of {} for a certificate", size,
           limits::certificate_dimension);
}

}  // namespace paretoeig
