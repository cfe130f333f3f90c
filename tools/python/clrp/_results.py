"""Typed views of the program's JSON. docs/json.md describes each key, and `.json` has them all."""

import html
import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from decimal import Decimal
from fractions import Fraction
from typing import ClassVar, Literal

from ._program import Record

# For each variable, the rows of a basis.
Code = list[list[list[int]]]
Corner = tuple[Fraction, ...]
HoldsFor = Literal["all", "linear"] | None
# The only float is infinity.
Bound = Fraction | float


def _bound(text: str) -> Bound:
    return math.inf if text == "inf" else Fraction(text)


def _corners(corners: Iterable[Iterable[str]]) -> list[Corner]:
    return [tuple(map(Fraction, corner)) for corner in corners]


def _code_table(code: Code, variables: Sequence[str]) -> str:
    names = variables or [str(i + 1) for i in range(len(code))]
    rows = []
    for name, basis in zip(names, code):
        matrix = "\n".join(" ".join(map(str, row)) for row in basis) or "0"
        rows.append(f"<tr><th>{html.escape(name)}</th><td><pre>{matrix}</pre></td></tr>")
    return f"<table>{''.join(rows)}</table>"


@dataclass(frozen=True)
class Witness:
    """A verified code over GF(field)."""

    field: int
    code: Code

    def _repr_html_(self) -> str:
        return f"<p>Over GF({self.field})</p>{_code_table(self.code, [])}"


@dataclass(frozen=True, repr=False)
class Result:
    json: Record

    # What repr() shows.
    _summary: ClassVar[tuple[str, ...]] = ("variables",)

    @property
    def variables(self) -> list[str]:
        return list(self.json.get("variables", []))

    @property
    def reason(self) -> str | None:
        """Why the answer is no, or why the work was cut short."""
        return self.json.get("reason")

    def __repr__(self) -> str:
        values = ((name, getattr(self, name)) for name in self._summary)
        shown = (f"{name}={value!r}" for name, value in values if value is not None)
        return f"{type(self).__name__}({', '.join(shown)})"

    def _repr_html_(self) -> str | None:
        table = _code_table(self.json["code"], self.variables) if "code" in self.json else ""
        return f"<p><code>{html.escape(repr(self))}</code></p>{table}"


class _WithCode(Result):
    @property
    def field(self) -> int | None:
        return self.json.get("field")

    @property
    def dims(self) -> list[int] | None:
        return self.json.get("dims")

    @property
    def code(self) -> Code | None:
        return self.json.get("code")


class _WithProof(Result):
    @property
    def proof(self) -> Record | None:
        return self.json.get("proof")

    @property
    def holds_for(self) -> HoldsFor:
        """Which codes the no or the bound covers, over every field. None if it is about one field."""
        return self.json.get("holds_for")


class Solution(_WithCode, _WithProof):
    _summary = ("answer", "field", "dims", "reason", "holds_for")

    @property
    def answer(self) -> Literal["yes", "no", "unknown"]:
        answer: Literal["yes", "no", "unknown"] = self.json["answer"]
        return answer

    def __bool__(self) -> bool:
        raise TypeError("an answer may be 'unknown', so compare .answer with 'yes' or 'no'")


class CodeClass(_WithCode):
    _summary = ("field", "dims", "automorphisms")

    @property
    def automorphisms(self) -> int:
        return int(self.json["automorphisms"])

    @property
    def rank_vector(self) -> list[int] | None:
        return self.json.get("rank_vector")

    @property
    def generator_matrix(self) -> list[list[int]] | None:
        return self.json.get("generator_matrix")

    @property
    def weight_enumerator(self) -> list[int] | None:
        counts = self.json.get("weight_enumerator")
        return None if counts is None else list(map(int, counts))


class Count(Result):
    _summary = ("count", "reason")

    @property
    def count(self) -> int | None:
        """None if the work was cut short."""
        return self.json.get("count")


@dataclass(frozen=True)
class CharacteristicSet:
    """Just these primes, or if it is cofinite zero and all other primes."""

    is_cofinite: bool
    primes: tuple[int, ...]

    def __contains__(self, characteristic: int) -> bool:
        return (characteristic in self.primes) != self.is_cofinite


class Fields(_WithProof):
    _summary = ("characteristics", "reason")

    @property
    def characteristics(self) -> CharacteristicSet | None:
        """None if the work was cut short."""
        found = self.json.get("characteristics")
        if found is None:
            return None
        return CharacteristicSet("all_but" in found, tuple(found.get("all_but", found.get("only"))))

    @property
    def witnesses(self) -> list[Witness]:
        return [Witness(entry["field"], entry["code"]) for entry in self.json.get("witnesses", [])]


