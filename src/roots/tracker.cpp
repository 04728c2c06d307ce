#include "roots/tracker.hpp"

#include "host/stop.hpp"
#include "simd/instruction_set.hpp"
#include "simd/targets.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "roots/tracker.cpp"
#include <hwy/foreach_target.h>

#include "roots/homotopy-inl.hpp"
#include "roots/predictor-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace paretoeig::HWY_NAMESPACE {
namespace {

/// A step is a prediction and two Newton corrections. Their lengths say whether it stands, and how long the next is.
struct StepControl {
  double first_step;
  double wanted_correction;   ///< Of the first correction. Three times as much rejects the step.
  double wanted_contraction;  ///< The second correction over the first. Three times as much rejects the step.
  double noise;               ///< A correction this short is rounding error, and says nothing of contraction.
  double shortest_step;       ///< Relative to s: below it the path has stalled.
  double smallest_s;          ///< A path that cannot step from here to 0 ends at a singular root.
  int most_steps;
};

constexpr StepControl bold{0.05, 0.04, 0.07, 2e-5, 1e-5, 1e-7, 150};
constexpr StepControl careful{0.02, 4e-3, 0.015, 1e-10, 1e-10, 1e-14, 500};
constexpr StepControl utmost{0.005, 5e-4, 0.003, 1e-9, 1e-13, 1e-20, 3000};

template <class T>
class Tracker {
 public:
  Tracker(const DenseSystem& target, const StartSystem& start, const StepControl& control, double end = 0)
      : start_(start),
        control_(control),
        end_(end),
        homotopy_(target, start),
        predictor_(target.size),
        trial_(target.size + 2),
        tangent_(target.size + 2),
        root_(target.size + 2) {}

  /// A lane takes the next path as soon as its own ends.
  void run(std::span<const std::uint64_t> paths, Points& ends) {
    std::array<std::size_t, lane_count<T>> place{};
    std::size_t next = 0;
    int running = 0;
    for (int lane = 0; lane < lane_count<T>; ++lane) {
      restart(lane, paths[next < paths.size() ? next : 0]);
      place[lane] = next++;
      running += place[lane] < paths.size() ? 1 : 0;
    }
    for (unsigned steps = 1; running > 0; ++steps) {
      if (steps % 64 == 0) throw_if_stopped();
      const Real<T> ended{hn::IfThenElseZero(step(), all<T>(1))};
      if (!any<T>(hn::Gt(ended.all, all<T>(0)))) continue;
      for (int lane = 0; lane < lane_count<T>; ++lane) {
        if (ended.get(lane) == 0) continue;
        if (place[lane] < paths.size()) {
          predictor_.get(lane, ends[place[lane]]);
          running -= next < paths.size() ? 0 : 1;
        }
        restart(lane, paths[next < paths.size() ? next : 0]);  // a spare lane repeats a path, to stay finite
        place[lane] = next++;
      }
    }
  }

 private:
  void restart(int lane, std::uint64_t path) {
    start_.root(path, root_);
    predictor_.restart(lane, root_);
    s_.set(lane, 1 - end_);
    step_.set(lane, 0);
    steps_.set(lane, 0);
  }

  /// Tries one step in every lane, and returns those whose path has ended.
  Mask<T> step() {
    const Vector<T> step = hn::IfThenElse(hn::Gt(step_.all * all<T>(1.2), s_.all), s_.all, step_.all);
    const Vector<T> s = s_.all - step;
    predictor_.predict(step, trial_.data());
    const Vector<T> first = hn::Sqrt(homotopy_.correct(trial_.data(), s + all<T>(end_), nullptr));
    const Vector<T> second = hn::Sqrt(homotopy_.correct(trial_.data(), s + all<T>(end_), tangent_.data()));

    // Both measures grow with the fourth power of the step. NaN fails the comparisons, and so shortens the step.
    const Vector<T> strain =
        larger(first * all<T>(1 / control_.wanted_correction),
               second / hn::MulAdd(first, all<T>(control_.wanted_contraction), all<T>(control_.noise)));
    const Mask<T> accepted = hn::Lt(strain, all<T>(3));
    const Vector<T> bounded = hn::IfThenElse(hn::Lt(strain, all<T>(100)), hn::Max(strain, all<T>(0.03)), all<T>(100));
    const Vector<T> shrink = hn::Sqrt(hn::Sqrt(bounded)) * hn::IfThenElse(accepted, all<T>(1), all<T>(1.25));
    predictor_.advance(accepted, step, trial_.data(), tangent_.data());
    s_.all = hn::IfThenElse(accepted, s, s_.all);
    step_.all = hn::IfThenElse(hn::Eq(steps_.all, all<T>(0)), all<T>(control_.first_step), step / shrink);
    steps_.all = steps_.all + all<T>(1);
    return hn::Or(hn::Or(hn::Lt(s_.all, all<T>(control_.smallest_s)), hn::Gt(steps_.all, all<T>(control_.most_steps))),
                  hn::Lt(step_.all, s_.all * all<T>(control_.shortest_step)));
  }

  Real<T> s_{};
  Real<T> step_{};
  Real<T> steps_{};
  const StartSystem& start_;
  StepControl control_;
  double end_;  // s_ is what is left down to this s
  Homotopy<T> homotopy_;
  Predictor<T> predictor_;
  std::vector<Complex<T>> trial_;
  std::vector<Complex<T>> tangent_;
  std::vector<std::complex<double>> root_;
};

}  // namespace

void track_in_lanes(const DenseSystem& target, const StartSystem& start, std::span<const std::uint64_t> paths,
                    Care care, Points& ends) {
  if (care == Care::bold) {
    Tracker<float>(target, start, bold).run(paths, ends);
  } else {
    Tracker<double>(target, start, care == Care::utmost ? utmost : careful, care == Care::to_handover ? handover_s : 0)
        .run(paths, ends);
  }
}

}  // namespace paretoeig::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace paretoeig {

Points track(const DenseSystem& target, const StartSystem& start, std::span<const std::uint64_t> paths, Care care) {
  Points ends(target.size, paths.size());
  if (!paths.empty()) PARETOEIG_DISPATCH(track_in_lanes)(target, start, paths, care, ends);
  return ends;
}

}  // namespace paretoeig
#endif
