/// The instruction sets for which the kernels are compiled. Include this before any header of Highway.
#pragma once

// Kernels keep vectors in arrays, which sizeless vector types forbid; and SSE gains too little to pay its build time.
#define HWY_DISABLED_TARGETS \
  (HWY_SSSE3 | HWY_SSE4 | HWY_AVX3_DL | HWY_SVE | HWY_SVE2 | HWY_SVE_256 | HWY_SVE2_128 | HWY_RVV)
