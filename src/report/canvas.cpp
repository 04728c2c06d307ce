#include "report/canvas.hpp"

#include <fmt/core.h>

#include <algorithm>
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
    if (!(std::abs(value) < 1e300)) continue;
    low = std::min(low, value);
    high = std::max(high, value);
  }
  if (low > high) low = high = 0;
  const double size = std::max(std::abs(low), std::abs(high));
  const double margin = high - low > 1e-4 * size ? (high - low) / 16 : size > 1e-300 ? size / 4 : 1;
  return {low - margin, high + margin, from, to};
}

double Axis::operator()(double value) const {
  return from + (to - from) * std::clamp((value - low) / (high - low), 0.0, 1.0);
}

std::vector<double> Axis::ticks(int count, double least_step) const {
  const double rough = std::max((high - low) / count, least_step);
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
  svg_ +=
      fmt::format("<circle cx=\"{:.1f}\" cy=\"{:.1f}\" r=\"4.5\" fill=\"{}\" stroke=\"{}\" stroke-width=\"1.5\"/>\n", x,
                  y, marker == Marker::dot ? colour::blue : "none", marker == Marker::dot ? "white" : colour::orange);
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
