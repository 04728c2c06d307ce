#include "paretoeig/generate.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <boost/math/special_functions/erf.hpp>
#include <functional>
#include <numbers>

#include "arithmetic/random.hpp"
#include "host/environment.hpp"
#include "paretoeig/io.hpp"
#include "paretoeig/limits.hpp"
#include "text/text.hpp"

namespace paretoeig {
namespace {

/// Entries have this many decimals, so that a problem file holds them exactly.
constexpr int entry_scale = 1'000'000;

class Families {
 public:
  explicit Families(const GenerateOptions& options)
      : options_(options), random_(options.seed), identity_(Tensor::identity(options.order, options.dimension)) {
    if (std::pow(options.dimension, options.order) > static_cast<double>(limits::entries) / 8) {
      reject("a tensor of order {} and dimension {} is past the limit of {} generated entries", options.order,
             options.dimension, limits::entries / 8);
    }
    if (!(options.density > 0 && options.density <= 1))
      reject("the density is {}, but must be above 0 and at most 1", options.density);
  }

  Generated make() {
    const std::string& family = options_.family;
    if (family == "uniform") {
      const auto entry = [&](const Tensor::Index&) {
        return Rational(random_.integer(1, entry_scale - 1)) / entry_scale;
      };
      Tensor a = fill(entry, true);
      return {Problem::higher_degree(a, fill(entry, true), -identity_), note("A and B symmetric, uniform in (0, 1)")};
    }
    if (family == "normal" || family == "symmetric") {
      auto [a, b, c] = normal_tensors(family == "symmetric");
      return {Problem::higher_degree(a, b, c), note("standard normal entries")};
    }
    if (family == "sparse") {
      const Tensor a = fill([&](const Tensor::Index&) {
        const int pick = random_.integer(0, 3);
        return random_.uniform() < options_.density ? pick - (pick < 2 ? 2 : 1) : 0;
      });
      return {Problem::pencil(Form::a_minus_lambda_b, a, identity_),
              note(fmt::format("entries ±1 and ±2, density {}", options_.density))};
    }
    if (family == "many") return many();
    if (family == "planted") return planted();
    reject(
        "the family '{:.40}' is unknown; there are uniform, normal, symmetric, sparse, many, planted, horn, example1, "
        "example2 and example3",
        family);
  }

 private:
  Tensor fill(const std::function<Rational(const Tensor::Index&)>& entry, bool symmetric = false) {
    std::vector<Tensor::Entry> entries;
    const std::uint64_t count = identity_.nonzeros().back().position + 1;
    for (std::uint64_t position = 0; position < count; ++position) {
      const Tensor::Index index = identity_.index_of(position);
      if (!symmetric || std::is_sorted(index.begin(), index.end())) entries.push_back({index, entry(index)});
    }
    return Tensor::sparse(options_.order, options_.dimension, std::move(entries), symmetric);
  }

  std::array<Tensor, 3> normal_tensors(bool symmetric) {
    const auto entry = [&](const Tensor::Index&) {
      const double normal = std::numbers::sqrt2 * boost::math::erf_inv(2 * random_.uniform() - 1);
      return Rational(std::lround(normal * entry_scale)) / entry_scale;
    };
    return {fill(entry, symmetric), fill(entry, symmetric), fill(entry, symmetric)};
  }

  /// a_(i, j...) = 2^(j1 + j2 + ...), whatever the row. On a support J, x is constant and λ = (Σ_J 2^j)^(m-1).
  Generated many() {
    if ((options_.order - 1) * options_.dimension * std::log10(2) > limits::exponent)
      reject("the family 'many' would have entries beyond 1e{} at this size", limits::exponent);
    const Tensor a = fill([](const Tensor::Index& index) {
      Rational entry = 1;
      for (std::size_t place = 1; place < index.size(); ++place) entry *= std::ldexp(1.0, index[place]);
      return entry;
    });
    return {Problem::pencil(Form::a_minus_lambda_b, a, identity_),
            note("the eigenvalues are k^(m-1) for k = 1, ..., 2^n - 1")};
  }

  /// Normal entries, with c_(i, j, ..., j) changed for one j with x_j = 1, so that w is what it should be.
  Generated planted() {
    const auto tensors = normal_tensors(false);
    const int j = random_.integer(0, options_.dimension - 1);
    Claim pair{.value = random_.integer(-16, 16) / 8.0, .x = std::vector<double>(options_.dimension)};
    std::vector<Rational> change(options_.dimension);
    for (int i = 0; i < options_.dimension; ++i) {
      pair.x[i] = i == j ? 1 : random_.integer(0, 1) * random_.integer(1, 4) / 2.0;
      if (pair.x[i] == 0) change[i] = random_.integer(1, 4);
    }
    for (std::size_t t = 0; t < tensors.size(); ++t) {
      for (auto [position, term] : tensors.at(t).nonzeros()) {
        const Tensor::Index index = identity_.index_of(position);
        for (int power = t == 0 ? options_.order : 2 - static_cast<int>(t); power > 0; --power) term *= pair.value;
        for (std::size_t place = 1; place < index.size(); ++place) term *= pair.x[index[place]];
        change[index[0]] -= term;
      }
    }
    Tensor c = fill([&](const Tensor::Index& index) {
      const bool changed = std::all_of(index.begin() + 1, index.end(), [&](int i) { return i == j; });
      return tensors[2].at(index) + (changed ? change[index[0]] : 0);
    });
    return {Problem::higher_degree(tensors[0], tensors[1], c),
            note(fmt::format("an exact eigenpair is λ = {}, x = ({})", pair.value, fmt::join(pair.x, ", "))), pair};
  }

  [[nodiscard]] std::string note(std::string_view details) const {
    return fmt::format("Family {}, seed {}: {}", options_.family, options_.seed, details);
  }

  const GenerateOptions& options_;
  Random random_;
  Tensor identity_;
};

Generated horn() {
  std::vector<Rational> entries(25, 1);
  for (int i = 0; i < 5; ++i) entries[5 * i + (i + 1) % 5] = entries[5 * i + (i + 4) % 5] = -1;
  return {Problem::pencil(Form::a_minus_lambda_b, Tensor::dense(2, 5, entries), Tensor::identity(2, 5)),
          "The Horn matrix: copositive, but not strictly"};
}

}  // namespace

Generated generate(const GenerateOptions& options) {
  const Environment environment;
  if (options.family == "horn") return horn();
  for (const int number : {1, 2, 3}) {
    if (options.family != fmt::format("example{}", number)) continue;
    return {example_problem(number), fmt::format("Example {} of Ling, He and Qi, arXiv 1507.03412", number)};
  }
  return Families(options).make();
}

}  // namespace paretoeig
