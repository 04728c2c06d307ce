#include "certify/exclusion/twins.hpp"

#include <algorithm>
#include <map>

#include "host/stop.hpp"

namespace paretoeig {
namespace {

/// Whether each term of `row`, with i and j exchanged, is one of `image`.
bool maps_into(const Row& row, const Row& image, int i, int j) {
  return std::ranges::all_of(row, [&](const Term& term) {
    if (&row == &image && term.monomial.exponent(i) == term.monomial.exponent(j)) return true;
    Monomial exchanged;
    for (const int unknown : term.monomial) exchanged = exchanged.times(unknown == i ? j : unknown == j ? i : unknown);
    return has_image(image, term, exchanged);
  });
}

/// For rows of one length.
bool are_twins(const std::vector<Row>& rows, int i, int j) {
  if (!maps_into(rows[i], rows[j], i, j)) return false;
  for (int r = 0; r < std::ssize(rows); ++r) {
    if (r != i && r != j && !maps_into(rows[r], rows[r], i, j)) return false;
  }
  return true;
}

}  // namespace

Twins::Twins(const System& system, int count) : earlier_(count, -1), last_(count) {
  std::map<std::size_t, std::vector<int>> latest;  // of each class, by the length of its rows
  for (int i = 0; i < count; ++i) {
    throw_if_stopped();
    std::vector<int>& alike = latest[system.rows()[i].size()];
    const auto twin = std::ranges::find_if(alike, [&](int j) { return are_twins(system.rows(), i, j); });
    twin == alike.end() ? alike.push_back(i) : void(earlier_[i] = std::exchange(*twin, i));
    for (int j = i; j >= 0; j = earlier_[j]) last_[j] = i;
  }
}

Support Twins::last_image(const Support& support) const {
  Support image;
  support.for_each([&](int i) {
    int twin = last_[i];
    while (image.contains(twin)) twin = earlier_[twin];
    image.insert(twin);
  });
  return image;
}

}  // namespace paretoeig
