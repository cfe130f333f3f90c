"""Turns the forms of a problem into what the program reads."""

import numbers
import os
import re
import warnings
from collections.abc import Hashable, Iterable, Mapping, Set
from dataclasses import dataclass
from typing import Any

from ._errors import InputError
from ._graphs import Graph, networkx_text, require_distinct_names, sage_graph_text

_FORMS = "a problem is a name, a path, text, a graph, a list of bases or a list of ranks"
_MATRIX_ADVICE = 'give a matrix as text, as in "matrix: GF(2)\\nrow: 1 0 1\\nrow: 0 1 1", and bases as a clrp.Matroid'
_SAGE_SET_MODULES = ("sage.sets.", "sage.combinat.combination", "sage.combinat.subset", "sage.matroids.set_system")


@dataclass(frozen=True)
class Matroid:
    """Give `elements` to fix their order, or to include loops. Otherwise they are sorted."""

    bases: Iterable[Iterable[Hashable]]
    elements: Iterable[Hashable] | None = None


Problem = str | os.PathLike[str] | Graph | Matroid | Iterable[int] | Iterable[Iterable[Hashable]]


@dataclass(frozen=True)
class Input:
    """The program's FILE argument, and what it finds on standard input."""

    file: str | None = None
    text: str = ""


def _in_order(elements: Iterable[Hashable]) -> list[Hashable]:
    return sorted(elements, key=lambda e: (int(e), "") if isinstance(e, numbers.Integral) else (0, str(e)))


def _matroid_text(matroid: Matroid) -> str:
    bases = [list(basis) for basis in matroid.bases]
    if matroid.elements is None:
        elements = _in_order({element for basis in bases for element in basis})
    else:
        elements = list(matroid.elements)
    require_distinct_names(elements, "the matroid's elements")
    if not bases:
        raise InputError("a matroid needs a basis")
    for element in elements + [element for basis in bases for element in basis]:
        if not re.fullmatch(r"\w+", str(element)) or str(element).lower() == "and":
            raise InputError(f"the matroid's element {element!r} needs a name of letters, digits and _")
    lines = [["elements:", *elements], *(["basis:", *basis] for basis in bases)]
    return "\n".join(" ".join(map(str, line)) for line in lines)


def _is_sage(value: object, name: str = "") -> bool:
    """Whether it is of a class of Sage's, or of the one with this name. Sage is never imported."""
    return any(kind.__module__.startswith("sage.") and name in ("", kind.__name__) for kind in type(value).__mro__)


def _is_sage_set(value: object) -> bool:
    return type(value).__module__.startswith(_SAGE_SET_MODULES)


def _refuse_bools(items: Iterable[object]) -> None:
    # NumPy's has had both names.
    if any(type(item).__name__ in ("bool", "bool_") for item in items):
        raise InputError("True and False are neither ranks nor elements: give ranks as integers, and a basis as "
                         "the list of its elements")


def _bases_text(given: list[Any], is_array: bool) -> str:
    """Rows of numbers could also be a matrix, so they must look like sets."""
    if any(_is_sage(row) and not _is_sage_set(row) for row in given):
        raise InputError(f"these objects of Sage's are not bases: {_MATRIX_ADVICE}")
    rows = [tuple(row) for row in given]
    entries = [entry for row in rows for entry in row]
    _refuse_bools(entries)
    if not all(isinstance(entry, Hashable) for entry in entries):
        raise InputError(_FORMS)
    sequences = [row for row, original in zip(rows, given) if not isinstance(original, Set)]
    if sequences and all(isinstance(entry, numbers.Number) or str(entry).isdigit() for entry in entries):
        is_binary = set(map(str, entries)) <= {"0", "1"}
        has_repeats = any(len(set(row)) < len(row) for row in sequences)
        has_reordered = len(set(map(frozenset, sequences))) < len(set(sequences))
        if has_repeats or has_reordered or (is_array and (is_binary or any(list(r) != sorted(r) for r in rows))):
            raise InputError(f"this looks like a matrix, and not a list of bases: {_MATRIX_ADVICE}")
        if is_binary and entries and all(isinstance(row, list) for row in given):
            warnings.warn(f"these rows are read as bases on the elements 0 and 1: {_MATRIX_ADVICE}", stacklevel=5)
    return _matroid_text(Matroid(rows))


def _list_text(problem: Iterable[Any]) -> str:
    dimensions = getattr(problem, "ndim", None)
    # A table, such as pandas has, would give the names of its columns.
    if dimensions not in (None, 1) and not (dimensions == 2 and hasattr(problem, "tolist")):
        raise InputError(f"{_FORMS}; {_MATRIX_ADVICE}")
    items = list(problem)
    _refuse_bools(items)
    if all(isinstance(item, Iterable) for item in items):
        return _bases_text(items, dimensions == 2)
    if not all(isinstance(item, numbers.Integral) for item in items):
        raise InputError(_FORMS)
    if isinstance(problem, Set) or _is_sage_set(problem):
        raise InputError("a set has no order and no repeats, so it is no rank vector: give the ranks as a list")
    return "ranks: " + " ".join(map(str, items))


def _sage_text(problem: Any) -> str:
    """Most of Sage's objects can be iterated, but few are lists of ranks or of bases."""
    if _is_sage(problem, "GenericGraph"):
        return sage_graph_text(problem)
    if _is_sage(problem, "Matroid"):
        return _matroid_text(Matroid(problem.bases(), _in_order(problem.groundset())))
    if _is_sage(problem, "FreeModuleElement") or _is_sage_set(problem):
        return _list_text(problem)
    advice = "give Matroid(A) for a matrix A" if _is_sage(problem, "Matrix") else _FORMS
    raise InputError(f"Sage's {type(problem).__name__} is not read: {advice}")


def is_name(problem: str) -> bool:
    """Whether it is meant as a path or a name from the catalogue, and not as the problem's text."""
    if "\n" in problem or "\0" in problem:
        return False
    return os.path.exists(problem) or bool(re.fullmatch(r"[\w./~+-]+|index:\S*|[^:=<>]+\.[a-z]\w*", problem))


def as_path(path: str | os.PathLike[str]) -> str:
    """The program would take a leading dash for a flag, or for standard input."""
    name = os.fsdecode(path)
    return os.path.join(".", name) if name.startswith("-") else name


def input_of(problem: Problem | None) -> Input:
    if problem is None:
        return Input()
    if isinstance(problem, os.PathLike) or (isinstance(problem, str) and is_name(problem)):
        return Input(as_path(problem))
    if isinstance(problem, str):
        return Input("-", problem)
    if _is_sage(problem):
        return Input("-", _sage_text(problem))
    if isinstance(problem, Graph):
        return Input("-", networkx_text(problem))
    if isinstance(problem, Matroid):
        return Input("-", _matroid_text(problem))
    if isinstance(problem, Iterable) and not isinstance(problem, (bytes, bytearray, Mapping)):
        return Input("-", _list_text(problem))
    raise InputError(_FORMS)
