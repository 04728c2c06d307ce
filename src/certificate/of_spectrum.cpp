/// The certificate of a spectrum, of the answer to a narrower question, or of a bracket.
#include "arithmetic/number.hpp"
#include "certificate/form_proof.hpp"
#include "certificate/heading.hpp"
#include "certificate/size_limit.hpp"
#include "certificate/witnesses.hpp"
#include "copositive/cutting_points.hpp"

namespace paretoeig {
namespace {

/// Of the whole work.
constexpr double trees_share = 0.9;
/// For proving the sign of B, in nanoseconds.
constexpr double lead_work = 1e10;
/// With up to so many unknowns, the tree is a sure way to a bracket, and a short one.
constexpr int few_matrix_unknowns = 16;
constexpr int few_tensor_unknowns = 4;
/// Past these sizes a tree is out of reach. So one value at one end of a symmetric pencil is claimed by a bracket, of
/// about this relative width if no gap was asked for.
constexpr int largest_searched_matrix = 40;
constexpr int largest_subdivided_tensor = 6;
constexpr double unasked_gap = 1e-6;

bool has_symmetric_terms(const Problem& problem) {
  return std::ranges::all_of(problem.terms(), [](const auto& term) { return term.second.is_symmetric(); });
}

bool is_claimed_by_bracket(const Problem& problem, const Spectrum& answer) {
  if (!answer.bracket || !std::isfinite(answer.bracket->high - answer.bracket->low)) return false;
  return answer.asked.allows_gap() ||
         (problem.indices() > (problem.order() == 2 ? largest_searched_matrix : largest_subdivided_tensor) &&
          problem.degree() == 1 && has_symmetric_terms(problem));
}

class SpectrumWriter {
 public:
  SpectrumWriter(const Problem& problem, const Spectrum& answer, ProofLines& out)
      : problem_(problem),
        answer_(answer),
        asked_(answer.asked),
        out_(out),
        rows_(RowsInUnknowns::of(problem)),
        linear_(rows_),
        finder_(problem, linear_, answer, out),
        window_(window_of(answer.asked)),
        side_(answer.asked.largest ? -1 : 1) {}

  void write_lists() {
    const std::vector<ListedItem> values = finder_.values();
    const auto ranges = mapped(answer_.intervals, [&](const Interval& ends) { return finder_.range(ends); });
    write_heading(
        out_, problem_, rows_,
        fmt::format(R"("eigenvalues": [{}], "intervals": [{}]{})", fmt::join(mapped(values, &ListedItem::claim), ", "),
                    fmt::join(mapped(ranges, &ListedItem::claim), ", "), asked_member(false)));
    for (const std::vector<ListedItem>* items : {&values, &ranges}) {
      for (const ListedItem& item : *items) out_.write(item.line);
    }
    std::vector<ExtendedReal> ends{window_.low};
    for (const ListedItem& range : ranges) ends.insert(ends.end(), {range.span.low, range.span.high});
    ends.push_back(window_.high);
    if (static_cast<int>(values.size() + ranges.size()) == (side_ > 0 ? asked_.smallest : asked_.largest)) {
      const ExtendedReal stop = scope_of(values, ranges);
      out_.write(rule_line("scope", {spelled(stop)}));
      (side_ > 0 ? ends.back() : ends.front()) = stop;
    }
    std::ranges::sort(finder_.witnessed.spans, {}, &RealSpan::low);
    for (std::size_t place = 0; place < ends.size(); place += 2)
      prove_no_other({ends[place], ends[place + 1]}, finder_.witnessed,
                     2 * trees_share / static_cast<double>(ends.size()));
  }

