#include "problem/data/diagonal_blocks.hpp"

#include <algorithm>
#include <boost/pending/disjoint_sets.hpp>
#include <cmath>

#include "problem/data/entries.hpp"

namespace paretoeig {
namespace {

int first_variable(const Generator& generator) {
  const auto first = std::find_if(generator.begin(), generator.end(), [](const Rational& c) { return !c.is_zero(); });
  return first == generator.end() ? -1 : static_cast<int>(first - generator.begin());
}

/// The number of each variable's diagonal block.
std::vector<int> numbers_of_variables(const Problem& problem) {
  const int n = problem.dimension();
  const auto is_full = [&](const auto& term) {  // too full for even one variable to stand apart
    return static_cast<double>(term.second.nonzero_count()) > std::pow(n - 1, problem.order()) + 1;
  };
  std::vector<int> numbers(n);
  if ((problem.z_sign() != 0 && problem.order() > 2) || std::ranges::any_of(problem.terms(), is_full)) return numbers;
  boost::disjoint_sets_with_storage<> sets(n);
  for (const auto& [power, tensor] : problem.terms()) {
    folded(tensor).for_each_double([&](std::uint64_t position, double /*value*/) {
      for (int place = 1; place < problem.order(); ++place, position /= n)
        sets.union_set(position % n, position / n % n);
    });
  }
  for (const Generator& generator : problem.generators()) {
    const int first = first_variable(generator);
    for (int i = first + 1; i < n; ++i) {
      if (!generator[i].is_zero()) sets.union_set(first, i);
    }
  }
  std::vector<int> by_root(n, -1);
  for (int i = 0, count = 0; i < n; ++i) {
    int& number = by_root[sets.find_set(i)];
    numbers[i] = number < 0 ? number = count++ : number;
  }
  return numbers;
}

std::vector<int> numbers_of_indices(const Problem& problem, const std::vector<int>& of_variables) {
  if (problem.generators().empty()) return of_variables;
  std::vector<int> numbers;
  for (const Generator& generator : problem.generators()) {
    const int first = first_variable(generator);
    numbers.push_back(first < 0 ? -1 : of_variables[first]);
  }
  return numbers;
}

/// With the diagonal block's share of the cone or of the free variables.
Problem constrained(const Problem& bare, const Problem& whole, const Embedding& embedding) {
  std::vector<int> free;
  for (int i = 0; i < bare.dimension(); ++i) {
    if (std::ranges::binary_search(whole.free_variables(), embedding.variables[i])) free.push_back(i);
  }
  if (whole.generators().empty()) return bare.with_free(std::move(free));
  std::vector<Generator> generators;
  for (const int j : embedding.indices) {
    Generator& generator = generators.emplace_back();
    for (const int i : embedding.variables) generator.push_back(whole.generators()[j][i]);
  }
  return bare.with_cone(std::move(generators));
}

}  // namespace

std::vector<int> Embedding::lifted(std::vector<int> support) const {
  for (int& index : support) index = indices[index];
  return support;
}

SparseEigenvector Embedding::lifted(const SparseEigenvector& vector) const {
  return {lifted(vector.support), vector.x.spread(variables, whole_dimension),
          vector.w.spread(variables, whole_dimension), vector.weights.spread(indices, whole_indices), vector.isolated};
}

std::vector<int> block_numbers(const Problem& problem) {
  return numbers_of_indices(problem, numbers_of_variables(problem));
}

std::vector<DiagonalBlock> diagonal_blocks_of(const Problem& problem) {
  const std::vector<int> numbers = numbers_of_variables(problem);
  const std::size_t count = *std::max_element(numbers.begin(), numbers.end()) + 1;
  if (count == 1) return {};
  std::vector<Embedding> embeddings(count, {{}, {}, problem.dimension(), problem.indices()});
  std::vector<int> places;
  for (int i = 0; i < problem.dimension(); ++i) {
    places.push_back(static_cast<int>(embeddings[numbers[i]].variables.size()));
    embeddings[numbers[i]].variables.push_back(i);
  }
  for (int j = 0; const int number : numbers_of_indices(problem, numbers)) {
    if (number >= 0) embeddings[number].indices.push_back(j);
    ++j;
  }
  std::vector<std::map<int, Tensor>> terms(count);
  for (const auto& [power, given] : problem.terms()) {
    const Tensor unit = Tensor::identity(given.order(), given.dimension());
    const Tensor tensor = problem.z_sign() == 0 || power == 0 ? folded(given) : problem.z_sign() > 0 ? unit : -unit;
    std::vector<std::vector<Tensor::Entry>> entries(count);
    tensor.for_each_nonzero([&](std::uint64_t position, const Rational& value) {
      Tensor::Index index = tensor.index_of(position);
      const int number = numbers[index[0]];
      for (int& i : index) i = places[i];
      entries[number].push_back({std::move(index), value});
    });
    for (std::size_t number = 0; number < count; ++number) {
      const auto size = static_cast<int>(embeddings[number].variables.size());
      terms[number].emplace(power, Tensor::sparse(problem.order(), size, std::move(entries[number])));
    }
  }
  std::vector<DiagonalBlock> diagonal_blocks;
  for (std::size_t number = 0; number < count; ++number) {
    if (embeddings[number].indices.empty()) continue;
    diagonal_blocks.push_back({constrained(Problem::polynomial(std::move(terms[number])), problem, embeddings[number]),
                               std::move(embeddings[number])});
  }
  return diagonal_blocks;
}

}  // namespace paretoeig
