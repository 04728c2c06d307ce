#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <set>

#include "host/environment.hpp"
#include "host/words.hpp"
#include "paretoeig/report.hpp"
#include "report/canvas.hpp"
#include "report/spectrum_report.hpp"

namespace paretoeig {
namespace {

/// A row of the plot for each size of support, and below them one for ranges and one for invalid claims, if any.
class SpectrumPlot {
 public:
  SpectrumPlot(const Spectrum& spectrum, const Validation* validation) : spectrum_(spectrum), validation_(validation) {
    for (const Eigenvalue& eigenvalue : spectrum.eigenvalues) {
      values_.push_back(eigenvalue.value);
      for (const Eigenvector& vector : eigenvalue.eigenvectors)
        sizes_ = std::max(sizes_, static_cast<int>(vector.support.size()));
    }
    for (const auto& [low, high] : spectrum.intervals) values_.insert(values_.end(), {low, high});
    for (std::size_t i = 0; validation != nullptr && i < validation->claims.size(); ++i) {
      const Validation::Judgement& claim = validation->claims[i];
      if (claim.verdict == ClaimVerdict::invalid && std::isfinite(claim.value)) invalid_.push_back(claim.value);
    }
    values_.insert(values_.end(), invalid_.begin(), invalid_.end());
  }

  [[nodiscard]] std::string draw(const std::string& title, std::string_view found, std::string_view missed) const {
    const int lowest = 1 - (spectrum_.intervals.empty() ? 0 : 1) - (invalid_.empty() ? 0 : 1);
    const int bottom = 90 + std::min({36 * (sizes_ - lowest + 1), 30 + 18 * (sizes_ - lowest + 4), 840});
    const Axis x = Axis::spreading(values_, 100, 740);
    const Axis y{lowest - 0.5, sizes_ + 0.5, static_cast<double>(bottom), 90};
    Canvas canvas(760, bottom + 50, title, heading_of(spectrum_));
    canvas.horizontal_axis(
        x, y, x.linear_width > 0 ? fmt::format("λ, on a scale that shrinks away from {:g}", x.middle) : "λ");
    canvas.text(20, 82, "support size", "start");
    for (int row = lowest; row <= sizes_; ++row) {
      if (row > 1 && row % (1 + sizes_ / 40) != 0) continue;
      canvas.line(x.from, y(row), x.to, y(row), colour::grid);
      canvas.text(x.from - 10, y(row) + 4,
                  row > 0                              ? std::to_string(row)
                  : row == lowest && !invalid_.empty() ? "invalid"
                                                       : "ranges",
                  "end");
    }
    for (const Interval& range : spectrum_.intervals) {
      const bool absent = validation_ != nullptr && std::count(validation_->missed_intervals.begin(),
                                                               validation_->missed_intervals.end(), range) > 0;
      const std::string_view own = absent ? colour::orange : colour::blue;
      constexpr double head = 14;
      canvas.line(x(range.low) + (std::isinf(range.low) ? head : 0) - 1, y(0),
                  x(range.high) - (std::isinf(range.high) ? head : 0) + 1, y(0), own, 7);
      if (std::isinf(range.low)) canvas.arrow(x.from, y(0), -head, own);
      if (std::isinf(range.high)) canvas.arrow(x.to, y(0), head, own);
    }
    for (const Marker marker : {Marker::ring, Marker::dot}) {
      const std::set<std::pair<int, int>> all = points(x, marker == Marker::ring);
      for (const auto& [pixel, size] : all) {
        const auto has_neighbour = [&, own = pixel, row = size](int step) { return all.contains({own + step, row}); };
        const bool is_crowded =
            marker == Marker::dot && std::ranges::any_of(std::array{-4, -3, -2, -1, 1, 2, 3, 4}, has_neighbour);
        canvas.marker(pixel / 2.0, y(size), is_crowded ? Marker::speck : marker);
      }
    }
    for (const double value : invalid_) canvas.marker(x(value), y(lowest), Marker::cross);
    if (validation_ != nullptr) {
      canvas.marker(480, 74, Marker::dot);
      canvas.text(492, 78, found, "start");
      canvas.marker(600, 74, Marker::ring);
      canvas.text(612, 78, missed, "start");
    }
    return canvas.finish();
  }

 private:
  /// By half pixels, so that a huge spectrum makes a small file.
  [[nodiscard]] std::set<std::pair<int, int>> points(const Axis& x, bool missed) const {
    std::set<std::pair<int, int>> all;
    for (const Eigenvalue& eigenvalue : spectrum_.eigenvalues) {
      const bool absent = validation_ != nullptr &&
                          std::binary_search(validation_->missed.begin(), validation_->missed.end(), eigenvalue.value);
      if (absent != missed) continue;
      for (const Eigenvector& vector : eigenvalue.eigenvectors)
        all.emplace(std::lround(2 * x(eigenvalue.value)), vector.support.size());
    }
    return all;
  }