  void write_bracket(const Interval& bracket) {
    RealSpan span{std::max(ExtendedReal(bracket.low), window_.low), std::min(ExtendedReal(bracket.high), window_.high)};
    ExtendedReal& near = side_ > 0 ? span.low : span.high;
    ExtendedReal& far = side_ > 0 ? span.high : span.low;
    const ExtendedReal& start = side_ > 0 ? window_.low : window_.high;
    const std::vector<Eigenvector> vectors = answer_.eigenvalues.empty()
                                                 ? std::vector<Eigenvector>()
                                                 : std::vector{answer_.eigenvalues[0].eigenvectors.at(0)};
    std::optional<std::string> existence;
    std::optional<std::string> bound;
    if (!start.finite && rows_.degree == 1 && rows_.size() == std::ssize(rows_.origins)) {
      static_cast<void>(out_.attempts([&] {
        if (!vectors.empty()) existence = lines_of_minimum(vectors[0], as_rational(far).value());
        bound = lines_of_definiteness(near, far);
      }));
    }
    if (!existence) {
      const ListedItem item = finder_.value(bracket, vectors, true);
      existence = item.line;
      span = {std::min(span.low, item.span.low), std::max(span.high, item.span.high)};
    }
    write_heading(out_, problem_, rows_,
                  fmt::format(R"("bracket": {}{})", claimed(span), asked_member(keeps_gap(span))));
    out_.write(*existence);
    if (bound && near == bound_level_) return out_.write(*bound);
    const Witnessed only_the_end{
        .spans = {{near, near}}, .inexact = finder_.witnessed.inexact, .is_certified = finder_.witnessed.is_certified};
    prove_no_other({std::min(start, near), std::max(start, near)}, only_the_end, 1);
  }

 private:
  [[nodiscard]] std::string asked_member(bool with_gaps) const {
    std::vector<std::string> parts;
    if (asked_.between)
      parts.push_back(fmt::format(R"("between": [{}, {}])", claimed(window_.low), claimed(window_.high)));
    if (asked_.smallest) parts.push_back(fmt::format(R"("smallest": {})", *asked_.smallest));
    if (asked_.largest) parts.push_back(fmt::format(R"("largest": {})", *asked_.largest));
    if (asked_.gap && with_gaps) parts.push_back(fmt::format(R"("gap": "{}")", *asked_.gap));
    if (asked_.abs_gap && with_gaps) parts.push_back(fmt::format(R"("abs_gap": "{}")", *asked_.abs_gap));
    if (asked_.values_only) parts.emplace_back(R"("values_only": true)");
    return parts.empty() ? "" : fmt::format(R"(, "asked": {{{}}})", fmt::join(parts, ", "));
  }

  /// Exactly, for the gaps as they are written.
  [[nodiscard]] bool keeps_gap(const RealSpan& span) const {
    const Rational low = as_rational(span.low).value();
    const Rational high = as_rational(span.high).value();
    const auto typed = [](std::optional<double> gap) {
      return Number::parse(fmt::format("{}", gap.value_or(0))).to_rational();
    };
    return high - low <= std::max(typed(asked_.abs_gap), typed(asked_.gap) * std::max(-low, high));
  }

  /// At the last value, or a little past the last range.
  [[nodiscard]] ExtendedReal scope_of(const std::vector<ListedItem>& values,
                                      const std::vector<ListedItem>& ranges) const {
    const auto far_end = [&](const ListedItem& item) { return side_ > 0 ? item.span.high : item.span.low; };
    std::vector<ExtendedReal> ends = mapped(values, far_end);
    for (const ExtendedReal& end : mapped(ranges, far_end)) {
      ends.push_back(end);
      if (!end.finite) continue;
      const Rational outer = end_of(end.finite->enclosure(base_precision), side_ > 0);
      ends.emplace_back(outer + times_power_of_two(outer.is_zero() ? side_ : outer * (outer.sign() * side_), -120));
    }
    // A tensor's tree takes only rational ends.
    ExtendedReal stop = side_ > 0 ? std::ranges::max(ends) : std::ranges::min(ends);
    if (problem_.order() > 2 && stop.finite && !as_rational(stop))
      stop = end_of(stop.finite->enclosure(base_precision), side_ > 0);
    return std::clamp(stop, window_.low, window_.high);
  }

  void prove_no_other(const RealSpan& span, const Witnessed& listed, double share) {
    if (span.low.infinite > 0 || span.high.infinite < 0) return;
    if (!span.low.finite && !span.high.finite) {
      prove_no_other({span.low, ExtendedReal(0.0)}, listed, share / 2);
      return prove_no_other({ExtendedReal(0.0), span.high}, listed, share / 2);
    }
    if (answer_.status == Status::incomplete && !span.is_point()) return out_.assume("the run was incomplete");
    CertificateTree(linear_, listed, out_).prove({rows_.whole, span, share});
  }

