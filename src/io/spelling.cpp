#include "io/spelling.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "io/file.hpp"

namespace paretoeig {
namespace {

constexpr std::string_view choices = R"(The signs differ in the literature, and so do the spectra. Choose one:
  "form": "lB-A"  (--form lB-A)   w = (λB - A) x^(m-1)
  "form": "A-lB"  (--form A-lB)   w = (A - λB) x^(m-1)
  "C": ...        (--C)           w = (λ^m A + λB + C) x^(m-1))";

class CommonShape {
 public:
  explicit CommonShape(const Spelling& spelling) : order_(spelling.order), dimension_(spelling.dimension) {
    for (const auto& [name, part] : spelling.named) learn(name, part);
    for (const auto& [power, part] : spelling.terms) learn(fmt::format("term {}", power), part);
    if (!freedoms_.empty())
      agree("the matrix of Abaqus", "dimension", static_cast<int>(freedoms_.size()), dimension_, dimension_source_);
    if (!dimension_ && !uneven_.empty()) throw InputError(uneven_);
    if (!dimension_ && spelling.cone && !spelling.cone->empty()) dimension_ = spelling.cone->front().size();
    if (!dimension_ && largest_index_ > 0) dimension_ = largest_index_;
    if (!order_ || !dimension_) {
      throw InputError(R"(no tensor shows the shape: give "order" and "dimension" (--order, --dimension))");
    }
  }

  [[nodiscard]] Tensor tensor(const std::string& name, const TensorPart& part) const {
    if (const auto* whole = std::get_if<Tensor>(&part)) return *whole;
    return at_place(name, [&] {
      const auto& [word, least, extent, freedoms] = std::get<ShapelessTensor>(part);
      if (word == "Z") throw InputError(R"("Z" can only be B, with a form)");
      if (word == "I") return Tensor::identity(*order_, *dimension_);
      if (word == "-I") return -Tensor::identity(*order_, *dimension_);
      if (!least) return Tensor::zero(*order_, *dimension_);
      if (freedoms.size() < freedoms_.size() && !freedoms.empty()) return among_all_freedoms(*least, freedoms);
      Tensor resized = least->resized(*dimension_);
      if (least->dimension() > *dimension_)
        reject("an entry with the index {} is outside 1 to {}", least->dimension(), *dimension_);
      return resized;
    });
  }

  /// "12.3" for the third freedom of node 12.
  [[nodiscard]] std::vector<std::string> names() const {
    return mapped(freedoms_, [](const Freedom& one) { return fmt::format("{}.{}", one.first, one.second); });
  }

 private:
  /// A mass matrix may lack freedoms that the stiffness has.
  [[nodiscard]] Tensor among_all_freedoms(const Tensor& matrix, const std::vector<Freedom>& own) const {
    std::vector<Tensor::Entry> entries;
    matrix.for_each_nonzero([&](std::uint64_t position, const Rational& value) {
      Tensor::Index index = matrix.index_of(position);
      for (int& i : index) i = static_cast<int>(std::ranges::lower_bound(freedoms_, own[i]) - freedoms_.begin());
      entries.push_back({std::move(index), value});
    });
    return Tensor::sparse(2, static_cast<int>(freedoms_.size()), std::move(entries));
  }

  void learn(const std::string& name, const TensorPart& part) {
    if (const auto* whole = std::get_if<Tensor>(&part)) {
      agree(name, "order", whole->order(), order_, order_source_);
      agree(name, "dimension", whole->dimension(), dimension_, dimension_source_);
      return;
    }
    if (const std::string& extent = std::get<ShapelessTensor>(part).uneven_extent; !extent.empty()) {
      uneven_ = fmt::format("the indices of {} reach {}, and no shape is stored; give --dimension", name, extent);
    }
    const std::vector<Freedom> known = std::exchange(freedoms_, {});
    std::ranges::set_union(known, std::get<ShapelessTensor>(part).freedoms, std::back_inserter(freedoms_));
    if (const std::optional<Tensor>& least = std::get<ShapelessTensor>(part).least) {
      agree(name, "order", least->order(), order_, order_source_);
      largest_index_ = std::max(largest_index_, least->dimension());
    }
  }

