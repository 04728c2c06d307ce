#!/usr/bin/env python3
"""paretoeig-check FILE checks a certificate of paretoeig, and prints the statement that it proves.

The exit status is 0 if the whole claim is proved, 1 if the proof fails, 2 if the file cannot be read, and 3 if the
claim follows from assumptions, which are listed. The page certificates.md of the manual specifies the format.

This program shares nothing with the solver, and trusts nothing in the file. Its arithmetic is exact: the only floats
are the two infinities. Parts 1 to 3 are algebra, 4 and 5 read the problem, 6 to 8 are the rules, and 9 combines them.
"""

import decimal
import gzip
import json
import math
import re
import sys
import zlib
from bisect import bisect_right
from collections import Counter, defaultdict
from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from fractions import Fraction
from functools import cache, reduce
from itertools import pairwise, zip_longest
from operator import mul
from typing import Any, NamedTuple

Number = int | Fraction
End = Fraction | float  # the float is an infinity


class Refused(Exception):
    """The file is not as the format says, or a step of its proof does not hold."""


def require(condition: object, fault: str) -> None:
    if not condition:
        raise Refused(fault)


def sign(number: End) -> int:
    return (number > 0) - (number < 0)


def dot(left: Iterable[Any], right: Iterable[Any]) -> Any:
    return sum(map(mul, left, right))


# 1. Polynomials in λ.

Polynomial = Sequence[int]  # its coefficients, from the constant term on


