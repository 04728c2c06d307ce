from collections.abc import Sequence
from typing import overload

version: str

_Texts = tuple[str, str, str]
_Numbers = bytes | list[float | str]

class Watch:
    def stop(self) -> None: ...
    def latest(self) -> tuple[float, float | None]: ...
    def warnings(self) -> list[str]: ...

class Array:
    @overload
    def __init__(self, shape: Sequence[int], values: _Numbers, /) -> None: ...
    @overload
    def __init__(self, shape: Sequence[int], indices: list[list[int]], values: _Numbers, /) -> None: ...

class Problem:
    def __init__(
        self,
        named: dict[str, str | Array],
        terms: dict[int, str | Array],
        form: str | None,
        cone: Array | None,
        order: int | None,
        dimension: int | None,
        /,
    ) -> None: ...
    @staticmethod
    def parse(json: str, /) -> Problem: ...
    @staticmethod
    def read(file: str, form: str | None, watch: Watch, /) -> Problem: ...
    @staticmethod
    def example(number: int, /) -> Problem: ...
    def to_json(self, note: str, /) -> str: ...
    def with_free(self, variables: list[int], /) -> Problem: ...
    @property
    def free(self) -> list[int]: ...
    @property
    def order(self) -> int: ...
    @property
    def dimension(self) -> int: ...
    @property
    def equation(self) -> str: ...
    @property
    def fingerprint(self) -> str: ...

class SolveOptions:
    def __init__(
        self, threads: int, seed: int, time_limit: float | None, force: bool, prune: bool, checkpoint: str, /
    ) -> None: ...
    def choose(self, method: str, /) -> None: ...

class AdmmOptions:
    time_limit: float | None
    def __init__(
        self,
        start: list[float],
        starts: int,
        gamma1: float | None,
        gamma2: float | None,
        beta: float | None,
        tolerance: float,
        max_iterations: int,
        seed: int,
        threads: int,
        /,
    ) -> None: ...

def solve(problem: Problem, options: SolveOptions, watch: Watch, /) -> _Texts: ...
def admm(problem: Problem, options: AdmmOptions, watch: Watch, /) -> _Texts: ...
def validate(
    problem: Problem,
    claims: list[tuple[float, list[float]]],
    tolerance: float,
    spectrum: str | None,
    enumerate: bool,
    options: SolveOptions,
    watch: Watch,
    /,
) -> _Texts: ...
def cross_check(problem: Problem, spectrum: str, options: AdmmOptions, watch: Watch, /) -> _Texts: ...
def copositive(tensor: Array, cone: Array | None, options: SolveOptions, watch: Watch, /) -> _Texts: ...
def info(problem: Problem, time_limit: float | None, watch: Watch, /) -> _Texts: ...
def read_spectrum(file: str, /) -> _Texts: ...
def generate(
    family: str, order: int, dimension: int, seed: int, density: float, /
) -> tuple[Problem, str, tuple[float, list[float]] | None]: ...
