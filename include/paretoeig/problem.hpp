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

/// Find every real λ with an x ≠ 0 such that x ≥ 0, w ≥ 0 and x·w = 0, where w = (Σ λ^p T_p) x^(m-1) and the
/// product contracts every index but the first. Nothing is assumed symmetric.
class Problem {
 public:
  [[nodiscard]] static Problem higher_degree(Tensor a, Tensor b, Tensor c);
  /// `form` is one of the two pencils.
  [[nodiscard]] static Problem pencil(Form form, const Tensor& a, const Tensor& b);
  /// The tensors T_p by their power p.
  [[nodiscard]] static Problem polynomial(std::map<int, Tensor> terms);

  [[nodiscard]] Form form() const { return form_; }
  [[nodiscard]] int order() const { return terms_.begin()->second.order(); }
  [[nodiscard]] int dimension() const { return terms_.begin()->second.dimension(); }
  /// The highest power of λ that was given, even where its tensor is zero.
  [[nodiscard]] int degree() const { return terms_.rbegin()->first; }
  /// T_p by power, with the form's signs applied.
  [[nodiscard]] const std::map<int, Tensor>& terms() const { return terms_; }

  /// The complementarity condition, as reports print it.
  [[nodiscard]] std::string equation() const;
  /// d·n·m^(n-1): a finite spectrum has no more eigenvalues. It is the paper's n·m^n when d = m.
  [[nodiscard]] Rational bound() const;
  /// A checksum of the exact data, which ties a saved result to its problem.
  [[nodiscard]] std::string fingerprint() const;

 private:
  Problem(Form form, std::map<int, Tensor> terms);

  Form form_;
  std::map<int, Tensor> terms_;
};

}  // namespace paretoeig
