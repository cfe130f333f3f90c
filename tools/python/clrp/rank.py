"""Ranks and linear systems over GF(q). clrp/rank.h gives the fields and the conventions.

Entries are read in place from C-contiguous arrays of uint8, or of uint32 for a large field or a polynomial of your
own, and words from those of uint64. Others are converted.
A word is a row over GF(2), with column j in bit j.
"""

import ctypes
import math
import operator
import threading
from collections.abc import Iterable
from typing import Any, NoReturn, SupportsIndex

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._errors import InputError
from ._rank_library import Handle, call, integer, size, unsigned
from ._rank_sets import SetSearch, Visitor

__all__ = ["Batch", "Oracle", "Span", "WideSpan", "inverse", "kernel", "matrix_ranks", "solve", "word_ranks"]

# Of uint8, or of uint16 where a rank could pass 255.
Ranks = NDArray[Any]
Entries = NDArray[np.uint32]
# A bit mask, or the numbers of the subspaces from 0.
Subset = SupportsIndex | Iterable[int]
# The field and its polynomial, the number of columns, the number of rows of each subspace, and all the entries.
_OracleState = tuple[tuple[int, int], int, list[int], Entries]

_BOOLEAN_SUBSET = "a subset is a bit mask or its members' numbers, and not truth values: numpy.flatnonzero gives those"

# Ctrl-C is heard between calls of this size.
_BYTES_PER_CALL = 1 << 24
_SUBSETS_PER_CALL = 1 << 15


def _ranks_in_steps(function: str, shape: list[int], stack: NDArray[Any], dimensions: int) -> Ranks:
    outer = stack.shape[:-dimensions]
    flat = stack.reshape(math.prod(outer), math.prod(stack.shape[-dimensions:]))
    ranks = np.empty(len(flat), np.uint16 if stack.dtype == np.uint32 else np.uint8)
    step = 1 + _BYTES_PER_CALL // max(flat[:1].nbytes, 1)
    for first in range(0, max(len(flat), 1), step):
        part = flat[first:first + step]
        call(function, *(integer(n, "the field or the shape") for n in shape), part, size(len(part)), ranks[first:])
    return ranks.reshape(outer)


def _field(field: int, polynomial: int) -> tuple[int, int]:
    return integer(field, "field"), integer(polynomial, "polynomial")


def _narrowed(ranks: Ranks, largest: int) -> Ranks:
    return ranks.astype(np.uint8, copy=False) if largest <= 255 else ranks


def matrix_ranks(field: int, matrices: ArrayLike, *, polynomial: int = 0) -> Ranks:
    """For an array of shape (..., rows, columns), the ranks in an array of shape (...)."""
    stack: NDArray[Any] = unsigned(matrices, np.uint32 if field > 256 or polynomial else np.uint8, "matrices")
    if stack.ndim < 2:
        raise InputError("matrices: the shape must be (..., rows, columns)")
    shape = stack.shape[-2:]
    if stack.dtype == np.uint8 and min(shape) <= 255:
        return _ranks_in_steps("matrix_ranks", [field, *shape], stack, 2)
    wide = stack.astype(np.uint32, copy=False)
    return _narrowed(_ranks_in_steps("matrix_ranks_u32", [field, polynomial, *shape], wide, 2), min(shape))


def _matrix(values: ArrayLike, name: str) -> Entries:
    matrix = unsigned(values, np.uint32, name)
    if matrix.ndim != 2:
        raise InputError(f"{name}: the shape must be (rows, columns)")
    for side in matrix.shape:
        integer(side, name)
    return matrix


def solve(field: int, a: ArrayLike, b: ArrayLike, *, polynomial: int = 0) -> Entries | None:
    """An x with a x = b, for a vector or a matrix b. None if there is none."""
    left, given = _matrix(a, "a"), unsigned(b, np.uint32, "b")
    right = _matrix(given[:, None] if given.ndim == 1 else given, "b")
    if len(left) != len(right):
        raise InputError(f"a has {len(left)} rows, but b has {len(right)}")
    x, found = np.empty((left.shape[1], *given.shape[1:]), np.uint32), ctypes.c_int()
    call("matrix_solve", *_field(field, polynomial), *left.shape, left, right.shape[1], right, x, ctypes.byref(found))
    return x if found else None