  const Spectrum& spectrum_;
  const Validation* validation_;
  std::vector<double> values_;
  std::vector<double> invalid_;
  int sizes_ = 1;
};

std::string coverage_title(const Validation& validation, std::string_view verb) {
  if (!validation.spectrum) return "The spectrum was not enumerated";
  const Spectrum& spectrum = *validation.spectrum;
  const auto share = [](std::size_t known, std::size_t missed, std::string_view noun) {
    return known == 0 ? "" : fmt::format("{} of {}", known - missed, counted(known, noun));
  };
  const std::string values = share(spectrum.eigenvalues.size(), validation.missed.size(), "eigenvalue");
  const std::string ranges = share(spectrum.intervals.size(), validation.missed_intervals.size(), "range");
  if (values.empty() && ranges.empty()) return fmt::format("No eigenvalue ({})", to_string(spectrum.status));
  return fmt::format("{} {}{}{} ({})", verb, values, values.empty() || ranges.empty() ? "" : " and ", ranges,
                     to_string(spectrum.status));
}

void draw_history(Canvas& canvas, const std::vector<double>& values, double left, std::string_view name,
                  bool logarithms) {
  constexpr std::size_t most_points = 1500;
  const Axis x{0, static_cast<double>(std::max<std::size_t>(values.size(), 1)), left, left + 250};
  const Axis y = Axis::around(values, 300, 100);
  canvas.text(left, 88, name, "start");
  for (const double tick : y.ticks(5, logarithms ? 1 : 0)) {
    canvas.line(x.from, y(tick), x.to, y(tick), colour::grid);
    canvas.text(left - 6, y(tick) + 4, logarithms ? fmt::format("1e{:g}", tick) : fmt::format("{:g}", tick), "end");
  }
  canvas.horizontal_axis(x, y, "iteration", 1);
  std::vector<std::pair<double, double>> points;
  for (std::size_t i = 0; i < values.size(); i += 1 + std::min(i / 100, values.size() / most_points)) {
    if (!std::isnan(values[i])) points.emplace_back(x(static_cast<double>(i + 1)), y(values[i]));
  }
  canvas.polyline(points, colour::blue);
}

}  // namespace

std::string to_svg(const Spectrum& spectrum) {
  const Environment environment;
  const std::string ranges = spectrum.intervals.empty() ? "" : " and " + counted(spectrum.intervals.size(), "range");
  return SpectrumPlot(spectrum, nullptr)
      .draw(fmt::format("{}{} ({})", counted(spectrum.eigenvalues.size(), "eigenvalue"), ranges,
                        to_string(spectrum.status)),
            "", "");
}

std::string to_svg(const Validation& validation) {
  const Environment environment;
  Spectrum unknown;
  unknown.equation = validation.equation;
  return SpectrumPlot(validation.spectrum ? *validation.spectrum : unknown, &validation)
      .draw(coverage_title(validation, "Found"), "found", "missed");
}

std::string to_svg(const CrossCheck& check) {
  const Environment environment;
  return SpectrumPlot(check.validation.spectrum.value(), &check.validation)
      .draw(coverage_title(check.validation, "The ADMM reached"), "reached", "never reached");
}

std::string to_svg(const AdmmResult& result) {
  const Environment environment;
  Canvas canvas(
      980, 350,
      fmt::format("ADMM with γ1 = {:.4g}, γ2 = {:.4g}, β = {:.4g}", result.gamma1, result.gamma2, result.beta),
      result.equation);
  const auto errors = mapped(result.history, [](const auto& step) { return std::log10(step.error); });
  const auto objectives = mapped(result.history, [](const auto& step) { return step.objective; });
  draw_history(canvas, errors, 65, "Error of the stopping rule", true);
  draw_history(canvas, objectives, 400, "Objective, -φ", false);
  canvas.text(700, 88, fmt::format("Outcomes of {}, 95% confidence", counted(result.runs.size(), "run")), "start");
  const Axis y{0, 1, 300, 115};
  canvas.line(700, y(0), 960, y(0), colour::ink);
  for (std::size_t i = 0; i < result.shares.size(); ++i) {
    const auto& [count, share, confidence] = result.shares.at(i);
    const double x = 745 + 85 * static_cast<double>(i);
    canvas.line(x, y(0), x, y(share), std::array{colour::blue, colour::orange, colour::red}.at(i), 52);
    canvas.line(x, y(confidence.low), x, y(confidence.high), colour::ink, 2);
    canvas.text(x, y(confidence.high) - 6, fmt::format("{:.0f}%", 100 * share));
    canvas.text(x, y(0) + 18, to_string(static_cast<AdmmOutcome>(i)));
  }
  return canvas.finish();
}

}  // namespace paretoeig
