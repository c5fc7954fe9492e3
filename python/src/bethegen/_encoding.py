"""Turns Python's values into what the library reads: JSON for arguments, and plain memory for arrays."""

import json
import math
from collections.abc import Mapping, Sequence
from numbers import Complex, Integral
from typing import TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._library import Handle

ComplexArray: TypeAlias = NDArray[np.complex128]
RealArray: TypeAlias = NDArray[np.float64]

_LONGEST_LIST = 10_000_000


def encode(arguments: Mapping[str, object]) -> bytes:
    """The arguments in JSON. Whether each has the type that its keyword wants is for native/Arguments.cs to say."""
    return json.dumps({name: _value(name, value) for name, value in arguments.items()}).encode()


def _value(name: str, value: object) -> object:
    if isinstance(value, np.ndarray) and value.ndim == 0:
        value = value.item()
    if not isinstance(value, Sequence | np.ndarray) or isinstance(value, str | bytes | bytearray):
        return _scalar(name, value)
    if len(value[: _LONGEST_LIST + 1]) > _LONGEST_LIST:
        raise ValueError(f"{name} has more than {_LONGEST_LIST:,} values; give fewer.")
    items = value.tolist() if isinstance(value, np.ndarray) else value
    return [_scalar(f"{name}[{index}]", item) for index, item in enumerate(items)]


def _scalar(name: str, value: object) -> object:
    if value is None:
        return None
    if isinstance(value, bool | np.bool_):
        return bool(value)
    if isinstance(value, str):
        return value.encode(errors="replace").decode()
    if isinstance(value, Handle):
        return value.number
    if isinstance(value, Integral):
        return int(value)
    if not isinstance(value, Complex):
        raise TypeError(f"{name} cannot be of type {type(value).__name__}.")
    number = complex(value)
    if number.imag == 0 and math.isfinite(number.real):
        return number.real
    # As text, since JSON has no number for infinity.
    return {"real": json.dumps(number.real), "imag": json.dumps(number.imag)}


def complex_array(name: str, values: ArrayLike) -> ComplexArray:
    """The values as aligned complex128 in C order: the caller's own array if it is that already."""
    array = np.asarray(values)
    if array.dtype.kind not in "iufc":
        raise TypeError(f"{name} holds values of type {array.dtype}; give numbers.")
    array = np.asarray(array, np.complex128, order="C")
    return array if array.flags.aligned else array.copy()
