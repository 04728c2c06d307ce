#include "algebra/groebner.hpp"

#include <algorithm>
#include <deque>
#include <numeric>

namespace paretoeig {
namespace {

/// The cost of a division is known only after it, so the size of what it works on is capped.
constexpr double most_words = 2e5;

slong total(const Exponents& a) { return static_cast<slong>(std::accumulate(a.begin(), a.end(), ulong{0})); }

bool divides(const Exponents& a, const Exponents& b) {
  return std::equal(a.begin(), a.end(), b.begin(), std::less_equal<>());
}

Exponents lcm(Exponents a, const Exponents& b) {
  std::transform(a.begin(), a.end(), b.begin(), a.begin(), [](ulong p, ulong q) { return std::max(p, q); });
  return a;
}

bool precedes(const Exponents& a, const Exponents& b) {
  if (total(a) != total(b)) return total(a) < total(b);
  return std::lexicographical_compare(b.rbegin(), b.rend(), a.rbegin(), a.rend());
}

class Buchberger {
 public:
  Buchberger(const Ring& ring, Budget& budget) : ring_(ring), budget_(budget) {}

  Basis run(std::vector<MultiPolynomial> generators) {
    std::erase_if(generators, [](const MultiPolynomial& p) { return p.is_zero(); });
    std::stable_sort(generators.begin(), generators.end(),
                     [](const auto& a, const auto& b) { return precedes(a.exponents(0), b.exponents(0)); });
    for (const MultiPolynomial& generator : generators) insert(generator, generator.degree());
    while (!pairs_.empty() && !unit_) {
      const auto next = std::min_element(pairs_.begin(), pairs_.end(), [](const Pair& a, const Pair& b) {
        return a.sugar != b.sugar ? a.sugar < b.sugar : precedes(a.lcm, b.lcm);
      });
      const Pair pair = *next;
      pairs_.erase(next);
      insert(multiple_of(*pair.first, pair.lcm) - multiple_of(*pair.second, pair.lcm), pair.sugar);
    }
    if (unit_) return {MultiPolynomial(ring_, 1)};
    return mapped(active_, &Element::polynomial);
  }

 private:
  struct Element {
    MultiPolynomial polynomial;
    Exponents lead;
    slong sugar;
  };
  struct Pair {
    const Element* first;
    const Element* second;
    Exponents lcm;
    slong sugar;
  };

  [[nodiscard]] MultiPolynomial multiple_of(const Element& element, Exponents lead) const {
    std::transform(lead.begin(), lead.end(), element.lead.begin(), lead.begin(), std::minus<>());
    return element.polynomial * MultiPolynomial(ring_, 1, lead);
  }

  MultiPolynomial reduce(const MultiPolynomial& p, const Element* skipped = nullptr) {
    std::vector<const MultiPolynomial*> divisors;
    for (const Element* element : active_) {
      if (element != skipped) divisors.push_back(&element->polynomial);
    }
    return p.reduced(divisors, budget_);
  }

  void insert(const MultiPolynomial& p, slong sugar) {
    if (unit_) return;
    const MultiPolynomial remainder = reduce(p);
    if (remainder.is_zero()) return;
    MultiPolynomial fresh = remainder.without_monomial_factor(ring_.size() - 1).monic();
    unit_ = fresh.length() == 1 && fresh.exponents(0)[ring_.size() - 1] == 0;
    if (fresh.words() * static_cast<double>(fresh.length()) > most_words) throw OutOfBudget();
    sugar -= remainder.degree() - fresh.degree();
    Exponents lead = fresh.exponents(0);
    Element& added = elements_.emplace_back(Element{std::move(fresh), std::move(lead), sugar});
    update_pairs(added);
    std::erase_if(active_, [&](const Element* old) { return divides(added.lead, old->lead); });
    const auto place = std::find_if(active_.begin(), active_.end(),
                                    [&](const Element* old) { return precedes(added.lead, old->lead); });
    // Keeping the tails reduced holds the coefficients down. Only larger elements can hold the new leading term.
    for (auto later = active_.insert(place, &added) + 1; later != active_.end(); ++later) {
      (*later)->polynomial = reduce((*later)->polynomial, *later);
    }
  }

