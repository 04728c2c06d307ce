#pragma once

#include <map>
#include <string>
#include <vector>

#include "paretoeig/tensor.hpp"

namespace paretoeig {

/// How a problem is spelled. The two pencils have different spectra, and the literature uses both.
enum class Form {
  higher_degree,     ///< w = (λ^m A + λB + C) x^(m-1)
  lambda_b_minus_a,  ///< w = (λB - A) x^(m-1)
  a_minus_lambda_b,  ///< w = (A - λB) x^(m-1)
  polynomial,        ///< w = (Σ λ^p T_p) x^(m-1)
};

using Generator = std::vector<Rational>;

/// Find every real λ with an x ≠ 0 such that x ∈ K, w ∈ K* and x·w = 0, where w = (Σ λ^p T_p) x^(m-1) and the product
/// contracts every index but the first. Nothing is assumed symmetric. K is the orthant x ≥ 0 unless a cone is given.
class Problem {
 public:
  [[nodiscard]] static Problem higher_degree(Tensor a, Tensor b, Tensor c);
  /// `form` is one of the two pencils.
  [[nodiscard]] static Problem pencil(Form form, const Tensor& a, const Tensor& b);
  /// The tensors T_p by their power p.
  [[nodiscard]] static Problem polynomial(std::map<int, Tensor> terms);
  /// The pencil with B x^(m-1) = ‖x‖₂^(m-2) x, whose eigenvalues are the Pareto Z-eigenvalues of A.
  [[nodiscard]] static Problem z_pencil(Form form, const Tensor& a);

  /// On the cone of the non-negative combinations of the generators, which may be dependent or span lines.
  [[nodiscard]] Problem with_cone(std::vector<Generator> generators) const;
  /// With any sign for these x_i, and w_i = 0 for them: the mixed problem. It does not go with a cone.
  [[nodiscard]] Problem with_free(std::vector<int> variables) const;
  /// With a name for each variable, such as a graph's vertices have. Tables show them; the problem stays the same.
  [[nodiscard]] Problem with_names(std::vector<std::string> names) const;
  /// With the line that reports give on how it was read; the problem stays the same.
  [[nodiscard]] Problem with_how_read(std::string line) const;
  /// The same problem with its free variables spelled as a cone: all the e_i, and then -e_i for each free one.
  [[nodiscard]] Problem free_as_cone() const;
  /// With -w for w: the opposite sign convention.
  [[nodiscard]] Problem negated() const;
  /// With each tensor transposed.
  [[nodiscard]] Problem transposed() const;

  [[nodiscard]] Form form() const { return form_; }
  [[nodiscard]] int order() const { return terms_.begin()->second.order(); }
  [[nodiscard]] int dimension() const { return terms_.begin()->second.dimension(); }
  /// The highest power of λ that was given, even where its tensor is zero.
  [[nodiscard]] int degree() const { return terms_.rbegin()->first; }
  /// T_p by power, with the form's signs applied.
  [[nodiscard]] const std::map<int, Tensor>& terms() const { return terms_; }
  /// w also holds z_sign·λ ‖x‖₂^(m-2) x. It is 0 unless this is a Z-eigenvalue problem.
  [[nodiscard]] int z_sign() const { return z_sign_; }
  /// Empty for the orthant.
  [[nodiscard]] const std::vector<Generator>& generators() const { return generators_; }
  /// Ascending, from 0.
  [[nodiscard]] const std::vector<int>& free_variables() const { return free_; }
  /// Empty if the variables go by their numbers.
  [[nodiscard]] const std::vector<std::string>& names() const { return names_; }
  /// Each file with its format and every choice that was made in reading it. Empty unless it came from files.
  [[nodiscard]] const std::string& how_read() const { return how_read_; }
  /// What supports are sets of: the number of generators, or for the orthant the dimension.
  [[nodiscard]] int indices() const { return generators_.empty() ? dimension() : static_cast<int>(generators_.size()); }

  /// The complementarity condition, as reports print it.
  [[nodiscard]] std::string equation() const;
  /// d·n·m^(n-1): a finite spectrum has no more eigenvalues. It is the paper's n·m^n when d = m. With a cone, n counts
  /// the generators.
  [[nodiscard]] Rational bound() const;
  /// A checksum of the exact data, which ties a saved result to its problem.
  [[nodiscard]] std::string fingerprint() const;

 private:
  Problem(Form form, std::map<int, Tensor> terms);

  Form form_;
  std::map<int, Tensor> terms_;
  int z_sign_ = 0;
  std::vector<Generator> generators_;
  std::vector<int> free_;
  std::vector<std::string> names_;
  std::string how_read_;
};

}  // namespace paretoeig
