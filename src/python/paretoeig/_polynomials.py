"""Polynomials and tables of their parameters, as the library takes them."""

import os
import warnings
from collections.abc import Iterable, Iterator, Mapping
from typing import Any

from . import _core
from ._arrays import exact
from ._running import run

# Text, the name of a file, or a SymPy expression.
PolynomialLike = Any
# Names or SymPy symbols; or one string with commas between the names.
Variables = Iterable[Any] | None
# A value for each name or SymPy symbol. A float is exactly that double.
Parameters = Mapping[Any, Any] | None


def names_in(symbols: Iterable[Any]) -> list[str]:
    if isinstance(symbols, str):
        return [name.strip() for name in symbols.split(",")]
    return [str(symbol) for symbol in symbols]


def _sympy_text(expression: Any) -> str:
    """With each Float as the fraction that it is, since SymPy prints only 15 of its digits."""
    import sympy

    if expression.is_Poly and expression.domain.is_FiniteField:
        raise ValueError("the polynomial is over a finite field, and has no sign")
    expression = expression.as_expr()
    for atom in expression.atoms():
        if not (atom.is_Symbol or atom.is_Rational or atom.is_Float):
            raise ValueError(f"the polynomial holds {atom}, but its coefficients must be rational numbers")
        if atom.is_Symbol and _core.symbols_in(str(atom)) != [str(atom)]:
            raise ValueError(f"the symbol {atom} needs a name of letters, digits and underscores")
    if len({str(symbol) for symbol in expression.free_symbols}) < len(expression.free_symbols):
        raise ValueError("two different symbols of the polynomial have one name")
    return str(expression.xreplace({number: sympy.Rational(number) for number in expression.atoms(sympy.Float)}))


class Polynomial:
    """It is read once, and expanded for each set of parameters."""

    def __init__(self, given: PolynomialLike, variables: Variables) -> None:
        self._variables = [] if variables is None else names_in(variables)
        self._symbols: list[str] = []  # of an expression, in which E or I is surely a symbol
        if isinstance(given, str | os.PathLike):
            self._text = _core.polynomial_text(os.fspath(given))
        elif hasattr(given, "as_expr"):
            self._text = _sympy_text(given)
            own = {str(symbol) for symbol in given.as_expr().free_symbols}
            self._symbols = [name for name in _core.symbols_in(self._text) if name in own or "[" in name]
        else:
            raise ValueError("a polynomial is text, the name of a file, or a SymPy expression")

    def at(self, parameters: Parameters) -> _core.Problem:
        values = {str(symbol): value for symbol, value in ({} if parameters is None else parameters).items()}
        variables = self._variables or [name for name in self._symbols if name not in values]
        return _core.Problem.from_polynomial(self._text, variables, list(values), [*map(exact, values.values())])

    def rows(self, table: Any) -> Iterator[tuple[int, Mapping[Any, Any] | ValueError]]:
        """From a file, a DataFrame, a dict of columns, or dicts of values. Each row comes with its place, from 1."""
        if isinstance(table, str | os.PathLike):
            rows = run(lambda watch: _core.read_parameters(os.fspath(table), self._text, watch), stoppable=False)
            yield from ((line, ValueError(error) if error else values) for line, values, error in rows)
            return
        if hasattr(table, "keys"):
            symbols = _core.symbols_in(self._text)
            headings = [heading for heading in table if str(heading) in symbols]
            for heading in table:
                if heading not in headings:
                    warnings.warn(
                        f"the column {heading!r} is no symbol of the polynomial, and is not used", stacklevel=2
                    )
            if not headings:
                raise ValueError(f"no column is a symbol of the polynomial; those are {', '.join(symbols)}")
            columns = [table[heading] for heading in headings]
            table = (dict(zip(headings, row, strict=True)) for row in zip(*columns, strict=True))
        yield from enumerate(table, start=1)
