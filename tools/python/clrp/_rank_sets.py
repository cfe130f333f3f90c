"""Runs a search among all sets of one size, so that Ctrl-C and other threads can stop it."""

import ctypes
import threading
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor, wait
from typing import Any

from ._errors import Incomplete, InputError
from ._rank_library import Handle, call, integer, size

Visitor = Callable[[tuple[int, ...]], object]

_SECONDS_BETWEEN_LOOKS = 0.02
_VISIT = ctypes.CFUNCTYPE(ctypes.c_int, ctypes.c_void_p, ctypes.POINTER(ctypes.c_int))


class _Sets(ctypes.Structure):
    _fields_ = [
        ("size", ctypes.c_int),
        ("as_rows", ctypes.c_int),
        ("part", ctypes.c_uint64),
        ("parts", ctypes.c_uint64),
        ("should_stop", ctypes.c_void_p),
        ("context", ctypes.c_void_p),
    ]


class SetSearch:
    def __init__(
        self, oracle: Handle, members: int, as_rows: bool, part: int, parts: int, stop: threading.Event | None
    ) -> None:
        if size(parts, "parts").value == 0:
            raise InputError("parts: there must be at least one")
        self._oracle = oracle
        self._stop = stop
        # The library asks C's atoi whether to stop, as a Python function would need the GIL each time.
        self._flag = ctypes.create_string_buffer(b"1" if stop is not None and stop.is_set() else b"0")
        self._sets = _Sets(
            integer(members, "size"), bool(as_rows), size(part, "part").value, size(parts).value,
            ctypes.cast(ctypes.CDLL(None).atoi, ctypes.c_void_p), ctypes.addressof(self._flag))

    def _run(self, function: str, *arguments: Any) -> None:
        with ThreadPoolExecutor(1) as pool:
            try:
                running = pool.submit(call, function, self._oracle, ctypes.byref(self._sets), *arguments)
                while wait([running], _SECONDS_BETWEEN_LOOKS).not_done and not (self._stop and self._stop.is_set()):
                    pass
            finally:
                self._flag.value = b"1"
        running.result()

    def count(self) -> int:
        found = ctypes.c_uint64()
        self._run("oracle_count_dependent_in", ctypes.byref(found))
        return found.value

    def visit(self, visitor: Visitor) -> None:
        failures: list[BaseException] = []

        def forward(_context: int, members: Any) -> bool:
            try:
                if self._flag.value == b"1":
                    raise Incomplete("the search was stopped")
                outcome = visitor(tuple(members[:self._sets.size]))
                return outcome is None or bool(outcome)
            except BaseException as failure:
                failures.append(failure)
                return False

        self._run("oracle_visit_dependent", _VISIT(forward), None)
        if failures:
            raise failures[0]
