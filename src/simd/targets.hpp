/// The instruction sets for which the kernels are compiled. Include this before any header of Highway.
#pragma once

// On x86-64 there are three, whatever Highway offers: SSE gains too little to pay its build time. Elsewhere there is
// only the compiler's own, and kernels keep vectors in arrays, which sizeless vector types forbid.
#ifdef __x86_64__
#define HWY_DISABLED_TARGETS (~(HWY_AVX3 | HWY_AVX2 | HWY_EMU128 | HWY_SCALAR))
#else
#define HWY_DISABLED_TARGETS (HWY_SVE | HWY_SVE2 | HWY_SVE_256 | HWY_SVE2_128 | HWY_RVV)
#ifndef HWY_COMPILE_ONLY_STATIC
#define HWY_COMPILE_ONLY_STATIC
#endif
#endif