def inverse(field: int, matrix: ArrayLike, *, polynomial: int = 0) -> Entries | None:
    """None if the matrix is singular."""
    square = _matrix(matrix, "matrix")
    if square.shape[0] != square.shape[1]:
        raise InputError("only a square matrix has an inverse")
    result, found = np.empty_like(square), ctypes.c_int()
    call("matrix_inverse", *_field(field, polynomial), len(square), square, result, ctypes.byref(found))
    return result if found else None


def kernel(field: int, matrix: ArrayLike, *, polynomial: int = 0) -> Entries:
    """The rows are a basis of the x with matrix x = 0."""
    given = _matrix(matrix, "matrix")
    basis, dim = np.empty((min(given.shape[1], 1024),) * 2, np.uint32), ctypes.c_int()
    call("matrix_kernel", *_field(field, polynomial), *given.shape, given, basis, size(basis.size), ctypes.byref(dim))
    return basis[:dim.value].copy()


def word_ranks(words: ArrayLike, columns: int = 64) -> Ranks:
    """As matrix_ranks over GF(2), for an array of shape (..., rows). It is faster with fewer columns."""
    stack = unsigned(words, np.uint64, "words")
    if stack.ndim < 1:
        raise InputError("words: the shape must be (..., rows)")
    return _ranks_in_steps("word_ranks", [stack.shape[-1], columns], stack, 1)


def _require_shape(array: NDArray[Any], last: tuple[int, ...], name: str) -> int:
    """Returns how many pieces of that shape there are: one, or a stack of them."""
    if array.shape == (0,):
        return 0
    if last not in (array.shape, array.shape[1:]):
        raise InputError(f"{name}: the shape is {array.shape}, and must be {last} or a stack of that")
    return array.size // max(math.prod(last), 1)


