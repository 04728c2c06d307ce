/// Just enough SVG for the plots.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace paretoeig {

/// Colours that stay apart for colour-blind readers (Okabe and Ito).
namespace colour {
inline constexpr std::string_view blue = "#0072b2";
inline constexpr std::string_view orange = "#e69f00";
inline constexpr std::string_view red = "#d55e00";
inline constexpr std::string_view ink = "#222222";
inline constexpr std::string_view grid = "#e3e3e3";
}  // namespace colour

/// Maps a range of values to a range of pixels.
struct Axis {
  double low = 0;
  double high = 1;
  double from = 0;
  double to = 1;
  /// If it is positive, the scale is linear about this far from `middle`, and logarithmic beyond.
  double linear_width = 0;
  double middle = 0;

  /// Around the finite values, with a margin.
  [[nodiscard]] static Axis around(const std::vector<double>& values, double from, double to);
  /// The same, but logarithmic away from most values if a few would squeeze those into a point.
  [[nodiscard]] static Axis spreading(std::vector<double> values, double from, double to);
  /// A value outside the range goes to the nearer end.
  [[nodiscard]] double operator()(double value) const;
  /// About `count` round values, no closer than `least_step`.
  [[nodiscard]] std::vector<double> ticks(int count, double least_step = 0) const;

 private:
  [[nodiscard]] double stretched(double value) const;
  [[nodiscard]] std::vector<double> logarithmic_ticks() const;
};

/// A speck is a dot without the white rim, which in a crowd would cover its neighbours.
enum class Marker { dot, speck, ring, cross };

class Canvas {
 public:
  Canvas(int width, int height, std::string_view title, std::string_view subtitle);

  /// `anchor` is start, middle or end. The text is escaped.
  void text(double x, double y, std::string_view text, std::string_view anchor = "middle", int size = 13);
  void line(double x1, double y1, double x2, double y2, std::string_view colour, double width = 1);
  void polyline(const std::vector<std::pair<double, double>>& points, std::string_view colour);
  void marker(double x, double y, Marker marker);
  /// Its tip is at x, and points right if `length` is positive.
  void arrow(double x, double y, double length, std::string_view colour);
  /// Grid lines and labels along the bottom of a panel.
  void horizontal_axis(const Axis& x, const Axis& y, std::string_view label, double least_step = 0);

  [[nodiscard]] std::string finish() const { return svg_ + "</svg>\n"; }

 private:
  std::string svg_;
};

}  // namespace paretoeig
