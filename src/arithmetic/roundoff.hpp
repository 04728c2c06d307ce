#pragma once

namespace paretoeig {

/// The largest relative error of one operation on doubles, in round-to-nearest.
inline constexpr double unit_roundoff = 0x1p-53;

/// Data are *nearby* if each entry differs from the given one by this share of it at most. That is 32 roundings, which
/// leaves room for those of assembling a matrix, and for a stable solver's own.
inline constexpr double data_rounding = 0x1p-48;

}  // namespace paretoeig