  void update_pairs(const Element& added) {
    std::erase_if(pairs_, [&](const Pair& pair) {
      return divides(added.lead, pair.lcm) && lcm(pair.first->lead, added.lead) != pair.lcm &&
             lcm(pair.second->lead, added.lead) != pair.lcm;
    });
    std::vector<Pair> fresh;
    for (const Element* old : active_) {
      Exponents both = lcm(old->lead, added.lead);
      const slong sugar = total(both) + std::max(old->sugar - total(old->lead), added.sugar - total(added.lead));
      fresh.push_back({old, &added, std::move(both), sugar});
    }
    const auto coprime = [](const Pair& p) { return total(p.lcm) == total(p.first->lead) + total(p.second->lead); };
    std::vector<Pair> kept;
    for (auto pair = fresh.begin(); pair != fresh.end(); ++pair) {
      const auto covers = [&](const Pair& other) { return divides(other.lcm, pair->lcm); };
      if (coprime(*pair) ||
          (std::none_of(pair + 1, fresh.end(), covers) && std::none_of(kept.begin(), kept.end(), covers))) {
        kept.push_back(*pair);
      }
    }
    std::remove_copy_if(kept.begin(), kept.end(), std::back_inserter(pairs_), coprime);
    budget_.spend(20 * static_cast<double>(pairs_.size() * 10 + fresh.size() * fresh.size()));
  }

  const Ring& ring_;
  Budget& budget_;
  std::deque<Element> elements_;
  std::vector<Element*> active_;  // by ascending leading term
  std::vector<Pair> pairs_;
  bool unit_ = false;
};

/// The basis of the homogenised generators, with 1 and `spare` then put for the two extra variables.
std::vector<MultiPolynomial> through_homogeneous(std::vector<MultiPolynomial> generators, const MultiPolynomial& spare,
                                                 Budget& budget) {
  for (MultiPolynomial& p : generators) p = p.homogenised();
  generators = Buchberger(spare.ring(), budget).run(std::move(generators));
  for (MultiPolynomial& p : generators) p = p.dehomogenised(spare);
  return generators;
}

}  // namespace

// The detour through homogeneous polynomials keeps the coefficients from swelling when a remainder drops in degree.
Basis groebner_basis(const std::vector<MultiPolynomial>& generators, Budget& budget) {
  if (generators.empty()) return {};
  const Ring& ring = generators[0].ring();
  return Buchberger(ring, budget).run(through_homogeneous(generators, MultiPolynomial(ring), budget));
}

// Bayer's method. Name the divisor by the spare variable, the last in the order, and homogenise. A homogeneous Gröbner
// basis of which no element is divisible by the last variable is saturated with respect to it.
Basis saturate(const Basis& basis, const MultiPolynomial& divisor, Budget& budget) {
  const Ring& ring = divisor.ring();
  std::vector<MultiPolynomial> generators = basis;
  generators.push_back(MultiPolynomial::variable(ring, ring.spare()) - divisor);
  generators = through_homogeneous(std::move(generators), divisor, budget);
  generators.insert(generators.end(), basis.begin(), basis.end());
  return Buchberger(ring, budget).run(std::move(generators));
}

bool is_zero_dimensional(const Basis& basis) {
  const auto is_pure_power = [](const MultiPolynomial& p) {
    const Exponents lead = p.exponents(0);
    return std::count(lead.begin(), lead.end(), 0) + 1 == std::ssize(lead);
  };
  return !basis.empty() && std::count_if(basis.begin(), basis.end(), is_pure_power) == basis[0].ring().size();
}

}  // namespace paretoeig