def trimmed(p: Polynomial) -> list[int]:
    """Without leading zeros and without a positive common factor. The zero polynomial is empty."""
    content = math.gcd(*p)
    return [c // content for c in p[: max((k + 1 for k, c in enumerate(p) if c), default=0)]]


def times(p: Polynomial, q: Polynomial) -> list[int]:
    result = [0] * (len(p) + len(q) - 1)
    for i, a in enumerate(p):
        for j, b in enumerate(q, i):
            result[j] += a * b
    return result


def divided(p: Polynomial, q: Polynomial) -> tuple[list[int], list[int]]:
    """The quotient and the remainder, each up to a constant factor. Both arguments are trimmed."""
    quotient: list[int] = []
    while len(p) >= len(q):
        quotient = [p[-1], *(c * q[-1] for c in quotient)]
        p = [a * q[-1] - p[-1] * b for a, b in zip(p, [0] * (len(p) - len(q)) + [*q], strict=True)][:-1]
    return trimmed(quotient), trimmed(p)


def gcd(p: Polynomial, q: Polynomial) -> Polynomial:
    while q:
        p, q = q, divided(p, q)[1]
    return p


def as_ratio(end: End) -> tuple[int, int]:
    return (sign(end), 0) if isinstance(end, float) else end.as_integer_ratio()


def sign_at(p: Polynomial, end: End) -> int:
    (numerator, denominator), value, power = as_ratio(end), 0, 1
    for c in reversed(p):
        value, power = value * numerator + c * power, power * denominator
    return sign(value)


def controls(p: Polynomial, low: End, high: End) -> list[int]:
    """With low = a/b and high = c/d, the number λ = (a + cs)/(b + ds) runs through the interval as s runs from 0 to ∞.
    These are the coefficients of (b + ds)^degree · p(λ) in s: the Bernstein coefficients, up to positive factors."""
    (a, b), (c, d) = as_ratio(low), as_ratio(high)
    require(b or d, "the whole line must be split first")
    total, power = [p[-1]], [1]
    for coefficient in p[-2::-1]:
        power = times((b, d), power)
        total = [t + coefficient * w for t, w in zip(times((a, c), total), power, strict=True)]
    return total


def sign_changes(p: Polynomial, low: End, high: End) -> int:
    """By Descartes' rule, the number of roots strictly between low and high, plus an even number."""
    return sum(a != b for a, b in pairwise(sign(c) for c in controls(p, low, high) if c))


@cache
def determinant(matrix: tuple[tuple[tuple[int, ...], ...], ...]) -> list[int]:
    """Up to a factor. Bareiss' elimination gives its value at a λ so large that the digits are the coefficients."""
    base = 2 << math.prod(sum(abs(c) for p in row for c in p) for row in matrix).bit_length()
    rows = [[sum(c * base**k for k, c in enumerate(p)) for p in row] for row in matrix]
    value, digits = 1, []
    while rows and value:
        top, *rows = sorted(rows, key=lambda row: row[0] == 0)
        rows = [[(top[0] * r - row[0] * t) // value for r, t in zip(row[1:], top[1:], strict=True)] for row in rows]
        value = top[0]
    while value:
        value, digit = divmod(value + base // 2, base)
        digits.append(digit - base // 2)
    return trimmed(digits)


# 2. Real algebraic numbers.


def between(low: End, high: End) -> Fraction:
    if isinstance(low, float):
        return Fraction(0) if isinstance(high, float) else high - high * high - 1
    return low + low * low + 1 if isinstance(high, float) else (low + high) / 2


class Real:
    """The only root of a polynomial strictly between low and high, which is simple. If low = high, that number.
    Comparisons and signs may narrow the interval, but never change the number."""

    def __init__(self, low: End, high: End | None = None, polynomial: Polynomial = ()) -> None:
        self.low, self.high, self.polynomial = low, low if high is None else high, polynomial
        self.sign_below = next((sign(c) for c in controls(polynomial, low, self.high) if c), 0) if polynomial else 0

    def halve(self) -> None:
        if self.low < self.high:
            middle = between(self.low, self.high)
            side = sign_at(self.polynomial, middle) * self.sign_below
            self.low, self.high = middle if side >= 0 else self.low, middle if side <= 0 else self.high

    def is_root_of(self, p: Polynomial, low: End, high: End) -> bool:
        """Whether it is a root of p strictly between low and high. That interval overlaps its own."""
        if self.low == self.high:
            return sign_at(p, self.low) == 0
        return sign_changes(gcd(self.polynomial, p), max(self.low, low), min(self.high, high)) % 2 == 1

    def sign_of(self, p: Polynomial) -> int:
        may_be_zero = True
        while self.low < self.high and sign_changes(p, self.low, self.high) > 0:
            if may_be_zero and self.is_root_of(p, self.low, self.high):
                return 0
            may_be_zero = False
            self.halve()
        return sign_at(p, between(self.low, self.high))

    def compare(self, other: "Real") -> int:
        """Halving parts most numbers far sooner than a gcd could tell that they differ, so it comes first."""
        may_be_equal = True
        while self.low < other.high and other.low < self.high:
            narrow, wide = sorted((self, other), key=lambda real: real.high - real.low)
            if may_be_equal and (self is other or wide.high - wide.low < Fraction(1, 2**30)):
                if self is other or narrow.is_root_of(wide.polynomial, wide.low, wide.high):
                    return 0
                may_be_equal = False
            wide.halve()
        return (self.low >= other.high) - (other.low >= self.high)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Real) and self.compare(other) == 0

    def __lt__(self, other: "Real") -> bool:
        return self.compare(other) < 0


class Span(NamedTuple):
    """A closed interval of λ. It may be a point, and an end may be infinite."""

    low: Real
    high: Real

    def holds(self, *numbers: Real) -> bool:
        return not any(number < self.low or self.high < number for number in numbers)

    def outer_ends(self) -> tuple[End, End]:
        return self.low.low, self.high.high

    def __str__(self) -> str:
        ends = zip(self.outer_ends(), (decimal.ROUND_FLOOR, decimal.ROUND_CEILING), strict=True)
        rounded = [e if isinstance(e, float) else decimal.Context(17, way).divide(*as_ratio(e)) for e, way in ends]
        return f"[{rounded[0]}, {rounded[1]}]"


ZERO = Real(Fraction(0))


def roots(p: Polynomial, span: Span) -> list[Real]:
    """The distinct roots of a trimmed polynomial that is not zero, ascending."""
    if span.low == span.high:
        return [span.low] if span.low.sign_of(p) == 0 else []
    (low, high), found = span.outer_ends(), []
    if sign_changes(p, low, high) > 1:
        p = divided(p, gcd(p, [k * c for k, c in enumerate(p)][1:]))[0]  # now each root is simple
    pending = [(high, high), (low, high), (low, low)]  # points and open intervals, with the least last
    while pending:
        low, high = pending.pop()
        count = sign_at(p, low) == 0 if low == high else sign_changes(p, low, high)
        if count == 1 and isinstance(low, Fraction) and isinstance(high, Fraction):
            found.append(Real(low, high, p))
        elif count:
            middle = between(low, high)
            pending += [(middle, high), (middle, middle), (low, middle)]
    return [root for root in found if span.holds(root)]


def signs_on(p: Polynomial, span: Span) -> tuple[set[int], list[Real]]:
    """The signs that p has on the span but for finitely many roots, and those roots. A point has no such exception."""
    p = trimmed(p)
    if len(p) <= 1 or span.low == span.high:
        return {span.low.sign_of(p) if len(p) > 1 else sum(p)}, []
    if len(signs := {sign(c) for c in controls(p, *span.outer_ends())}) == 1:
        return signs, []
    signs, zeros = set(), roots(p, span)
    for below, above in pairwise([span.low, *zeros, span.high]):
        if below < above:
            while below.high == above.low:
                below.halve()
                above.halve()
            signs.add(sign_at(p, between(below.high, above.low)))
    return signs, zeros


# 3. Polynomials in the unknowns.

Monomial = tuple[int, ...]  # the ascending list of its factors: x_0² x_3 is (0, 0, 3)
Form = dict[Monomial, Any]  # its coefficients are integers or fractions, and none is zero
Table = dict[Monomial, list[Any]]  # of n rows, with the coefficient of λ^p in row i at place p·n + i
Images = dict[int, Form]  # what to put for some of the unknowns
Term = tuple[int, Iterable[int], Number]  # a place in a table, the factors of a monomial, and a coefficient


def collected(terms: Iterable[tuple[Iterable[int], Number]]) -> Form:
    form: Form = defaultdict(int)
    for factors, c in terms:
        form[tuple(sorted(factors))] += c
    return {monomial: c for monomial, c in form.items() if c}


def tabulated(terms: Iterable[Term], places: int) -> Table:
    table: Table = defaultdict(lambda: [0] * places)
    for place, factors, c in terms:
        table[tuple(sorted(factors))][place] += c
    return {monomial: vector for monomial, vector in table.items() if any(vector)}


def product(f: Form, g: Form) -> Form:
    return collected((left + right, a * b) for left, a in f.items() for right, b in g.items())


def image(monomial: Monomial, images: Images) -> Form:
    return reduce(product, (images.get(i, {(i,): 1}) for i in monomial))


def changed_table(table: Table, images: Images) -> Table:
    result: Table = {}
    for old, vector in table.items():
        for new, factor in image(old, images).items():
            result[new] = [t + factor * v for t, v in zip_longest(result.get(new, ()), vector, fillvalue=0)]
    return {monomial: vector for monomial, vector in result.items() if any(vector)}


def cleared(table: Table) -> Table:
    """A positive multiple with integer coefficients."""
    common = math.lcm(*(c.denominator for vector in table.values() for c in vector))
    return {monomial: [int(c * common) for c in vector] for monomial, vector in table.items()}


def paired(table: Table, size: int, unknowns: Iterable[int], power: int) -> Form:
    """The coefficient of λ^power in the sum of x_i w_i over these unknowns."""
    return collected(((*m, i), vector[power * size + i]) for i in unknowns for m, vector in table.items())


def gradient(forms: list[Form], size: int) -> Table:
    """Of the sum of λ^p · forms[p], over its degree in x."""
    terms = ((p, m, Fraction(c, len(m))) for p, form in enumerate(forms) for m, c in form.items())
    slopes = ((p * size + i, m[:k] + m[k + 1 :], c) for p, m, c in terms for k, i in enumerate(m))
    return tabulated(slopes, size * len(forms))


def value_at(form: Form, x: Sequence[Number]) -> Number:
    return Fraction(sum(c * math.prod(x[i] for i in monomial) for monomial, c in form.items()))


def stellar_pieces(weights: dict[int, int]) -> dict[int, Images]:
    """Cuts the cone t ≥ 0 at a point p ≥ 0. Piece j has p in place of vertex j, and holds the t with t_j/p_j least."""
    used = {i: p for i, p in weights.items() if p}
    require(min(used.values(), default=0) > 0, "the cut is at no point of the cone")
    return {j: {i: {(j,): p} if i == j else {(i,): 1, (j,): p} for i, p in used.items()} for j in used}


# 4. The file.

NUMBER = re.compile(r"-?[0-9]+(/0*[1-9][0-9]*|(\.[0-9]+)?([eE][-+]?[0-9]{1,4})?)")


def rational(item: Any) -> Fraction:
    require(NUMBER.fullmatch(item) if isinstance(item, str) else type(item) in (int, Fraction), "a number is expected")
    return Fraction(item)


def end_in(item: Any) -> End:
    return float(item) if item in ("-inf", "inf") else rational(item)


def integer(item: Any) -> int:
    require(type(item) is int, "an integer is expected")
    return int(item)


def list_of(items: Any, read: Callable[[Any], Any] = lambda item: item, length: int | None = None) -> list[Any]:
    require(isinstance(items, list) and length in (None, len(items)), "a list is missing, or has the wrong length")
    return [read(item) for item in items]


def indices(items: Any, allowed: Collection[int]) -> list[int]:
    """The file counts from 1, and this program from 0."""
    require(all(i - 1 in allowed for i in list_of(items, integer)), "an index is not allowed here")
    return [i - 1 for i in items]


def span_in(items: Any, read: Callable[[Any], End] = rational) -> Span:
    low, high = list_of(items, read, 2)
    require(low <= high and low != math.inf and high != -math.inf, "an interval is empty")
    return Span(Real(low), Real(high))


def real_in(item: Any) -> Real:
    """A rational number, an infinity, or [low, high, p] for the only root of p from low to high."""
    if not isinstance(item, list):
        return Real(end_in(item))
    p = trimmed(list_of(list_of(item, length=3)[2], integer))
    found = roots(p, span_in(item[:2])) if p else []
    require(len(found) == 1, "the polynomial does not have just one root in its interval")
    return found[0]


def members(item: Any, needed: str, optional: str = "") -> dict[str, Any]:
    """A key that is not understood might change the meaning, so it is refused."""
    fits = isinstance(item, dict) and set(needed.split()) <= set(item) <= set(f"{needed} {optional}".split())
    require(fits, f"an object is expected with the keys ({needed}), and no others but ({optional})")
    return dict(item)


def without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    require(len(dict(pairs)) == len(pairs), "a key is repeated")
    return dict(pairs)


@dataclass
class Certificate:
    lines: Iterator[str]  # those that are still to come
    line_number: int = 0
    assumed: list[str] = field(default_factory=list)

    def take(self) -> Any:
        self.line_number += 1
        require(line := next(self.lines, ""), "the file ends too soon")
        return json.loads(line, parse_float=rational, object_pairs_hook=without_repeats)

    def assume(self, what: str, reason: str) -> None:
        self.assumed.append(f"  line {self.line_number}: {what} ({json.dumps(reason)})")


# 5. The problem.


def entries(tensor: Any, order: int, n: int) -> Iterator[Term]:
    """The terms of the rows of T x^(m-1)."""
    if tensor in ("I", "-I", "0"):
        yield from ((i, (i,) * (order - 1), {"I": 1, "-I": -1, "0": 0}[tensor]) for i in range(n))
    elif isinstance(tensor, dict):
        is_symmetric = members(tensor, "entries", "symmetric").get("symmetric", False)
        require(isinstance(is_symmetric, bool), "symmetric is true or false")
        listed = list_of(tensor["entries"], lambda entry: list_of(entry, length=order + 1))
        places = [indices(entry[:-1], range(n)) for entry in listed]
        require(len({tuple(sorted(p) if is_symmetric else p) for p in places}) == len(places), "an entry is repeated")
        for place, entry in zip(places, listed, strict=True):
            for row in set(place) if is_symmetric else place[:1]:
                rest = Counter(place) - Counter([row])
                orderings = math.factorial(order - 1) // math.prod(map(math.factorial, rest.values()))
                yield row, rest.elements(), rational(entry[-1]) * (orderings if is_symmetric else 1)
    else:
        level: list[tuple[Monomial, Any]] = [((), tensor)]
        for _ in range(order):
            level = [((*place, i), item) for place, items in level for i, item in enumerate(list_of(items, length=n))]
        yield from ((place[0], place[1:], rational(value)) for place, value in level)


class Problem:
    """Rows w of one degree in the unknowns x. Each unknown is signed (x_i ≥ 0) or free. Each row is tight (w_i = 0), or
    else has w_i ≥ 0 and x_i w_i = 0. An eigenvalue is a λ at which some x ≠ 0 meets all this."""

    def __init__(self, data: Any) -> None:
        keys = "terms" if "terms" in data else "form A B" if "form" in data else "A B C"
        members(data, f"order dimension {keys}", f"format note names {'cone' if 'cone' in data else 'free'}")
        require(data.get("format", "paretoeig-problem/1") == "paretoeig-problem/1", "the problem's format is unknown")
        self.form = data.get("form")
        self.order = m = integer(data["order"])
        self.dimension = n = integer(data["dimension"])
        require(m >= 2 and n >= 1, "the order or the dimension is too small")
        if "terms" in data:
            powers = members(data["terms"], "", " ".join(map(str, range(100))))
            require(powers, "there are no terms")
            parts = [(int(power), 1, f"T{power}", tensor) for power, tensor in powers.items()]
        elif "form" in data:
            require(self.form in ("A-lB", "lB-A"), "the form is unknown")
            of_a = 1 if self.form == "A-lB" else -1
            parts = [(0, of_a, "A", data["A"]), (1, -of_a, "B", data["B"])]
        else:
            parts = [(m, 1, "A", data["A"]), (1, 1, "B", data["B"]), (0, 1, "C", data["C"])]
        is_z = "form" in data and data["B"] == "Z"
        self.has_norm = is_z and m % 2 == 1  # then s = ‖x‖ is a last unknown, with the tight row s^(m-1) - ‖x‖^(m-1)
        self.size, self.degree = n + self.has_norm, max(power for power, *_ in parts)
        square: Form = {(i, i): 1 for i in range(n)}
        even_power: Form = reduce(product, [square] * ((m - 1) // 2 * is_z), {(): 1})
        norm: Form = {(n,) * (m - 2): 1} if self.has_norm else even_power  # ‖x‖^(m-2)
        terms: list[Term] = []
        if self.has_norm:
            terms += [(n, (n,) * (m - 1), 1), *((n, monomial, -c) for monomial, c in even_power.items())]
        for power, factor, name, tensor in parts:
            z_terms = ((i, (*monomial, i), c) for i in range(n) for monomial, c in norm.items())
            own = z_terms if is_z and name == "B" else entries(tensor, m, n)
            terms += [(power * self.size + row, factors, factor * c) for row, factors, c in own if c]
        self.rows = tabulated(terms, self.size * (self.degree + 1))
        self.free = frozenset(indices(data.get("free", []), range(n)))
        vectors = members(data["cone"], "generators")["generators"] if "cone" in data else []
        self.generators = list_of(vectors, lambda generator: list_of(generator, rational, n))
        require(vectors or "cone" not in data, "the cone has no generator")
        equation = " ".join(f"{'+-'[factor < 0]} lambda^{power} {name}" for power, factor, name, _ in parts)
        self.words = f"w = ({equation.removeprefix('+ ')}) x^{m - 1}{' with B = Z' * is_z}, in dimension {n}, on the "
        self.words += f"cone of {len(vectors)} generators" if vectors else "orthant"
        self.words += f", with the free variables {sorted(i + 1 for i in self.free)}" if self.free else ""

    @property
    def signed(self) -> frozenset[int]:
        return frozenset(range(self.size)) - self.free

    @property
    def tight(self) -> frozenset[int]:
        return self.free | {self.size - 1} if self.has_norm else self.free

    def change_to_weights(self, line: Any) -> None:
        """Makes the weights of some generators the unknowns, and the products of w with those generators the rows."""
        require(list_of(line, length=6)[0] == "cone", "the rule 'cone' is expected")
        chosen = indices(line[1], range(len(self.generators)))
        kept = [self.generators[j] for j in chosen]
        require(kept, "the cone has no point but 0")
        self.free = frozenset(indices(line[2], range(len(kept))))

        def sum_of(weights: Any, vectors: list[list[Fraction]], free: Collection[int]) -> list[Number]:
            y = list_of(weights, rational, len(vectors))
            require(all(weight >= 0 or j in free for j, weight in enumerate(y)), "a weight is negative")
            return [dot(y, (vector[i] for vector in vectors)) for i in range(self.dimension)]

        # The unknowns give the whole cone.
        others = [generator for j, generator in enumerate(self.generators) if j not in chosen]
        require(list_of(line[3], lambda y: sum_of(y, kept, self.free)) == others, "a generator is not the sum given")
        # They give nothing else, since the negative of each free generator is in the cone.
        require(not any(sum_of(line[4], self.generators, ())), "the generators do not cancel")
        require(all(rational(line[4][chosen[j]]) > 0 for j in self.free), "a free generator spans no line")
        # They give x = 0 only if they all vanish.
        normal = list_of(line[5], rational, self.dimension)
        require(all(sign(dot(normal, g)) == (j not in self.free) for j, g in enumerate(kept)), "the normal is wrong")
        basis = cleared({(j,): kept[j] for j in self.free}).values()
        require(determinant(tuple(tuple((dot(a, b),) for a in basis) for b in basis)), "the lines are dependent")

        kept = [[*g, 0] for g in kept] + [[0] * self.dimension + [1]] if self.has_norm else kept
        images = {i: collected(((j,), g[i]) for j, g in enumerate(kept)) for i in range(self.size)}
        table, starts = changed_table(self.rows, images), range(0, self.size * (self.degree + 1), self.size)
        rows = {m: [dot(g, vector[k : k + self.size]) for k in starts for g in kept] for m, vector in table.items()}
        self.rows, self.size = {m: vector for m, vector in rows.items() if any(vector)}, len(kept)


# 6. Proofs that a form is positive.


@dataclass(frozen=True)
class Inequality:
    """The form is > 0, or ≥ 0 if that is not strict, where the signed unknowns are ≥ 0 and not all unknowns vanish."""

    form: Form
    degree: int
    signed: frozenset[int]
    free: frozenset[int]
    is_strict: bool

    def prove(self, certificate: Certificate) -> None:
        pending = [self]
        while pending:
            own = pending.pop()
            has_powers = not own.is_strict or all((i,) * own.degree in own.form for i in own.signed | own.free)
            if not (has_powers and all(c > 0 and own.is_even(monomial) for monomial, c in own.form.items())):
                pending += reversed(own.reduced_by(certificate))

    def is_even(self, monomial: Monomial) -> bool:
        """In each free unknown. Then it is nowhere negative."""
        return all(monomial.count(i) % 2 == 0 for i in self.free.intersection(monomial))

    def changed(self, images: Images) -> "Inequality":
        terms = ((new, c * factor) for old, c in self.form.items() for new, factor in image(old, images).items())
        return replace(self, form=collected(terms))

    def reduced_by(self, certificate: Certificate) -> list["Inequality"]:
        """Takes one rule, and returns the inequalities from which this one then follows."""
        unknowns = sorted(self.signed | self.free)
        match certificate.take():
            case ["sign", item]:
                [j] = indices([item], self.free)
                positive = replace(self, signed=self.signed | {j}, free=self.free - {j})
                negative = positive.changed({j: {(j,): -1}})
                return [positive] if negative == positive else [positive, negative]
            case ["cut", items, bool(uses_symmetry)]:
                weights = dict(zip(sorted(self.signed), list_of(items, integer, len(self.signed)), strict=True))
                pieces = stellar_pieces(weights)
                pairs = [(k, j) for j in pieces for k in pieces if uses_symmetry and k < j and weights[k] == weights[j]]
                mirrored = {j for k, j in pairs if self.changed({j: {(k,): 1}, k: {(j,): 1}}) == self}
                return [self.changed(images) for j, images in pieces.items() if j not in mirrored]
            case ["scale", items]:
                require(min(factors := list_of(items, rational, len(unknowns))) > 0, "a factor is not positive")
                return [self.changed({i: {(i,): c} for i, c in zip(unknowns, factors, strict=True)})]
            case ["multiply"]:
                k = 2 if self.free else 1
                return [replace(self, form=product(self.form, {(i,) * k: 1 for i in unknowns}), degree=self.degree + k)]
            case ["squares", *blocks]:
                self.check_means(self.less_squares(blocks))
            case ["spectrum"]:
                # Where f / Σ x_i^m is least, x is an eigenvector of the gradient of f - λ Σ x_i^m, and λ is that value.
                require(self.degree % 2 == 0 or not self.free, "a form of odd degree has a free unknown")
                rows = gradient([self.form, {(i,) * self.degree: -1 for i in unknowns}], unknowns[-1] + 1)
                tree = Tree(certificate, unknowns[-1] + 1, 1, self.degree, lambda v: v == ZERO and not self.is_strict)
                tree.prove(Node(cleared(rows), self.signed, self.free, self.free, Span(Real(-math.inf), ZERO)))
            case ["assume", str(reason)]:
                certificate.assume(f"the form that this line is about is {'> 0' if self.is_strict else '>= 0'}", reason)
            case _:
                raise Refused("a rule for the sign of a form is expected")
        return []

    def less_squares(self, blocks: list[Any]) -> Form:
        """A positive multiple of the form over its largest coefficient, less terms weight · x^T ‖Rᵀz‖² ≥ 0."""
        largest = max(map(abs, self.form.values()), default=1)
        common = math.lcm(*(rational(list_of(block, length=4)[0]).denominator for block in blocks))
        terms = [([*monomial], c * common) for monomial, c in self.form.items()]
        for block in blocks:
            weight, factor = int(rational(block[0]) * common) * largest, indices(block[1], self.signed)
            z = list_of(block[2], lambda items: indices(items, self.signed | self.free))
            r = list_of(block[3], lambda row: list_of(row, integer), len(z))  # a short row ends in zeros
            require(weight >= 0 and all(len(factor) + 2 * len(m) == self.degree for m in z), "a square does not fit")
            pairs = ((i, j, 1 if i == j else 2) for i in range(len(z)) for j in range(i + 1))
            terms += [(factor + z[i] + z[j], -count * dot(r[i], r[j]) * weight) for i, j, count in pairs]
        return collected(terms)

    def check_means(self, remainder: Form) -> None:
        """By the inequality of the means, m |x_i x_j ...| ≤ |x_i|^m + |x_j|^m + ... for a product of m factors. So each
        term that can be negative is charged to the pure powers, and none of them may end in debt."""
        terms = ((m, c if self.is_even(m) else -abs(c)) for m, c in remainder.items())
        left = collected(((i,), c) for m, c in terms if c < 0 or m[0] == m[-1] for i in m)
        least = min(left.get((i,), 0) for i in self.signed | self.free)
        require(least > 0 if self.is_strict else least >= 0, "the remainder outweighs a pure power")


# 7. Proofs that there is no other eigenvalue.


@dataclass(frozen=True)
class Node:
    """The solutions with λ in a span and x = Σ t_j · vertex j, where t ≠ 0 and the signed t_j are ≥ 0. The table has
    the rows in t. Tight rows vanish, and all others are ≥ 0. Unless row i is tight, t_i is x_i and t_i w_i = 0.
    Vertices are zero outside the node's unknowns, since after a cut the signed ones can only go all at once."""

    table: Table
    signed: frozenset[int]
    free: frozenset[int]
    tight: frozenset[int]
    span: Span
    moved: dict[int, Form] = field(default_factory=dict)  # the vertices that are no unit vectors, as linear forms

    def vertex(self, j: int) -> Form:
        return self.moved.get(j, {(j,): 1})

    def without(self, zeros: frozenset[int]) -> "Node":
        table = {monomial: vector for monomial, vector in self.table.items() if zeros.isdisjoint(monomial)}
        return replace(self, table=table, signed=self.signed - zeros)

    def with_vertex(self, j: int, weights: dict[int, int], images: Images) -> "Node":
        vertex = collected((i, weight * c) for k, weight in weights.items() for i, c in self.vertex(k).items())
        return replace(self, table=changed_table(self.table, images), moved=self.moved | {j: vertex})


@dataclass(frozen=True)
class Tree:
    """Proves that each solution in a node has a λ that is listed."""

    certificate: Certificate
    size: int
    degree: int  # in λ
    order: int
    is_listed: Callable[[Real], bool]
    boxes: Sequence[Callable[[Node], bool]] = ()  # each says whether it holds a node; see Witnesses.root_in_box

    def prove(self, first: Node) -> None:
        pending = [first]
        while pending:
            node = pending.pop()
            if (node.signed or node.free) and not (node.span.low == node.span.high and self.is_listed(node.span.low)):
                pending += reversed(self.children(node))

    def children(self, node: Node) -> list[Node]:
        """Takes one rule, and returns nodes that hold all those solutions of this one that the rule leaves."""
        match self.certificate.take():
            case ["index", item]:
                [i] = indices([item], node.signed - node.tight)
                return [node.without(frozenset([i])), replace(node, tight=node.tight | {i})]
            case ["sign", item]:
                [j] = indices([item], node.free)
                positive = replace(node, signed=node.signed | {j}, free=node.free - {j})
                return [positive, positive.with_vertex(j, {j: -1}, {j: {(j,): -1}})]
            case ["split", item]:
                (low, high), middle = node.span, real_in(item)
                require(low < middle < high, "the split is not inside the interval")
                return [replace(node, span=Span(low, middle)), replace(node, span=Span(middle, high))]
            case ["cut", items]:
                require(node.signed <= node.tight, "an index is still open")
                weights = dict(zip(sorted(node.signed), list_of(items, integer, len(node.signed)), strict=True))
                return [node.with_vertex(j, weights, images) for j, images in stellar_pieces(weights).items()]
            case ["farkas", *vectors] if vectors and node.signed:
                return self.left_by_farkas(node, [list_of(u, integer, self.size) for u in vectors])
            case ["determinant"]:
                return self.left_by_determinant(node, sorted(node.signed | node.free))
            case ["definite", item]:
                self.check_definite(node, integer(item))
            case ["root", item]:
                require(self.boxes[indices([item], range(len(self.boxes)))[0]](node), "the node is not in the box")
            case ["assume", str(reason)]:
                within, tight = (sorted(i + 1 for i in own) for own in (node.signed | node.free, node.tight))
                self.certificate.assume(f"no other value in {node.span} has x on {within} and w = 0 on {tight}", reason)
            case _:
                raise Refused("a rule of the tree is expected")
        return []

    def left_by_farkas(self, node: Node, u: list[list[int]]) -> list[Node]:
        """With u ≥ 0 on the rows that are not tight, u·w ≥ 0 at a solution. But if u·w has no free unknown, no positive
        coefficient, and a negative one for each pure power, then it is negative unless all signed unknowns vanish."""
        for i, multiplier in enumerate(zip(*u, strict=True)):
            require(i in node.tight or -1 not in signs_on(multiplier, node.span)[0], "a multiplier is negative")
        powers = {(j,) * (self.order - 1) for j in node.signed}
        require(powers <= node.table.keys(), "a pure power is missing")
        exceptions: list[Real] = []
        signs_of = cache(lambda p: signs_on(p, node.span))
        for monomial, vector in node.table.items():
            coefficient = [0] * (self.degree + len(u))
            for p in range(self.degree + 1):
                for q, multipliers in enumerate(u):
                    coefficient[p + q] += dot(multipliers, vector[p * self.size : (p + 1) * self.size])
            signs, zeros = signs_of(tuple(trimmed(coefficient)))
            allowed = {-1} if monomial in powers else {-1, 0} if node.free.isdisjoint(monomial) else {0}
            require(signs <= allowed, "a coefficient of the Farkas combination has the wrong sign")
            exceptions += [zero for zero in zeros if monomial in powers and zero not in exceptions]
        return [*(replace(node, span=Span(zero, zero)) for zero in sorted(exceptions)), node.without(node.signed)]

    def left_by_determinant(self, node: Node, unknowns: list[int]) -> list[Node]:
        """Square linear equations have a solution only where they are singular. One unknown's power is as good."""
        require(node.signed <= node.tight and (self.order == 2 or len(unknowns) == 1), "there is no linear system")
        columns = [node.table.get((j,) * (self.order - 1), []) for j in unknowns]
        p = determinant(tuple(tuple(tuple(column[i :: self.size]) for i in unknowns) for column in columns))
        require(p, "the determinant is the zero polynomial")
        return [replace(node, span=Span(zero, zero)) for zero in roots(p, node.span)]

    def check_definite(self, node: Node, side: int) -> None:
        """At a solution Σ t_i w_i = 0. That sum is a combination of its controls with weights ≥ 0, in which at least
        one control of a finite end has a positive weight."""
        (low, high), powers = node.span.outer_ends(), range(self.degree + 1)
        require(not any(end.polynomial for end in node.span), "an end of the interval was not given as a rational")
        forms = [paired(node.table, self.size, node.signed | node.free, p) for p in powers]
        weights = [controls([side * (q == p) for q in powers], low, high) for p in powers]
        for k in powers:
            control = collected((monomial, weights[p][k] * c) for p in powers for monomial, c in forms[p].items())
            is_strict = (k == 0 and low != -math.inf) or (k == self.degree and high != math.inf)
            Inequality(control, self.order, node.signed, node.free, is_strict).prove(self.certificate)


# 8. Proofs that an eigenvalue exists.


class Item(NamedTuple):
    span: Span  # it holds a listed value or range
    is_whole: bool  # whether each eigenvalue in the span belongs to that
    is_proved: bool


class Witnesses:
    def __init__(self, certificate: Certificate, problem: Problem) -> None:
        self.certificate, self.problem, self.table = certificate, problem, cleared(problem.rows)
        self.boxes: list[Callable[[Node], bool]] = []

    def value_in(self, enclosure: Span, line: Any) -> Item:
        require(len(list_of(line)) > 1 and line[0] == "value", "the rule 'value' is expected")
        items = [self.witnessed_by(witness, enclosure) for witness in line[1:]]
        require(all(enclosure.holds(*item.span) for item in items), "the value is not in its enclosure")
        if len(items) > 1:
            self.certificate.assume(f"{enclosure} holds only one eigenvalue", "its witnesses may have different values")
        return items[0] if len(items) == 1 else Item(enclosure, True, False)

    def witnessed_by(self, witness: Any, enclosure: Span) -> Item:
        match witness:
            case ["exact", item, x]:
                require(enclosure.holds(value := real_in(item)), "the value is not in its enclosure")
                self.check_eigenvector(x, Span(value, value))
                return Item(Span(value, value), True, True)
            case ["root", support, centre, radii, inverse]:
                return Item(self.root_in_box(support, centre, radii, inverse), False, True)
            case ["assume", str(reason)]:
                self.certificate.assume(f"{enclosure} holds one eigenvalue, which no other item stands for", reason)
                return Item(enclosure, True, False)
        raise Refused("a witness is expected")

    def range_between(self, low: Span, high: Span) -> Item:
        """The spectrum is closed, so it does not matter if x vanishes at finitely many λ."""
        span = Span(low.low, high.high)
        require(span.holds(*span) and span.low.low != math.inf and span.high.high != -math.inf, "a range is empty")
        match self.certificate.take():
            case ["range", *parts] if len(parts) >= 3 and len(parts) % 2 == 1:
                ends = [real_in(item) for item in parts[::2]]
                require(low.holds(ends[0]) and high.holds(ends[-1]), "the range has other ends")
                require(ends[0] < ends[-1] or span.low == span.high, "a single number is claimed as more")
                for (below, above), x in zip(pairwise(ends), parts[1::2], strict=True):
                    require(below < above or (below == above and isinstance(below.low, Fraction)), "a piece is empty")
                    self.check_eigenvector(x, Span(below, above))
                return Item(Span(ends[0], ends[-1]), True, True)
            case ["assume", str(reason)]:
                self.certificate.assume(f"each number from {span.low.low} to {span.high.high} is an eigenvalue", reason)
                return Item(span, True, False)
        raise Refused("the rule 'range' is expected")

    def check_eigenvector(self, items: Any, span: Span) -> None:
        """The components of x are polynomials in λ, and so then are those of w."""
        size = self.problem.size
        x = list_of(items, lambda p: list_of(p, integer), size)
        values = {m: reduce(times, (x[j] for j in m)) for m in self.table if all(x[j] for j in m)}
        x_signs = [signs_on(p, span)[0] for p in x]
        require(any(signs != {0} for signs in x_signs), "the eigenvector is zero")
        for i, signs in enumerate(x_signs):
            require(i in self.problem.free or -1 not in signs, "the eigenvector is not in the cone")
            terms = [times(self.table[monomial][i::size], value) for monomial, value in values.items()]
            row = [sum(column) for column in zip_longest(*terms, fillvalue=0)]
            allowed = {0, 1} if signs == {0} and i not in self.problem.tight else {0}
            require(signs_on(row, span)[0] <= allowed, f"row {i + 1} does not hold at the eigenvector")

    def root_in_box(self, support_items: Any, centre_items: Any, radius_items: Any, inverse: Any) -> Span:
        """Krawczyk's test. In coordinates h that make the box a cube |h| ≤ 1, let F be the rows of the support, and
        G(h) = h - Y F(h). If the slope of G is at most q < 1 there, then Y is regular, and F has at most one root in
        the cube. If also ρ = |G(0)| / (1 - q) ≤ 1, then G maps |h| ≤ ρ to itself, so the root exists and lies there."""
        problem, n = self.problem, self.problem.size  # λ is one more coordinate, whose number is n
        support = indices(support_items, range(n))
        require(support == sorted(problem.tight.union(support)), "the support is not in order, or lacks a tight row")
        centre = dict(zip([*support, n], list_of(centre_items, rational, len(support) + 1), strict=True))
        radii = dict(zip([*support, n], list_of(radius_items, rational, len(support) + 1), strict=True))
        chart, moving = min(radii, key=lambda j: radii[j]), [j for j in radii if radii[j] > 0]
        require(chart != n and radii[chart] == 0 != centre[chart] and len(moving) == len(support), "there is no chart")
        used = [(m, vector) for m, vector in problem.rows.items() if set(m) <= set(support)]
        table = tabulated(((k % n, m + (n,) * (k // n), c) for m, vector in used for k, c in enumerate(vector) if c), n)
        table = changed_table(table, {j: collected([((), centre[j]), ((j,), radii[j])]) for j in centre})
        y = dict(
            zip(moving, list_of(inverse, lambda row: list_of(row, rational, len(moving)), len(moving)), strict=True)
        )
        f = {monomial: [-vector[i] for i in support] for monomial, vector in table.items()}
        g = [collected([((j,), 1), *((monomial, dot(y[j], f[monomial])) for monomial in f)]) for j in moving]
        slope = max(sum(abs(c) * len(monomial) for monomial, c in component.items()) for component in g)
        offset = max(abs(component.get((), 0)) for component in g)
        require(slope < 1 and offset <= 1 - slope, "Krawczyk's test fails")
        rho = Fraction(offset) / (1 - slope)
        for i in problem.signed:
            value = centre[i] if i in support else table[()][i] if () in table else 0
            change = radii[i] if i in support else sum(abs(vector[i]) for monomial, vector in table.items() if monomial)
            require(value >= rho * change, f"the sign of component or row {i + 1} is not proved")
        whole, near = (Span(Real(centre[n] - r), Real(centre[n] + r)) for r in (radii[n], rho * radii[n]))

        def holds(node: Node) -> bool:
            """The rows are homogeneous, and the multiples of the box by numbers of one sign make a convex cone."""
            scaled = [(vertex, vertex.get((chart,), 0) / centre[chart]) for vertex in map(node.vertex, node.signed)]
            fits = not node.free and node.signed <= set(support) <= node.tight and whole.holds(*node.span)
            is_inside = (abs(v.get((i,), 0) / scale - centre[i]) <= radii[i] for v, scale in scaled for i in support)
            return fits and {sign(scale) for _, scale in scaled} in ({1}, {-1}) and all(is_inside)

        self.boxes.append(holds)
        return near

    def point_in(self, items: Any) -> list[Fraction]:
        x = list_of(items, rational, self.problem.size)
        require(any(x) and all(x[i] >= 0 for i in self.problem.signed), "the point is zero, or not in the cone")
        return x

    def check_minimum(self, x: list[Fraction], side: int, level: End) -> None:
        """Let x·w = f - side·λ·g with g > 0, and let w be its gradient over m. Where f/g is least, x is an eigenvector
        and f/g = side·λ. So some eigenvalue has side·λ ≤ side·level, if x·w ≤ 0 at this point and level."""
        problem, size = self.problem, self.problem.size
        require(problem.degree == 1 and not problem.has_norm, "the rows are no pencil")
        forms = [paired(problem.rows, size, range(size), p) for p in (0, 1)]
        require(gradient(forms, size) == problem.rows, "the tensors are not symmetric")
        require(value_at(forms[0], x) + level * value_at(forms[1], x) <= 0, "the quotient is outside the bracket")
        g = {monomial: -side * c for monomial, c in forms[1].items()}
        Inequality(g, problem.order, problem.signed, problem.free, True).prove(self.certificate)


# 9. The claims.

VERDICTS = {"strictly": "positive at each", "weakly": "nowhere negative, and zero at some", "not": "negative at some"}


class Claim:
    """The second line. Each `check` method takes the proof of one kind of claim, and returns what that says."""

    def __init__(self, data: Any) -> None:
        kind = "verdict" if "verdict" in data else "bracket asked" if "bracket" in data else "eigenvalues intervals"
        members(data, kind, "" if "verdict" in data else "asked")
        self.verdict = data.get("verdict")
        require("verdict" not in data or self.verdict in VERDICTS, "the verdict is unknown")
        self.bracket = span_in(data["bracket"]) if "bracket" in data else None
        self.enclosures = list_of(data.get("eigenvalues", []), span_in)
        self.ranges = list_of(data.get("intervals", []), lambda ends: list_of(ends, self.end_of_range, 2))
        asked = data.get("asked", {})
        # With λ times the side, the smallest are asked for.
        self.end, self.side = ("largest", -1) if "largest" in asked else ("smallest", 1)
        members(asked, "", f"between {self.end} values_only {'gap abs_gap' if self.bracket else ''}")
        self.window = span_in(asked.get("between", ["-inf", "inf"]), end_in)
        self.place = " from {} to {}".format(*self.window.outer_ends()) if "between" in asked else ""
        self.count = integer(asked[self.end]) if self.end in asked else None
        require(self.count is None or self.count > 0, "no value is asked for")
        require(self.count == 1 or not self.bracket, "a bracket is about one value")
        self.gaps = {key: rational(asked[key]) for key in ("gap", "abs_gap") if key in asked}

    @staticmethod
    def end_of_range(item: Any) -> Span:
        return span_in(item) if isinstance(item, list) else Span(Real(end_in(item)), Real(end_in(item)))

    def check(self, certificate: Certificate, problem: Problem) -> list[str]:
        if problem.generators:
            problem.change_to_weights(certificate.take())
        witnesses = Witnesses(certificate, problem)
        if self.verdict:
            return self.check_verdict(witnesses)
        return self.check_bracket(witnesses, self.bracket) if self.bracket else self.check_lists(witnesses)

    @staticmethod
    def check_no_other(witnesses: Witnesses, span: Span, is_listed: Callable[[Real], bool]) -> None:
        problem, (low, high) = witnesses.problem, span.outer_ends()
        tree = Tree(witnesses.certificate, problem.size, problem.degree, problem.order, is_listed, witnesses.boxes)
        ends = [span.low, ZERO, span.high] if (low, high) == (-math.inf, math.inf) else [*span]
        for part in pairwise(ends) if low != math.inf and high != -math.inf else ():
            tree.prove(Node(witnesses.table, problem.signed, problem.free, problem.tight, Span(*part)))

    def check_lists(self, witnesses: Witnesses) -> list[str]:
        values = [witnesses.value_in(enclosure, witnesses.certificate.take()) for enclosure in self.enclosures]
        ranges = [witnesses.range_between(low, high) for low, high in self.ranges]
        items = sorted(values + ranges, key=lambda item: item.span.low)
        require(all(a.span.high < b.span.low for a, b in pairwise(ranges)), "the ranges do not ascend, or they meet")
        require(all(r.span.low < r.span.high or r.span.low in self.window for r in ranges), "a range is one number")
        for below, above in (*pairwise(values), *pairwise(items)):
            if not below.span.high < above.span.low:
                require(not (below.is_proved and above.is_proved), "the items do not ascend, or they meet")
                witnesses.certificate.assume(f"the item in {below.span} is below that in {above.span}", "no proof")
        require(self.count is None or len(items) <= self.count, "more is listed than was asked for")
        scope = self.scope(witnesses.certificate.take(), ranges) if len(items) == self.count else self.window
        require(all(scope.holds(*item.span) for item in items), "an item lies outside of what was asked for")

        def is_listed(value: Real) -> bool:
            place = bisect_right(items, value, key=lambda item: item.span.low)
            return place > 0 and items[place - 1].is_whole and items[place - 1].span.holds(value)

        ends = [scope.low, *(end for item in ranges for end in item.span), scope.high]
        for low, high in zip(ends[::2], ends[1::2], strict=True):
            self.check_no_other(witnesses, Span(low, high), is_listed)
        subject = f"The {self.count} {self.end} parts of the spectrum" if len(items) == self.count else "The spectrum"
        shown = [[end.low.low if end.low == end.high else f"a number in {end}" for end in own] for own in self.ranges]
        lines = [f"  a value in {own}" for own in self.enclosures] + [f"  all from {a} to {b}" for a, b in shown]
        return [f"{subject}{self.place}: exactly {len(values)} distinct values and {len(ranges)} ranges.", *lines]

    def scope(self, line: Any, ranges: list[Item]) -> Span:
        """From the end of the window that is asked for, to where the list stops. That must not cut a range short."""
        require(list_of(line, length=2)[0] == "scope", "the rule 'scope' is expected")
        require(self.window.holds(stop := real_in(line[1])), "the scope leaves the window")
        is_last = stop == (self.window.high if self.side > 0 else self.window.low)
        require(is_last or not any(item.span.holds(stop) for item in ranges), "the scope ends in a range")
        return Span(self.window.low, stop) if self.side > 0 else Span(stop, self.window.high)

    def check_bracket(self, witnesses: Witnesses, bracket: Span) -> list[str]:
        low, high = bracket.outer_ends()
        widths = [gap * max(-low, high) if key == "gap" else gap for key, gap in self.gaps.items()]
        require(not widths or high - low <= max(widths), "the bracket is wider than was asked for")
        require(self.window.holds(*bracket), "the bracket leaves the window")
        start, near, far = (self.window.low, *bracket) if self.side > 0 else (self.window.high, *reversed(bracket))
        match witnesses.certificate.take():
            case ["minimum", x] if isinstance(start.low, float):
                witnesses.check_minimum(witnesses.point_in(x), self.side, far.low)
            case line:
                witnesses.value_in(bracket, line)
        self.check_no_other(witnesses, Span(*sorted((start, near))), lambda value: value == near)
        return [f"The {self.end} eigenvalue{self.place} lies in {bracket}."]

    def check_verdict(self, witnesses: Witnesses) -> list[str]:
        problem, certificate = witnesses.problem, witnesses.certificate
        require(problem.form == "A-lB" and not problem.has_norm, "a verdict is on the A of the form A-lB")
        form, wanted = paired(problem.rows, problem.size, range(problem.size), 0), -1 if self.verdict == "not" else 0
        if self.verdict != "strictly":
            match certificate.take():
                case ["point", x]:
                    require(sign(value_at(form, witnesses.point_in(x))) == wanted, "the form has another sign there")
                case ["assume", str(reason)]:
                    certificate.assume(f"the form has the sign {wanted} at some point other than 0", reason)
                case _:
                    raise Refused("the rule 'point' is expected")
        if self.verdict != "not":
            Inequality(form, problem.order, problem.signed, problem.free, self.verdict == "strictly").prove(certificate)
        return [f"The form A x^{problem.order} is {VERDICTS[self.verdict]} point of that cone other than 0."]


def check(lines: Iterator[str]) -> tuple[int, list[str]]:
    """The exit status, and what is to be printed."""
    certificate = Certificate(lines)
    try:
        first = members(certificate.take(), "format problem")
        require(first["format"] == "paretoeig-certificate/1", "the format is not paretoeig-certificate/1")
        problem, claim = Problem(first["problem"]), Claim(certificate.take())
    except (Refused, TypeError, ValueError) as fault:
        return 2, [f"The file cannot be read. Line {certificate.line_number}: {fault}."]
    try:
        statement = [f"The problem of line 1 is {problem.words}.", *claim.check(certificate, problem)]
        require(not any(line.strip() for line in lines), "more follows the end of the proof")
    except Refused as fault:
        return 1, [f"The proof fails. Line {certificate.line_number}: {fault}."]
    except ValueError as fault:
        return 2, [f"The file cannot be read. Line {certificate.line_number}: {fault}."]
    ending = "This follows only if these assumptions hold:" if certificate.assumed else "All of this is proved."
    return 3 if certificate.assumed else 0, [*statement, ending, *certificate.assumed]


def main(arguments: list[str]) -> int:
    if len(arguments) != 1 or arguments[0] in ("-h", "--help"):
        print(__doc__, end="")
        return 0 if len(arguments) == 1 else 2
    if hasattr(sys, "set_int_max_str_digits"):
        sys.set_int_max_str_digits(0)
    try:
        with open(arguments[0], "rb") as file, gzip.GzipFile(fileobj=file) as unpacked:
            status, text = check(line.decode() for line in (unpacked if file.peek(2)[:2] == b"\x1f\x8b" else file))
    except (OSError, EOFError, zlib.error, RecursionError, MemoryError, ArithmeticError) as fault:
        status, text = 2, [f"The file cannot be read: {fault}."]
    print("\n".join(text), file=sys.stderr if status in (1, 2) else sys.stdout)
    return status


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
