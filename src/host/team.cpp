#include "host/team.hpp"

#include <fmt/core.h>
#include <omp.h>

#include "paretoeig/error.hpp"

namespace paretoeig {

int thread_count(int wanted) {
  constexpr int most = 4096;
  if (wanted < 0 || wanted > most) {
    throw InputError(fmt::format("the number of threads is {}, but must be from 0 (the default) to {}", wanted, most));
  }
  return wanted > 0 ? wanted : omp_get_max_threads();
}

}  // namespace paretoeig