  static void agree(const std::string& name, std::string_view what, int value, std::optional<int>& known,
                    std::string& source) {
    if (known && *known != value) reject("{} has {} {}, but {} {}", name, what, value, source, *known);
    if (!known) source = fmt::format("{} has {}", name, what);
    known = value;
  }

  std::optional<int> order_;
  std::optional<int> dimension_;
  std::string order_source_ = "the stated order is";
  std::string dimension_source_ = "the stated dimension is";
  std::string uneven_;
  int largest_index_ = 0;
  std::vector<Freedom> freedoms_;
};

Problem on_orthant(const Spelling& spelling) {
  const auto& named = spelling.named;
  const auto& terms = spelling.terms;
  const auto& form = spelling.form;
  if (!terms.empty()) {
    if (form || !named.empty()) throw InputError("terms cannot be combined with a form, A, B or C");
    const CommonShape shape(spelling);
    std::map<int, Tensor> tensors;
    for (const auto& [power, part] : terms) tensors.emplace(power, shape.tensor(fmt::format("term {}", power), part));
    return Problem::polynomial(std::move(tensors));
  }
  if (!named.contains("A")) throw InputError("A is missing: give A, B and C; or a form, A and B; or terms");
  if (form && named.contains("C")) throw InputError("a form takes only A and B, so it cannot be combined with C");
  if (!form && !named.contains("C")) reject("the form is missing. {}", choices);
  if (!form && !named.contains("B")) throw InputError(R"(B is missing; give "0" if there is no linear term)");
  const CommonShape shape(spelling);
  const TensorPart b = named.contains("B") ? named.at("B") : ShapelessTensor{"I"};
  const Tensor a = shape.tensor("A", named.at("A"));
  if (!form) return Problem::higher_degree(a, shape.tensor("B", b), shape.tensor("C", named.at("C")));
  if (const auto* word = std::get_if<ShapelessTensor>(&b); word != nullptr && word->name == "Z") {
    return Problem::z_pencil(parse_form(*form), a);
  }
  return Problem::pencil(parse_form(*form), a, shape.tensor("B", b));
}

template <class T>
void add_once(std::optional<T>& mine, const std::optional<T>& more, std::string_view name) {
  if (mine && more && *mine != *more) reject("its {} is {}, but {} was asked for", name, *mine, *more);
  if (more) mine = more;
}

}  // namespace

bool is_tensor_name(std::string_view text) { return text == "I" || text == "-I" || text == "0" || text == "Z"; }

Form parse_form(const std::string& form) {
  if (form == "lB-A") return Form::lambda_b_minus_a;
  if (form == "A-lB") return Form::a_minus_lambda_b;
  reject("the form '{:.40}' is unknown; the forms are lB-A and A-lB", form);
}

std::string name_of_pencil(Form form) { return form == Form::lambda_b_minus_a ? "lB-A" : "A-lB"; }

void Spelling::add(Spelling more) {
  add_once(form, more.form, "form");
  add_once(order, more.order, "order");
  add_once(dimension, more.dimension, "dimension");
  named.merge(more.named);
  terms.merge(more.terms);
  if (!more.named.empty()) reject("it has its own {0}, so --{0} cannot be given", more.named.begin()->first);
  if (!more.terms.empty()) reject("it has its own term {}", more.terms.begin()->first);
}

Tensor Spelling::tensor(const std::string& name) const { return CommonShape(*this).tensor(name, named.at(name)); }

Problem Spelling::to_problem() const {
  Problem problem = on_orthant(*this).with_free(free);
  problem = problem.with_names(names.empty() ? CommonShape(*this).names() : names);
  return cone ? at_place("cone", [&] { return problem.with_cone(*cone); }) : problem;
}

}  // namespace paretoeig
