#include "problem/layouts/ball_system.hpp"

#include "host/stop.hpp"

namespace paretoeig {

ChartPoint ChartPoint::from(std::span<const Points::Coordinate> centre, Chart chart) {
  const int k = static_cast<int>(centre.size()) - 2;
  ChartPoint point{chart, std::vector<ComplexBall>(k)};
  for (int j = 0; j < k; ++j) {
    const Points::Coordinate z = centre[j != chart.unknown ? j : k + (chart.inverted ? 0 : 1)];
    acb_set_d_d(point.z[j], z.real(), z.imag());
  }
  return point;
}

ChartPoint ChartPoint::in_chart(Chart other, slong bits) const {
  ChartPoint point{other, z};
  ComplexBall lambda = z[chart.unknown];
  if (other.inverted != chart.inverted) acb_inv(lambda, lambda, bits);
  acb_one(point.z[chart.unknown]);
  const ComplexBall scale = point.z[other.unknown];
  for (ComplexBall& x : point.z) acb_div(x, x, scale, bits);
  point.z[other.unknown] = lambda;
  return point;
}

void ChartPoint::round_into(std::span<Points::Coordinate> centre) const {
  const int k = static_cast<int>(z.size());
  centre[chart.unknown] = centre[k] = centre[k + 1] = 1;
  for (int j = 0; j < k; ++j) {
    centre[j != chart.unknown ? j : k + (chart.inverted ? 0 : 1)] = {midpoint(acb_realref(z[j])),
                                                                     midpoint(acb_imagref(z[j]))};
  }
}

int BallRows::number_of(const Monomial& monomial, std::map<Monomial, int>& numbers) {
  if (const auto known = numbers.find(monomial); known != numbers.end()) return known->second;
  std::vector<Divisor> product;
  monomial.for_each_unknown([&](int unknown) {
    product.push_back({unknown, monomial.exponent(unknown), number_of(monomial.over(unknown), numbers)});
  });
  products_.push_back(std::move(product));
  return numbers[monomial] = static_cast<int>(products_.size()) - 1;
}

BallRows::BallRows(const std::vector<Row>& rows, slong precision) : precision_(precision) {
  std::map<Monomial, int> numbers;
  Magnitude size;
  for (const Row& row : rows) {
    if (rows.size() > 100) throw_if_stopped();
    PreparedRow& prepared = rows_.emplace_back();
    prepared.lambda_degree = degree_in_lambda(row);
    total_degree_ = std::max(total_degree_, prepared.lambda_degree + degree_in_x(row));
    for (std::size_t t = 0; t < row.size(); ++t) {
      if (t == 0 || row[t].monomial != row[t - 1].monomial) {
        prepared.groups.push_back({number_of(row[t].monomial, numbers), {}});
      }
      Ball coefficient = to_ball(*row[t].exact, precision);
      arb_mul_2exp_si(coefficient, coefficient, row[t].shift);
      arb_get_mag(size, coefficient);
      mag_add(prepared.absolute_sum, prepared.absolute_sum, size);
      prepared.groups.back().coefficients.emplace_back(row[t].power, std::move(coefficient));
    }
  }
}

void BallRows::evaluate(const ChartPoint& point, acb_mat_struct* values, acb_mat_struct* jacobian) const {
  const int fixed = point.chart.unknown;
  std::vector<ComplexBall> monomials(products_.size());
  for (std::size_t number = 0; number < products_.size(); ++number) {
    if (products_[number].empty()) {
      acb_one(monomials[number]);
    } else if (const auto& divisor = products_[number][0]; divisor.unknown == fixed) {
      monomials[number] = monomials[divisor.quotient];
    } else {
      acb_mul(monomials[number], monomials[divisor.quotient], point.z[divisor.unknown], precision_);
    }
  }
  std::vector<ComplexBall> powers(total_degree_ + 1);
  std::vector<ComplexBall> slopes(total_degree_ + 1);
  acb_one(powers[0]);
  for (int p = 1; p <= total_degree_; ++p) {
    acb_mul(powers[p], powers[p - 1], point.z[fixed], precision_);
    acb_mul_ui(slopes[p], powers[p - 1], p, precision_);
  }

  acb_mat_zero(values);
  if (jacobian != nullptr) acb_mat_zero(jacobian);
  ComplexBall factor;
  ComplexBall slope;
  for (slong i = 0; i < size(); ++i) {
    if (size() > 100) throw_if_stopped();
    for (const Group& group : rows_[i].groups) {
      acb_zero(factor);
      acb_zero(slope);
      for (const auto& [power, coefficient] : group.coefficients) {
        const int p = point.chart.inverted ? rows_[i].lambda_degree - power : power;
        acb_addmul_arb(factor, powers[p], coefficient, precision_);
        if (jacobian != nullptr && p > 0) acb_addmul_arb(slope, slopes[p], coefficient, precision_);
      }
      acb_addmul(acb_mat_entry(values, i, 0), factor, monomials[group.product], precision_);
      if (jacobian == nullptr) continue;
      acb_addmul(acb_mat_entry(jacobian, i, fixed), slope, monomials[group.product], precision_);
      for (const auto& [unknown, exponent, quotient] : products_[group.product]) {
        if (unknown == fixed) continue;
        if (exponent > 1) acb_mul_ui(slope, factor, exponent, precision_);
        acb_addmul(acb_mat_entry(jacobian, i, unknown), exponent > 1 ? slope : factor, monomials[quotient], precision_);
      }
    }
  }
}

}  // namespace paretoeig