class Oracle:
    """The rank function of up to 1,024 subspaces, each given by rows that span it.

    A set of them is dependent if its sum is not direct; or with `as_rows`, if the rows that were given for it are
    dependent. A search may take one `part` of `parts`, and raises Incomplete once `stop` is set.
    """

    def __init__(self, field: int, subspaces: Iterable[ArrayLike], *, polynomial: int = 0) -> None:
        bases = [unsigned(rows, np.uint32, f"subspace {i}") for i, rows in enumerate(subspaces)]
        columns = next((basis.shape[-1] for basis in bases if basis.size > 0 and basis.ndim > 0), 0)
        counts = [_require_shape(basis, (columns,), f"subspace {i}") if basis.size else 0
                  for i, basis in enumerate(bases)]
        entries = np.concatenate([np.empty(0, np.uint32), *(basis.ravel() for basis in bases)])
        self.__setstate__((_field(field, polynomial), integer(columns, "columns"), counts, entries))

    def __getstate__(self) -> _OracleState:
        return self._state

    def __setstate__(self, state: _OracleState) -> None:
        field, columns, counts, entries = self._state = state
        self._size = len(counts)
        self._largest_rank = min(columns, sum(counts))
        self._handle = Handle("oracle", "new_u32", *field, columns, self._size, np.array(counts, np.intc), entries)

    @classmethod
    def from_columns(cls, field: int, matrix: ArrayLike, *, polynomial: int = 0) -> "Oracle":
        """A subspace for each column, as of a generator or a check matrix."""
        columns = _matrix(matrix, "matrix").T
        return cls(field, columns if columns.size else np.zeros((len(columns), 1), np.uint8), polynomial=polynomial)

    def __len__(self) -> int:
        return self._size

    def rank(self, subset: Subset) -> int:
        return int(self.ranks([subset])[0])

    def ranks(self, subsets: Iterable[Subset] | NDArray[Any]) -> Ranks:
        """The fastest forms are an array of uint32 masks, and one with the members of a subset in each row."""
        if isinstance(subsets, np.ndarray) and subsets.dtype == np.bool_:
            raise InputError(_BOOLEAN_SUBSET)
        if not isinstance(subsets, np.ndarray) or subsets.ndim != 2:
            is_masks = isinstance(subsets, np.ndarray) and subsets.ndim == 1 and subsets.dtype == np.uint32
            if is_masks and self._largest_rank <= 255:
                return self._ranks_by("oracle_ranks", [], unsigned(np.asarray(subsets), np.uint32, "subsets"))
            lists = [self._members_of(subset) for subset in subsets]
            # A member may be repeated, so the lists can be made equally long.
            width = max(map(len, lists), default=0)
            filled = [members + (members[:1] or [0]) * (width - len(members)) for members in lists]
            ranks = self.ranks(np.array(filled, np.uint32).reshape(len(lists), width))
            ranks[np.array([not members for members in lists], bool)] = 0
            return ranks
        members = unsigned(subsets, np.uint32, "subsets")
        if members.size and members.max() >= self._size:
            raise InputError(f"a subset names subspace {members.max()}, which is not among the {self._size}")
        ranks = self._ranks_by("oracle_list_ranks", [integer(members.shape[1], "subsets")], members)
        return _narrowed(ranks, self._largest_rank)

    def _ranks_by(self, function: str, sizes: list[int], subsets: NDArray[np.uint32]) -> Ranks:
        ranks = np.empty(len(subsets), np.uint16 if sizes else np.uint8)
        step = 1 + _SUBSETS_PER_CALL // (1 + self._largest_rank ** 3 // 2**15)
        for first in range(0, len(subsets), step):
            part = subsets[first:first + step]
            call(function, self._handle, *sizes, part, size(len(part)), ranks[first:])
        return ranks

    def rank_vector(self) -> Ranks:
        """All ranks, indexed by bit mask. For up to 26 subspaces."""
        ranks = np.empty(1 << min(self._size, 26), np.uint8)
        call("oracle_rank_vector", self._handle, ranks, size(len(ranks)))
        return ranks

    def count_dependent(
        self, size: int, *, as_rows: bool = False, part: int = 0, parts: int = 1, stop: threading.Event | None = None
    ) -> int:
        return SetSearch(self._handle, size, as_rows, part, parts, stop).count()

    def visit_dependent(
        self, size: int, visit: Visitor, *, as_rows: bool = False, part: int = 0, parts: int = 1,
        stop: threading.Event | None = None,
    ) -> None:
        """Calls `visit` with the members of each, from another thread, until it returns False."""
        SetSearch(self._handle, size, as_rows, part, parts, stop).visit(visit)

    def first_dependent(
        self, size: int, *, as_rows: bool = False, part: int = 0, parts: int = 1, stop: threading.Event | None = None
    ) -> tuple[int, ...] | None:
        found: list[tuple[int, ...]] = []

        def keep(members: tuple[int, ...]) -> bool:
            found.append(members)
            return False

        SetSearch(self._handle, size, as_rows, part, parts, stop).visit(keep)
        return found[0] if found else None

    def _members_of(self, subset: Subset) -> list[int]:
        if isinstance(subset, Iterable):
            members = list(subset)
            if any(isinstance(member, (bool, np.bool_)) for member in members):
                raise InputError(_BOOLEAN_SUBSET)
            return [integer(member, "a subspace's number") for member in members]
        mask = operator.index(subset)
        if not 0 <= mask < 1 << self._size:
            raise InputError(f"the subset {subset} names a subspace that is not among the {self._size}")
        return [member for member in range(mask.bit_length()) if mask >> member & 1]


def _results(out: Ranks | None, count: int) -> Ranks:
    if out is None:
        return np.empty(count, np.uint8)
    if out.dtype != np.uint8 or out.shape != (count,) or not out.flags.c_contiguous or not out.flags.writeable:
        raise InputError(f"out must be a writable, contiguous array of {count} uint8")
    return out