class Region(Result):
    """If the work was cut short, its members are None; or with `outer`, those of the codes so far."""

    _summary = ("inequalities", "tight", "reason")

    @property
    def inequalities(self) -> list[list[int]] | None:
        return self.json.get("inequalities")

    @property
    def rays(self) -> list[list[int]] | None:
        return self.json.get("rays")

    @property
    def tight(self) -> bool | None:
        """With `outer`: whether the codes meet that bound."""
        return self.json.get("tight")


class Ratio(_WithCode, _WithProof):
    """The information ratio of an access structure, or the capacity of a network."""

    _summary = ("lower", "upper", "holds_for", "reason")

    @property
    def lower(self) -> Bound:
        return _bound(self.json.get("lower", "0"))

    @property
    def upper(self) -> Bound:
        return _bound(self.json.get("upper", "inf"))

    @property
    def is_exact(self) -> bool:
        return self.lower == self.upper


class Judgement(_WithCode, _WithProof):
    """If the claim is refuted, the code is the counterexample."""

    _summary = ("answer", "holds_for", "field", "reason")

    @property
    def answer(self) -> Literal["proved", "refuted", "unknown"]:
        answer: Literal["proved", "refuted", "unknown"] = self.json["answer"]
        return answer

    def __bool__(self) -> bool:
        raise TypeError("an answer may be 'unknown', so compare .answer with 'proved' or 'refuted'")


@dataclass(frozen=True, repr=False)
class Curve(Result):
    # The plot, if there are two rates.
    svg: str | None = None

    _summary = ("rates", "outer", "inner", "tight", "reason")

    @property
    def rates(self) -> list[str]:
        return list(self.json.get("rates", []))

    @property
    def outer(self) -> list[Corner]:
        return _corners(self.json.get("outer", []))

    @property
    def inner(self) -> list[Corner]:
        return _corners(self.json.get("inner", []))

    @property
    def tight(self) -> bool:
        return bool(self.json.get("tight"))

    @property
    def holds_for(self) -> HoldsFor:
        return self.json.get("holds_for")

    @property
    def codes(self) -> dict[Corner, Witness]:
        return {
            tuple(map(Fraction, entry["corner"])): Witness(entry["field"], entry["code"])
            for entry in self.json.get("codes", [])
        }

    def _repr_html_(self) -> str | None:
        """A notebook prefers HTML to the plot."""
        return None if self.svg else super()._repr_html_()

    def _repr_svg_(self) -> str | None:
        return self.svg


class Timing(Result):
    _summary = ("problem", "seconds")

    @property
    def problem(self) -> str:
        return str(self.json["problem"])

    @property
    def seconds(self) -> dict[str, float | None]:
        """By engine."""
        return {name: run.get("seconds") for name, run in self.json["engines"].items()}


class Benchmark(Result):
    """`.json` is the object for the whole run, and has those of the measurements as "rows"."""

    _summary = ("processor", "scores")

    @property
    def processor(self) -> str:
        return str(self.json["machine"]["processor"])

    @property
    def scores(self) -> list[Record]:
        """For each setting."""
        return list(self.json["settings"])

    @property
    def rows(self) -> list[Record]:
        """For each question and setting."""
        return list(self.json["rows"])


@dataclass(frozen=True)
class BadLine:
    """A line of a batch that could not be read."""

    line: int
    error: str


@dataclass(frozen=True)
class Verdict:
    faults: list[str]
    # The claims that can have no evidence, such as a no by search.
    unchecked: list[str]

    @property
    def valid(self) -> bool:
        return not self.faults

    def __bool__(self) -> bool:
        return self.valid


@dataclass(frozen=True)
class Picture:
    dot: str
    # None without Graphviz.
    svg: str | None = field(repr=False)

    def _repr_svg_(self) -> str | None:
        return self.svg


class Inspection(Result):
    """What is out of reach, or was cut short, is None."""

    _summary = ("length", "dimension", "distance", "unrepairable", "reason")

    def _whole(self, key: str) -> int | None:
        return None if self.json.get(key) is None else int(self.json[key])

    @property
    def length(self) -> int | None:
        return self._whole("length")

    @property
    def dimension(self) -> int | None:
        return self._whole("dimension")

    @property
    def distance(self) -> int | None:
        return self._whole("distance")

    @property
    def weight_enumerator(self) -> list[int] | None:
        counts = self.json.get("weight_enumerator")
        # int() refuses a text of over 4,300 digits.
        return None if counts is None else [int(Decimal(count)) for count in counts]

    @property
    def code_automorphisms(self) -> int | None:
        return self._whole("code_automorphisms")

    @property
    def unrepairable(self) -> int | None:
        return self._whole("unrepairable")

    @property
    def example(self) -> list[int] | None:
        """Columns from 1."""
        return self.json.get("example")


class Comparison(Result):
    """With a yes, `.json` has the map."""

    _summary = ("answer", "reason")

    @property
    def answer(self) -> Literal["yes", "no", "unknown"]:
        answer: Literal["yes", "no", "unknown"] = self.json["answer"]
        return answer