  std::optional<std::string> lines_of_minimum(const Eigenvector& vector, const Rational& level) const {
    if (!has_symmetric_terms(problem_)) return std::nullopt;
    const std::array forms{rows_.form(0), rows_.form(1)};
    for (const ExactVector& x : roundings_of(unknowns_at(rows_, problem_, vector))) {
      const bool is_outside =
          x == ExactVector(x.size()) || rows_.whole.signed_ones.any_of([&](int i) { return x[i].sign() < 0; });
      if (is_outside || (forms[0].at(x) + level * forms[1].at(x)).sign() > 0) continue;
      const std::optional<std::string> lead = lines_of_sign({forms[1] * -side_, rows_.whole.free}, lead_work);
      return lead ? std::optional(rule_line("minimum", {spelled(x)}) + *lead) : std::nullopt;
    }
    return std::nullopt;
  }

  /// The solver's bound may be too tight to be proved again. For a large problem, the near end then gives way as far as
  /// the gap allows.
  std::optional<std::string> lines_of_definiteness(ExtendedReal& near, const ExtendedReal& far) {
    const HomogeneousForm in_lambda = rows_.form(1);
    const auto is_pure = [](const auto& term) { return term.first.front() == term.first.back(); };
    const auto pure = std::ranges::find_if(in_lambda.coefficients, is_pure);
    if (pure == in_lambda.coefficients.end()) return std::nullopt;
    const int sign = -side_ * pure->second.sign();
    const HomogeneousForm f = rows_.form(0) * sign;
    const HomogeneousForm g = in_lambda * pure->second.sign();
    const std::optional<std::string> lead = lines_of_sign({g, rows_.whole.free, false}, lead_work);
    const bool is_small = rows_.size() <= (rows_.order == 2 ? few_matrix_unknowns : few_tensor_unknowns);
    const double work = (is_small ? 1e8 : 1e10) + 1e10 * answer_.work.seconds;
    const double relative = asked_.allows_gap() ? asked_.gap.value_or(0) : unasked_gap;
    const double gap = std::max(asked_.abs_gap.value_or(0), relative * std::abs(far.to_double()));
    const double widest = far.to_double() - side_ * gap * (1 - 1e-6) / (1 + relative);
    const bool may_give_way =
        std::isfinite(widest) && side_ * widest < side_ * near.to_double() && !(is_small && rows_.order == 2);
    for (const ExtendedReal& level : may_give_way ? std::vector{near, ExtendedReal(widest)} : std::vector{near}) {
      const std::optional<std::string> end =
          lead ? lines_of_bound(f, g, rows_.whole.free, as_rational(level).value() * side_, work) : std::nullopt;
      if (!end) continue;
      bound_level_ = near = level;
      return rule_line("definite", {std::to_string(sign)}) + (side_ > 0 ? *lead + *end : *end + *lead);
    }
    return std::nullopt;
  }

  const Problem& problem_;
  const Spectrum& answer_;
  const Question& asked_;
  ProofLines& out_;
  RowsInUnknowns rows_;
  LinearRows linear_;
  WitnessFinder finder_;
  RealSpan window_;
  int side_;  // with λ times this, the smallest are asked for
  std::optional<ExtendedReal> bound_level_;
};

}  // namespace

CertificateSummary write_certificate(const std::filesystem::path& file, const Problem& problem, const Spectrum& answer,
                                     const SolveOptions& options) {
  const Environment environment;
  check_size_for_certificate(problem);
  if (!answer.fingerprint.empty() && answer.fingerprint != problem.fingerprint())
    throw InputError("the answer is that of another problem");
  ProofLines out(file, options);
  SpectrumWriter writer(problem, answer, out);
  is_claimed_by_bracket(problem, answer) ? writer.write_bracket(answer.bracket.value()) : writer.write_lists();
  return out.finish();
}

}  // namespace paretoeig
