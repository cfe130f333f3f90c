"""The C interface of the rank oracle, with the checks that C cannot make."""

import ctypes
import operator
import weakref
from typing import Any, SupportsIndex, TypeVar

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._errors import Error, Incomplete, InputError
from ._program import NATIVE

Unsigned = TypeVar("Unsigned", bound=np.unsignedinteger[Any])

_library = ctypes.CDLL(str(NATIVE / "libclrp_rank.so"))
_library.clrp_last_error.restype = ctypes.c_char_p
_FAILURES: dict[int, type[Exception]] = {1: InputError, 2: MemoryError, 4: Incomplete}


def integer(value: SupportsIndex, name: str) -> int:
    """ctypes would drop the high bits of a large one."""
    number = operator.index(value)
    if not 0 <= number < 2**31:
        raise InputError(f"{name}: {number} is out of range")
    return number


def size(value: SupportsIndex, name: str = "size") -> ctypes.c_size_t:
    number = operator.index(value)
    if not 0 <= number < 2**63:
        raise InputError(f"{name}: {number} is out of range")
    return ctypes.c_size_t(number)


def unsigned(values: ArrayLike, kind: type[Unsigned], name: str) -> NDArray[Unsigned]:
    """The same memory if it is already contiguous and of this type. No value is ever wrapped or rounded."""
    if isinstance(values, np.ndarray) and values.dtype == np.bool_ and kind == np.uint8:
        values = values.view(np.uint8)
    try:
        # NumPy would make floats of a list with integers on both sides of 2^63.
        array = np.asarray(values, object if kind == np.uint64 and not isinstance(values, np.ndarray) else None)
        if array.dtype == object:
            array = np.array([operator.index(value) for value in array.flat], object).reshape(array.shape)
    except (TypeError, ValueError) as error:
        raise InputError(f"{name}: not an array of integers ({error})") from None
    if array.dtype != kind and array.size > 0:
        if array.dtype.kind not in "biuO":
            raise InputError(f"{name}: the entries must be integers, not {array.dtype}")
        for extreme in int(array.min()), int(array.max()):
            if not 0 <= extreme <= np.iinfo(kind).max:
                raise InputError(f"{name}: {extreme} is out of range")
    return np.require(array, kind, ["C_CONTIGUOUS", "ALIGNED"])


def call(function: str, *arguments: Any) -> None:
    """The GIL is free while it runs."""
    passed = (ctypes.c_void_p(item.ctypes.data) if isinstance(item, np.ndarray) else item for item in arguments)
    status = getattr(_library, "clrp_" + function)(*passed)
    if status != 0:
        raise _FAILURES.get(status, Error)(_library.clrp_last_error().decode("utf-8", "replace"))


class Handle:
    """Owns an object of the library."""

    def __init__(self, kind: str, constructor: str, *arguments: Any) -> None:
        self._as_parameter_ = ctypes.c_void_p()
        call(f"{kind}_{constructor}", *arguments, ctypes.byref(self._as_parameter_))
        # At exit another thread may still be using it.
        weakref.finalize(self, getattr(_library, f"clrp_{kind}_free"), self._as_parameter_).atexit = False