class _Uncopyable:
    """Its state is in the library, and a copy would share it."""

    def __reduce__(self) -> NoReturn:
        raise TypeError(f"a {type(self).__name__} cannot be copied or pickled")


class Batch(_Uncopyable):
    """Matrices of one shape, packed once, and then changed and ranked many times. They start as zero."""

    def __init__(self, field: int, rows: int, columns: int, count: int) -> None:
        self._shape = integer(rows, "rows"), integer(columns, "columns")
        self._count = size(count, "count").value
        self._handle = Handle("batch", "new", integer(field, "field"), *self._shape, size(count))
        self._lock = threading.Lock()

    def __len__(self) -> int:
        return self._count

    def _call(self, function: str, *arguments: Any) -> None:
        with self._lock:
            call(function, self._handle, *arguments)

    def load(self, matrices: ArrayLike, first: int = 0) -> None:
        """Replaces the matrices from number `first` on."""
        entries = unsigned(matrices, np.uint8, "matrices")
        self._call("batch_load", size(first, "first"), entries, size(_require_shape(entries, self._shape, "matrices")))

    def load_words(self, words: ArrayLike, first: int = 0) -> None:
        rows = unsigned(words, np.uint64, "words")
        self._call("batch_load_words", size(first, "first"), rows, size(_require_shape(rows, self._shape[:1], "words")))

    def set_row(self, matrix: int, row: int, entries: ArrayLike) -> None:
        given = unsigned(entries, np.uint8, "entries")
        if given.shape != self._shape[1:]:
            raise InputError(f"entries: the shape is {given.shape}, and must be {self._shape[1:]}")
        self._call("batch_set_row", size(matrix, "matrix"), integer(row, "row"), given)

    def ranks(self, out: Ranks | None = None) -> Ranks:
        ranks = _results(out, self._count)
        self._call("batch_ranks", ranks, size(len(ranks)))
        return ranks


class _Stack(_Uncopyable):
    _kind: str
    _entry: type[np.uint8] | type[np.uint32]

    def __init__(self, field: Iterable[int], columns: int) -> None:
        self._columns = integer(columns, "columns")
        self._handle = Handle(self._kind, "new", *field, self._columns)
        self._lock = threading.Lock()

    def _ask(self, function: str, *arguments: Any) -> int:
        answer = ctypes.c_int()
        with self._lock:
            call(f"{self._kind}_{function}", self._handle, *arguments, ctypes.byref(answer))
        return answer.value

    @property
    def dim(self) -> int:
        return self._ask("dim")

    def push(self, rows: ArrayLike) -> int:
        """Pushes the span of a row or of several, and returns how much the dimension grew."""
        entries: NDArray[Any] = unsigned(rows, self._entry, "rows")
        return self._ask("push", entries, size(_require_shape(entries, (self._columns,), "rows")))

    def pop(self) -> None:
        with self._lock:
            call(f"{self._kind}_pop", self._handle)


class WideSpan(_Stack):
    """As Span, for any of the fields and for long rows, but without gains."""

    _kind, _entry = "wide_span", np.uint32

    def __init__(self, field: int, columns: int, *, polynomial: int = 0) -> None:
        super().__init__(_field(field, polynomial), columns)


class Span(_Stack):
    """The sum of a stack of subspaces, for a depth-first search."""

    _kind, _entry = "span", np.uint8

    def __init__(self, field: int, columns: int) -> None:
        super().__init__([integer(field, "field")], columns)

    def push_words(self, words: ArrayLike) -> int:
        rows = unsigned(words, np.uint64, "words")
        return self._ask("push_words", rows, size(rows.size))

    def gains(self, candidates: Batch, out: Ranks | None = None) -> Ranks:
        """What pushing each matrix of the batch would return."""
        if not isinstance(candidates, Batch):
            raise InputError("candidates must be a Batch")
        gains = _results(out, len(candidates))
        with self._lock, candidates._lock:
            call("span_gains", self._handle, candidates._handle, gains, size(len(gains)))
        return gains
