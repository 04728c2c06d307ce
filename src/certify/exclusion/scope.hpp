#pragma once

#include <memory>
#include <mutex>

#include "certify/exclusion/twins.hpp"
#include "certify/exclusion/window_argument.hpp"
#include "problem/data/cutoff.hpp"
#include "problem/reduction/coupling.hpp"

namespace paretoeig {

/// Which supports a narrower question can do without. Any thread may call it.
class Scope {
 public:
  /// The first three must outlive it. `cutoff` is null if all values are wanted.
  Scope(const Reduction& reduction, const Coupling& coupling, const SignArgument& signs, std::shared_ptr<Cutoff> cutoff,
        bool values_only);

  /// Of the supports that hold all of `inside`, and nothing but `possible`.
  [[nodiscard]] bool excludes(const Support& inside, const Support& possible) const {
    return excludes(inside, possible, possible, all_);
  }
  /// The same for parts of larger supports, as in WindowArgument.
  [[nodiscard]] bool excludes(const Support& inside, const Support& possible, const Support& around,
                              const Support& rows) const;

  [[nodiscard]] const std::shared_ptr<Cutoff>& cutoff() const { return cutoff_; }
  /// If only one support of each set of images is wanted.
  [[nodiscard]] const std::optional<Twins>& twins() const { return twins_; }

 private:
  [[nodiscard]] std::shared_ptr<const WindowArgument> argument() const;

  const Reduction& reduction_;
  std::shared_ptr<Cutoff> cutoff_;
  Support all_;
  Support lines_;
  bool has_mixed_rows_;
  std::optional<Twins> twins_;
  mutable std::mutex mutex_;
  mutable std::shared_ptr<const WindowArgument> argument_;  // made again when the window has narrowed
};

}  // namespace paretoeig
