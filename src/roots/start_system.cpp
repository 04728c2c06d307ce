#include "roots/start_system.hpp"

#include <cmath>
#include <numbers>

namespace paretoeig {
namespace {

std::complex<double> turn(double fraction) { return std::polar(1.0, 2 * std::numbers::pi * fraction); }

}  // namespace

StartSystem::StartSystem(const DenseSystem& target, Random& random)
    : normalisation_(target.normalisation),
      size_(target.size),
      x_degree_(target.x_degree),
      lambda_degree_(target.lambda_degree) {
  const double offset = random.uniform();
  double beta_total = 0;
  for (int i = 0; i < size_; ++i) {
    const double mu_turn = offset + static_cast<double>(i) / size_;
    const double beta_turn = i + 1 < size_ ? random.uniform() : 0.5 - beta_total;
    beta_total += beta_turn;
    gamma.push_back(turn(random.uniform()));
    mu.push_back(turn(mu_turn));
    beta.push_back(turn(beta_turn));
    for (int r = 0; r < lambda_degree_; ++r) mu_roots_.push_back(turn((mu_turn + r) / lambda_degree_));
    const int count = normalisation_.empty() ? x_degree_ : x_degree_ - 1;
    for (int r = 0; r < x_degree_; ++r) beta_roots_.push_back(r < count ? turn((beta_turn + r) / count) : 0);
  }
}

/// The last unknown that is not zero takes its first root, as the others would give the same point of projective space.
void StartSystem::normalised_root(std::uint64_t number, std::span<std::complex<double>> point) const {
  int last = 0;
  for (std::uint64_t count = 1; number >= count; count *= x_degree_, ++last) number -= count;
  std::complex<double> along = 0;
  double squares = 0;
  for (int i = 0; i < size_; ++i, number /= x_degree_) {
    point[i] = i > last ? 0 : beta_roots_[static_cast<std::size_t>(i) * x_degree_ + number % x_degree_];
    along += normalisation_[i] * point[i];
    squares += std::norm(point[i]);
  }
  for (int i = 0; i < size_; ++i) point[i] /= std::sqrt(squares);
  along = std::pow(along, x_degree_ - 1);
  point[size_ + 1] = 1 / std::sqrt(1 + std::norm(along));
  point[size_] = along * point[size_ + 1];
}

void StartSystem::root(std::uint64_t number, std::span<std::complex<double>> point) const {
  if (!normalisation_.empty()) return normalised_root(number, point);
  const auto lambda_choice = static_cast<int>(number % mu_roots_.size());
  number /= mu_roots_.size();
  point[size_] = std::numbers::sqrt2 / 2;
  point[size_ + 1] = mu_roots_[lambda_choice] * (std::numbers::sqrt2 / 2);
  int next = lambda_choice / lambda_degree_;
  point[next] = 1 / std::sqrt(size_);
  for (int link = 1; link < size_; ++link, number /= x_degree_) {
    const int i = (next == 0 ? size_ : next) - 1;
    point[i] = beta_roots_[static_cast<std::size_t>(i) * x_degree_ + number % x_degree_] * point[next];
    next = i;
  }
}

}  // namespace paretoeig
