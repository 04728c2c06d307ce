#pragma once

#include <cstdint>
#include <stdexcept>
#include <vector>

#include "certify/existence/krawczyk_doubles.hpp"

namespace paretoeig {

/// Whether so many distinct regular roots are all. More than the bound would show a broken proof, so that ends the run.
[[nodiscard]] inline bool fills_bound(std::uint64_t count, std::uint64_t bound) {
  if (count > bound) throw std::logic_error("more roots were proved than their bound allows; please report this fault");
  return count == bound;
}

/// Proved regular roots of one system, in polydiscs that are pairwise disjoint.
///
/// The equations are sections of an ample bundle, so every connected component of their zero set, a point or not, adds
/// at least 1 to the intersection number N = d·k·e^(k-1). Hence N distinct regular roots leave room for nothing else.
class RootSet {
 public:
  /// Names where a root came from, so that a collision can be traced.
  using Origin = std::uint64_t;

  /// With `finite`, a root counts only if its λ is proved to be finite.
  RootSet(int unknowns, std::uint64_t bound, bool finite);

  /// Offers a proved disc. It counts from the next `settle` on.
  void offer(std::span<const Points::Coordinate> centre, const Disc& disc, Origin origin);
  /// Drops each disc that may meet another that is kept, and returns the origins of both. If roots are then missing,
  /// adds the conjugates of the non-real ones, which are roots too since the coefficients are real.
  std::vector<Origin> settle();

  [[nodiscard]] bool complete() const { return fills_bound(kept_.size(), bound_); }
  [[nodiscard]] std::size_t size() const { return kept_.size(); }
  [[nodiscard]] std::span<const Points::Coordinate> centre(std::size_t i) const { return centres_[kept_[i].place]; }
  [[nodiscard]] const Disc& disc(std::size_t i) const { return kept_[i].disc; }
  [[nodiscard]] Origin origin(std::size_t i) const { return kept_[i].origin; }

 private:
  struct Entry {
    double low = 0;  // the key of every point of the disc lies from low to high
    double high = 0;
    std::size_t place = 0;
    Origin origin = 0;
    Disc disc;
  };

  [[nodiscard]] bool disjoint(const Entry& a, const Entry& b) const;
  std::vector<Origin> merge_offers();

  int unknowns_;
  std::uint64_t bound_;
  bool finite_;
  std::vector<Points::Coordinate> direction_;
  Points centres_;
  std::vector<Entry> kept_;
  std::vector<Entry> offered_;
};

}  // namespace paretoeig
