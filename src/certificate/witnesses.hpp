/// The part of a certificate which proves that what is listed exists.
#pragma once

#include "certificate/tree.hpp"
#include "exact_values/exact_values.hpp"

namespace paretoeig {

/// A listed value or range.
struct ListedItem {
  std::string claim;  ///< As the second line has it.
  std::string line;
  RealSpan span;  ///< It holds what the checker will know of it.
};

/// Each item is also added to `witnessed`. Both methods throw WrongAnswer if it is proved not to exist.
class WitnessFinder {
 public:
  /// They must outlive it.
  WitnessFinder(const Problem& problem, LinearRows& rows, const Spectrum& answer, ProofLines& out);

  /// Of all listed values, ascending.
  [[nodiscard]] std::vector<ListedItem> values();
  /// The first one from the end that is asked for, if it lies in this enclosure. It may have no eigenvector.
  [[nodiscard]] ListedItem value(const Interval& enclosure, const std::vector<Eigenvector>& vectors, bool is_proved);
  [[nodiscard]] ListedItem range(const Interval& listed);

  Witnessed witnessed;

 private:
  [[nodiscard]] std::optional<RootBox> new_box(const Interval& enclosure, const Eigenvector& vector,
                                               std::size_t first_own) const;
  /// Adds the pieces from `ends.back()` towards the limit, each with its eigenvector.
  void extend(std::vector<ExtendedReal>& ends, PolynomialMatrix& vectors, const ExtendedReal& limit,
              double listed_end) const;
  [[nodiscard]] RealSpan within_window(const Interval& ends) const;

  const Problem& problem_;
  LinearRows& rows_;
  const Spectrum& answer_;
  ProofLines& out_;
  RealSpan window_;
  ExactFinder exact_;
};

/// Rationals about it, as strings.
[[nodiscard]] std::string claimed(const RealSpan& span);
/// The same for one number, which stands alone if it is rational or infinite.
[[nodiscard]] std::string claimed(const ExtendedReal& number);

}  // namespace paretoeig
