#include "validate/listed.hpp"

#include <algorithm>
#include <cmath>

#include "problem/data/float_tensor.hpp"

namespace paretoeig {
namespace {

Interval rounded_window(const Question& question) {
  const auto [low, high] = question.between.value_or(Window());
  return {low ? low->to_double() : -HUGE_VAL, high ? high->to_double() : HUGE_VAL};
}

/// Its values and ranges together, ascending.
std::vector<Interval> extents_of(const Spectrum& spectrum) {
  std::vector<Interval> extents = spectrum.intervals;
  for (const Eigenvalue& eigenvalue : spectrum.eigenvalues) extents.push_back({eigenvalue.value, eigenvalue.value});
  std::ranges::sort(extents, {}, &Interval::low);
  return extents;
}

/// On a cone, x may be too small or too large for doubles.
bool has_direction(const std::vector<double>& x) { return std::isnormal(largest_modulus(x)); }

const Eigenvector& vector_near(const Eigenvalue& eigenvalue, const std::vector<double>& x) {
  const auto distance = [&](const Eigenvector& vector) { return distance_of_directions(x, vector.x); };
  return *std::ranges::min_element(eigenvalue.eigenvectors, {}, distance);
}

}  // namespace

Listed::Listed(const Spectrum& spectrum) : spectrum_(spectrum), covered_(rounded_window(spectrum.asked)) {
  const std::optional<int> count = spectrum.asked.smallest ? spectrum.asked.smallest : spectrum.asked.largest;
  if (!count || std::cmp_less(spectrum.eigenvalues.size() + spectrum.intervals.size(), *count)) return;
  const std::vector<Interval> extents = extents_of(spectrum);
  spectrum.asked.smallest ? covered_.high = extents.back().high : covered_.low = extents.front().low;
}

bool Listed::covers(double value, double radius) const {
  return spectrum_.status == Status::certified && (std::isinf(covered_.low) || value - radius > covered_.low) &&
         (std::isinf(covered_.high) || value + radius < covered_.high);
}

double Listed::nearest_in(Place place, double value) const {
  if (!is_range(place)) return spectrum_.eigenvalues[place].value;
  const Interval& range = spectrum_.intervals[place - spectrum_.eigenvalues.size()];
  return std::clamp(value, range.low, range.high);
}

std::optional<Listed::Place> Listed::nearest_place(double value) const {
  const std::vector<Eigenvalue>& values = spectrum_.eigenvalues;
  const Place above = std::ranges::lower_bound(values, value, {}, &Eigenvalue::value) - values.begin();
  std::vector<Place> places;
  if (above > 0) places.push_back(above - 1);
  if (above < values.size()) places.push_back(above);
  for (Place range = 0; range < spectrum_.intervals.size(); ++range) places.push_back(values.size() + range);
  const auto distance = [&](Place place) { return std::abs(nearest_in(place, value) - value); };
  return places.empty() ? std::nullopt : std::optional(std::ranges::min(places, {}, distance));
}

std::optional<double> Listed::nearest(double value) const {
  const std::optional<Place> place = nearest_place(value);
  return place ? std::optional(nearest_in(*place, value)) : std::nullopt;
}

std::vector<Listed::Place> Listed::near(double value, double radius) const {
  const std::vector<Eigenvalue>& values = spectrum_.eigenvalues;
  const auto distance = [&](Place place) { return std::abs(nearest_in(place, value) - value); };
  const Place first = std::ranges::lower_bound(values, value - radius, {}, &Eigenvalue::value) - values.begin();
  const Place last = std::ranges::upper_bound(values, value + radius, {}, &Eigenvalue::value) - values.begin();
  std::vector<Place> places;
  for (Place place = first; place < last; ++place) places.push_back(place);
  for (Place range = values.size(); range < values.size() + spectrum_.intervals.size(); ++range) {
    if (distance(range) <= radius) places.push_back(range);
  }
  std::ranges::stable_sort(places, {}, distance);
  return places;
}

NearPair Listed::pair_at(Place place, const Claim& claim) const {
  NearPair pair{.value = nearest_in(place, claim.value)};
  if (is_range(place)) {
    if (spectrum_.status != Status::certified) pair.doubt = "the spectrum is not certified";
    return pair;
  }
  const Eigenvalue& eigenvalue = spectrum_.eigenvalues[place];
  pair.enclosure = eigenvalue.enclosure;
  // An enclosure is that of one of its eigenvectors.
  const bool is_proved = eigenvalue.enclosure && (claim.x.empty() || spectrum_.status == Status::certified);
  if (!is_proved) pair.doubt = "the spectrum is not certified";
  if (claim.x.empty()) return pair;
  pair.x = vector_near(eigenvalue, claim.x).x;
  if (!has_direction(pair.x)) pair.doubt = "the listed x is out of the range of doubles";
  return pair;
}

std::vector<std::vector<double>> Listed::vectors_beside(double value) const {
  constexpr std::size_t most_of_a_value = 8;
  const std::vector<Eigenvalue>& values = spectrum_.eigenvalues;
  const Place above = std::ranges::lower_bound(values, value, {}, &Eigenvalue::value) - values.begin();
  std::vector<std::vector<double>> vectors;
  for (const Place place : {above - 1, above}) {
    for (std::size_t i = 0; place < values.size() && i < std::min(most_of_a_value, values[place].eigenvectors.size());
         ++i)
      vectors.push_back(values[place].eigenvectors[i].x);
  }
  return vectors;
}

bool Listed::lists_all_vectors(Place place) const {
  return !is_range(place) && !spectrum_.asked.values_only &&
         std::ranges::all_of(spectrum_.eigenvalues[place].eigenvectors,
                             [](const Eigenvector& vector) { return vector.isolated && has_direction(vector.x); });
}

Spectrum part_asked(Spectrum whole, const Question& question) {
  const auto keep = [&](const Interval& window) {
    std::erase_if(whole.eigenvalues,
                  [&](const Eigenvalue& own) { return own.value < window.low || own.value > window.high; });
    std::erase_if(whole.intervals, [&](const Interval& own) { return own.high < window.low || own.low > window.high; });
    for (Interval& own : whole.intervals) own = {std::max(own.low, window.low), std::min(own.high, window.high)};
  };
  keep(rounded_window(question));
  const std::vector<Interval> extents = extents_of(whole);
  if (const auto count = question.smallest; count && *count < std::ssize(extents))
    keep({-HUGE_VAL, extents[*count - 1].high});
  if (const auto count = question.largest; count && *count < std::ssize(extents))
    keep({extents.end()[-*count].low, HUGE_VAL});
  if (question.takes_one_end() && whole.status == Status::certified && !whole.eigenvalues.empty())
    whole.bracket = whole.eigenvalues[0].enclosure;
  whole.asked = question;
  return whole;
}

}  // namespace paretoeig
