#include "certificate/witnesses.hpp"

#include <cfloat>
#include <numeric>

#include "certificate/cone_weights.hpp"

namespace paretoeig {
namespace {

/// How far from a value without an enclosure its witness is looked for.
constexpr double numerical_room = 1e-9;
/// Past this size, the tree is left to show that a range goes no further, which its search does far more quickly.
constexpr int largest_traced_to_its_end = 12;
/// Of the whole work.
constexpr double witnesses_share = 0.1;

Rational outer_end(const ExtendedReal& number, bool upper) {
  const std::optional<Rational> rational = as_rational(number);
  return rational ? *rational : end_of(number.finite.value().enclosure(reported_bits), upper);
}

}  // namespace

std::string claimed(const RealSpan& span) {
  return fmt::format(R"(["{}", "{}"])", outer_end(span.low, false).to_string(), outer_end(span.high, true).to_string());
}

std::string claimed(const ExtendedReal& number) {
  if (!number.finite) return spelled(number);
  return as_rational(number) ? '"' + outer_end(number, true).to_string() + '"' : claimed({number, number});
}

WitnessFinder::WitnessFinder(const Problem& problem, LinearRows& rows, const Spectrum& answer, ProofLines& out)
    : witnessed{.is_certified = answer.status == Status::certified},
      problem_(problem),
      rows_(rows),
      answer_(answer),
      out_(out),
      window_(window_of(answer.asked)),
      exact_(rows, answer.asked, true) {}

RealSpan WitnessFinder::within_window(const Interval& ends) const {
  return {std::clamp(ExtendedReal(ends.low), window_.low, window_.high),
          std::clamp(ExtendedReal(ends.high), window_.low, window_.high)};
}

std::vector<ListedItem> WitnessFinder::values() {
  std::vector<ListedItem> items;
  std::vector<std::vector<RootBox>> boxes;  // they are numbered in the order of the file
  for (const std::size_t i : exact_.order(answer_.eigenvalues.size())) {
    const auto& [own, enclosure, vectors] = answer_.eigenvalues[i];
    const double room = numerical_room * (own != 0 ? std::abs(own) : 1);
    items.push_back(value(enclosure.value_or(Interval{own - room, own + room}), vectors, enclosure.has_value()));
    boxes.push_back(std::exchange(witnessed.boxes, {}));
    out_.advance(witnesses_share / static_cast<double>(answer_.eigenvalues.size()));
  }
  if (answer_.asked.largest) std::ranges::reverse(items), std::ranges::reverse(boxes);
  for (const std::vector<RootBox>& own : boxes) witnessed.boxes.insert(witnessed.boxes.end(), own.begin(), own.end());
  return items;
}

std::optional<RootBox> WitnessFinder::new_box(const Interval& enclosure, const Eigenvector& vector,
                                              std::size_t first_own) const {
  const std::vector<double> y = unknowns_at(rows_.rows(), problem_, vector);
  Support support = rows_.rows().whole.tight;
  for (int j = 0; j < std::ssize(y); ++j) {
    if (y[j] != 0) support.insert(j);
  }
  std::vector<double> z = mapped(members(support), [&](int j) { return y[j]; });
  const auto is_known = [&](const RootBox& box) { return box.support == support && box.side_of(z) != 0; };
  if (!vector.isolated || std::ranges::any_of(std::span(witnessed.boxes).subspan(first_own), is_known))
    return std::nullopt;
  z.push_back(answer_.asked.allows_gap() && !answer_.eigenvalues.empty()
                  ? answer_.eigenvalues[0].value
                  : std::midpoint(enclosure.low, enclosure.high));
  std::optional<RootBox> box = RootBox::near(rows_.rows(), support, z);
  const bool fits = box && box->value.low <= enclosure.high && box->value.high >= enclosure.low &&
                    window_.holds(ExtendedReal(box->value.low)) && window_.holds(ExtendedReal(box->value.high));
  return fits ? box : std::nullopt;
}

ListedItem WitnessFinder::value(const Interval& enclosure, const std::vector<Eigenvector>& vectors, bool is_proved) {
  const bool is_matrix = problem_.order() == 2;
  const std::size_t first_own = witnessed.boxes.size();
  std::optional<ExactPair> pair;
  const bool is_finished = out_.attempts([&] {
    if (is_matrix)
      return void(pair = exact_.next(enclosure, vectors.empty() ? std::vector<int>() : vectors[0].support));
    for (const Eigenvector& vector : vectors) {
      if (rows_.rows().branch_of(vector.support).unknowns().size() == 1) {
        if (!pair) pair = exact_.next(enclosure, vector.support);
      } else if (std::optional<RootBox> box = new_box(enclosure, vector, first_own)) {
        witnessed.boxes.push_back(std::move(*box));
      }
    }
  });
  if (is_matrix && is_finished && is_proved && !pair)
    throw WrongAnswer(fmt::format("there is no further eigenvalue from {} to {}", enclosure.low, enclosure.high));
  Interval hull = enclosure;
  std::vector<std::string> witnesses;
  if (pair)
    witnesses.push_back(fmt::format(R"(["exact",{},{}])", spelled(ExtendedReal(pair->value)), spelled(pair->x)));
  for (const RootBox& box : std::span(witnessed.boxes).subspan(first_own)) {
    witnesses.push_back(box.witness);
    hull = {std::min(hull.low, box.value.low), std::max(hull.high, box.value.high)};
  }
  // An eigenvalue may be past the range of doubles.
  RealSpan span = within_window({std::max(hull.low, -DBL_MAX), std::min(hull.high, DBL_MAX)});
  if (pair && !span.holds(pair->value)) span = {pair->value, pair->value};
  const std::string claim = claimed(span);
  const bool is_assumed = witnesses.size() != 1;
  if (is_assumed) out_.count_assumption();
  if (witnesses.empty())
    witnesses.push_back(
        assumption(is_finished ? "its eigenvector is no regular root with clear signs" : stopped_reason));
  if (pair && !is_assumed) span = {pair->value, pair->value};
  if (pair || is_assumed) witnessed.spans.push_back(span);
  if (!is_matrix || is_assumed) witnessed.inexact.push_back(hull);
  return {claim, rule_line("value", witnesses), span};
}

void WitnessFinder::extend(std::vector<ExtendedReal>& ends, PolynomialMatrix& vectors, const ExtendedReal& limit,
                           double listed_end) const {
  const int side = std::is_lt(ends.back() <=> limit) ? 1 : -1;
  while (ends.back() != limit &&
         (rows_.rows().size() <= largest_traced_to_its_end || ends.back().to_double() != listed_end)) {
    const std::optional<PolynomialRow> x = rows_.eigenvector(rows_.rows().whole, ends.back().signs(side));
    if (!x) return;
    PolynomialRow conditions = rows_.times(*x);
    conditions.insert(conditions.end(), x->begin(), x->end());
    vectors.push_back(*x);
    ends.push_back(next_root(conditions, ends.back(), limit));
  }
}

ListedItem WitnessFinder::range(const Interval& listed) {
  const double low = listed.low;
  const double high = listed.high;
  const double inner = std::isinf(low)    ? std::min(0.0, 2 * high - 1)
                       : std::isinf(high) ? std::max(0.0, 2 * low + 1)
                                          : std::midpoint(low, high);
  // The window may have cut the range down to one of its own ends.
  std::vector<ExtendedReal> ends{high == window_.low.to_double()   ? window_.low
                                 : low == window_.high.to_double() ? window_.high
                                                                   : ExtendedReal(inner)};
  PolynomialMatrix vectors;
  const bool is_finished = problem_.order() == 2 && out_.attempts([&] {
    extend(ends, vectors, window_.low, low);
    std::ranges::reverse(ends);
    std::ranges::reverse(vectors);
    extend(ends, vectors, window_.high, high);
    const std::optional<PolynomialRow> x =
        vectors.empty() ? rows_.eigenvector(rows_.rows().whole, ends[0].signs(0)) : std::nullopt;
    if (x) vectors = {*x}, ends.push_back(ends[0]);
  });
  const auto agrees = [](const ExtendedReal& end, double own) {
    return end.to_double() == own || std::abs(end.to_double() / own - 1) < 1e-14;
  };
  const bool is_traced = is_finished && !vectors.empty() && agrees(ends.front(), low) && agrees(ends.back(), high);
  if (is_finished && !is_traced && witnessed.is_certified && low < high)
    throw WrongAnswer(fmt::format("there is no range of eigenvalues that runs just from {} to {}", low, high));
  const RealSpan& span =
      witnessed.spans.emplace_back(is_traced ? RealSpan{ends.front(), ends.back()} : within_window(listed));
  const std::string claim = fmt::format("[{}, {}]", claimed(span.low), claimed(span.high));
  if (!is_traced) {
    out_.count_assumption();
    witnessed.inexact.push_back(listed);
    return {
        claim,
        assumption(problem_.order() > 2 ? "no rule finds the eigenvectors of a tensor's range" : "it was not traced") +
            '\n',
        span};
  }
  std::vector<std::string> parts{spelled(ends[0])};
  for (std::size_t piece = 0; piece < vectors.size(); ++piece)
    parts.insert(parts.end(), {spelled(vectors[piece]), spelled(ends[piece + 1])});
  return {claim, rule_line("range", parts), span};
}

}  // namespace paretoeig
