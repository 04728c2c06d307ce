#include <fmt/format.h>
#include <fmt/ranges.h>

#include <cmath>

#include "host/environment.hpp"
#include "io/spelling.hpp"
#include "paretoeig/io.hpp"
#include "problem/data/entries.hpp"
#include "text/format.hpp"

namespace paretoeig {
namespace {

std::string nested_lists(const Tensor& tensor, Tensor::Index& index) {
  if (std::ssize(index) == tensor.order()) return json_exact(tensor.at(index));
  std::vector<std::string> items;
  for (index.push_back(0); index.back() < tensor.dimension(); ++index.back())
    items.push_back(nested_lists(tensor, index));
  index.pop_back();
  return index.empty() ? json_lines(items) : fmt::format("[{}]", fmt::join(items, ", "));
}

std::string tensor_json(const Tensor& tensor) {
  constexpr double most_zeros = 1e4;
  constexpr std::size_t most_written_out = 100'000;  // of a tensor that is kept by monomials
  const Tensor identity = Tensor::identity(tensor.order(), tensor.dimension());
  if (tensor == identity || tensor == -identity) return tensor == identity ? R"("I")" : R"("-I")";
  const auto entry_json = [&](std::uint64_t position, const Rational& value) {
    return fmt::format("[{}, {}]", shown_indices(tensor.index_of(position), ", "), json_exact(value));
  };
  if (const Entries& stored = tensor.entries().first;
      stored.are_by_monomials() && tensor.nonzero_count() > most_written_out) {
    const auto entries = mapped(stored.monomials(), [&](const Placed& own) {
      return entry_json(own.position, tensor.at(tensor.index_of(own.position)));
    });
    return fmt::format(R"({{"symmetric": true, "entries": {}}})", json_lines(entries));
  }
  Tensor::Index index;
  const double places = std::pow(tensor.dimension(), tensor.order());
  if (places < most_zeros + 4.0 * static_cast<double>(tensor.nonzero_count())) {
    return nested_lists(tensor, index);
  }
  std::vector<std::string> entries;
  tensor.for_each_nonzero(
      [&](std::uint64_t position, const Rational& value) { entries.push_back(entry_json(position, value)); });
  return fmt::format(R"({{"entries": {}}})", json_lines(entries));
}

}  // namespace

std::string to_json(const Problem& problem, std::string_view note) {
  const Environment environment;
  JsonMembers members{{"format", json_string(problem_format)}};
  if (!note.empty()) members.emplace_back("note", json_string(note));
  members.insert(members.end(),
                 {{"order", std::to_string(problem.order())}, {"dimension", std::to_string(problem.dimension())}});
  const std::map<int, Tensor>& terms = problem.terms();
  if (problem.form() == Form::higher_degree) {
    members.insert(members.end(), {{"A", tensor_json(terms.at(problem.order()))},
                                   {"B", tensor_json(terms.at(1))},
                                   {"C", tensor_json(terms.at(0))}});
  } else if (problem.form() == Form::polynomial) {
    const auto items = mapped(
        terms, [](const auto& term) { return fmt::format(R"("{}": {})", term.first, tensor_json(term.second)); });
    members.emplace_back("terms", fmt::format("{{{}}}", fmt::join(items, ", ")));
  } else {
    const bool b_first = problem.form() == Form::lambda_b_minus_a;
    members.insert(members.end(),
                   {{"form", json_string(name_of_pencil(problem.form()))},
                    {"A", tensor_json(b_first ? -terms.at(0) : terms.at(0))},
                    {"B", problem.z_sign() != 0 ? R"("Z")" : tensor_json(b_first ? terms.at(1) : -terms.at(1))}});
  }
  const auto generators = mapped(problem.generators(), [](const Generator& generator) {
    return fmt::format("[{}]", fmt::join(mapped(generator, json_exact), ", "));
  });
  if (!generators.empty()) members.emplace_back("cone", fmt::format(R"({{"generators": {}}})", json_lines(generators)));
  if (!problem.free_variables().empty())
    members.emplace_back("free", fmt::format("[{}]", shown_indices(problem.free_variables(), ", ")));
  if (!problem.names().empty()) members.emplace_back("names", json_strings(problem.names()));
  return json_object(members);
}

}  // namespace paretoeig
