#include "report/canvas.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cfloat>
#include <cmath>

namespace paretoeig {
namespace {

std::string escaped(std::string_view text) {
  std::string result;
  for (const char c : text) {
    if (c == '<' || c == '>' || c == '&' || c == '"') {
      result += fmt::format("&#{};", static_cast<int>(c));
    } else {
      result += static_cast<unsigned char>(c) < ' ' ? ' ' : c;
    }
  }
  return result;
}

}  // namespace

Axis Axis::around(const std::vector<double>& values, double from, double to) {
  double low = HUGE_VAL;
  double high = -HUGE_VAL;
  for (const double value : values) {
    if (!std::isfinite(value)) continue;
    low = std::min(low, value);
    high = std::max(high, value);
  }
  if (low > high) low = high = 0;
  const double size = std::max(std::abs(low), std::abs(high));
  const double margin = high - low > 1e-4 * size ? high / 16 - low / 16 : size > 1e-305 ? size / 4 : 1;
  return {std::max(low - margin, -DBL_MAX), std::min(high + margin, DBL_MAX), from, to};
}

Axis Axis::spreading(std::vector<double> values, double from, double to) {
  constexpr double least_share = 0.01;
  Axis axis = around(values, from, to);
  std::erase_if(values, [](double value) { return !std::isfinite(value); });
  std::ranges::sort(values);
  values.erase(std::unique(values.begin(), values.end()), values.end());
  if (values.size() < 3) return axis;
  // The shortest stretch that holds more than half of them.
  const std::size_t half = values.size() / 2;
  std::size_t first = 0;
  for (std::size_t i = 1; i + half < values.size(); ++i) {
    if (values[i + half] - values[i] < values[first + half] - values[first]) first = i;
  }
  const double width = values[first + half] - values[first];
  const double centre = values[first] + width / 2;
  if (!(width < least_share * values.back() - least_share * values[0]) || width < 1e-4 * std::abs(centre) ||
      width < 1e-300)
    return axis;
  axis.linear_width = std::pow(10, std::floor(std::log10(width)));
  axis.middle = std::abs(centre) < 3 * width ? 0 : std::round(centre / axis.linear_width) * axis.linear_width;
  axis.low = values[0];
  axis.high = values.back();
  return axis;
}

// Halves keep every difference finite.
double Axis::stretched(double value) const {
  const double offset = value / 2 - middle / 2;
  if (linear_width == 0 || std::isinf(value)) return offset;
  // The logarithm of a logarithm, so that the middle keeps its room even beside 1e300.
  const double folds = std::log(linear_width + std::abs(offset)) - std::log(linear_width);
  return std::copysign(std::log1p(folds), offset);
}

double Axis::operator()(double value) const {
  const double share = (stretched(value) - stretched(low)) / (stretched(high) - stretched(low));
  return from + (to - from) * std::clamp(linear_width > 0 ? 0.05 + 0.9 * share : share, 0.0, 1.0);
}

std::vector<double> Axis::logarithmic_ticks() const {
  constexpr double least_pixels = 62;
  std::vector<double> values;
  const auto add = [&](double value) {
    const auto is_near = [&](double other) { return std::abs((*this)(other) - (*this)(value)) < least_pixels; };
    if ((*this)(value) > from && (*this)(value) < to && std::ranges::none_of(values, is_near)) values.push_back(value);
  };
  add(middle);
  for (const double end : {low, high}) add(std::copysign(std::pow(10, std::floor(std::log10(std::abs(end)))), end));
  for (int power = static_cast<int>(std::lround(std::log10(linear_width))); power <= DBL_MAX_10_EXP; ++power) {
    const double step = std::pow(10, power);
    for (const double sign : {1, -1}) add((step < std::abs(middle) ? middle : 0) + sign * step);
  }
  return values;
}

std::vector<double> Axis::ticks(int count, double least_step) const {
  if (linear_width > 0) return logarithmic_ticks();
  const double rough = std::max(high / count - low / count, least_step);
  const double decade = std::pow(10, std::floor(std::log10(rough)));
  const double step = decade * (rough <= 1.2 * decade ? 1 : rough <= 2.5 * decade ? 2 : rough <= 6 * decade ? 5 : 10);
  std::vector<double> values;
  for (auto i = std::lround(std::ceil(low / step)); static_cast<double>(i) * step <= high; ++i)
    values.push_back(static_cast<double>(i) * step);
  return values;
}

Canvas::Canvas(int width, int height, std::string_view title, std::string_view subtitle)
    : svg_(fmt::format("<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{0}\" height=\"{1}\" viewBox=\"0 0 {0} {1}\" "
                       "font-family=\"sans-serif\" fill=\"{2}\" role=\"img\">\n<title>{3}</title>\n"
                       "<rect width=\"{0}\" height=\"{1}\" fill=\"white\"/>\n",
                       width, height, colour::ink, escaped(title))) {
  text(20, 28, title, "start", 17);
  text(20, 50, subtitle, "start");
}

void Canvas::text(double x, double y, std::string_view text, std::string_view anchor, int size) {
  svg_ += fmt::format("<text x=\"{:.1f}\" y=\"{:.1f}\" text-anchor=\"{}\" font-size=\"{}\">{}</text>\n", x, y, anchor,
                      size, escaped(text));
}

void Canvas::line(double x1, double y1, double x2, double y2, std::string_view colour, double width) {
  svg_ += fmt::format("<path d=\"M{:.1f} {:.1f}L{:.1f} {:.1f}\" stroke=\"{}\" stroke-width=\"{}\"/>\n", x1, y1, x2, y2,
                      colour, width);
}

void Canvas::polyline(const std::vector<std::pair<double, double>>& points, std::string_view colour) {
  svg_ += fmt::format(R"(<polyline fill="none" stroke="{}" stroke-width="1.5" points=")", colour);
  for (const auto& [x, y] : points) svg_ += fmt::format("{:.1f},{:.1f} ", x, y);
  svg_ += "\"/>\n";
}

void Canvas::marker(double x, double y, Marker marker) {
  if (marker == Marker::cross) {
    line(x - 5, y - 5, x + 5, y + 5, colour::red, 2);
    line(x - 5, y + 5, x + 5, y - 5, colour::red, 2);
    return;
  }
  const std::string_view rim = marker == Marker::ring ? colour::orange : marker == Marker::dot ? "white" : "none";
  svg_ += fmt::format("<circle cx=\"{:.1f}\" cy=\"{:.1f}\" r=\"{}\" fill=\"{}\" stroke=\"{}\" stroke-width=\"1.5\"/>\n",
                      x, y, marker == Marker::speck ? 3.75 : 4.5, marker == Marker::ring ? "none" : colour::blue, rim);
}

void Canvas::arrow(double x, double y, double length, std::string_view colour) {
  svg_ += fmt::format("<polygon points=\"{0:.1f},{1:.1f} {2:.1f},{3:.1f} {2:.1f},{4:.1f}\" fill=\"{5}\"/>\n", x, y,
                      x - length, y - 9, y + 9, colour);
}

void Canvas::horizontal_axis(const Axis& x, const Axis& y, std::string_view label, double least_step) {
  for (const double tick : x.ticks(static_cast<int>((x.to - x.from) / 80), least_step)) {
    line(x(tick), y.from, x(tick), y.to, colour::grid);
    text(x(tick), y.from + 18, fmt::format("{:g}", tick));
  }
  line(x.from, y.from, x.to, y.from, colour::ink);
  text((x.from + x.to) / 2, y.from + 38, label);
}

}  // namespace paretoeig
