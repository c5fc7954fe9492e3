"""Runs a kernel on the memory of numpy arrays."""

import math
from enum import IntEnum

import numpy as np

from ._calls import in_background, read_reply
from ._encoding import ComplexArray
from ._library import Handle, library
from ._progress import reporter

# Complex products that take some tenths of a second. Less is not worth a thread, and more goes in pieces of this size.
_PIECE = 1 << 28

_LONGEST_SPAN = 2**31 - 1

NO_POINTS: ComplexArray = np.empty(0, np.complex128)


class Kernel(IntEnum):
    """Numbered as in native/KernelCalls.cs."""

    EIGENVALUE = 0
    EQUATIONS = 1
    COEFFICIENTS = 2
    TRANSFER = 3
    BETHE_VECTOR = 4


def map_rows(
    model: Handle, kernel: Kernel, points: ComplexArray, values: ComplexArray, width: int, cost: int
) -> ComplexArray:
    """Takes the last axis of `values` to one of `width` numbers, each for about `cost` complex products."""
    if max(width, points.size) > _LONGEST_SPAN:
        raise ValueError(f"A kernel takes at most {_LONGEST_SPAN:,} points in a call; give fewer.")
    rows = math.prod(values.shape[:-1])
    result = np.empty((*values.shape[:-1], width), np.complex128)
    row_cost = max(width * cost, values.shape[-1], 1)
    if rows * row_cost <= _PIECE:
        _run(model, kernel, rows, points, values, result)
    else:
        inputs, outputs = values.reshape(rows, values.shape[-1]), result.reshape(rows, width)
        # A whole vector of lanes costs no more than one of them.
        least = 8 if kernel in (Kernel.EQUATIONS, Kernel.COEFFICIENTS) else 1
        _run_in_pieces(model, kernel, points, inputs, outputs, step=max(least, _PIECE // row_cost))
    return result


def _run_in_pieces(
    model: Handle, kernel: Kernel, points: ComplexArray, values: ComplexArray, result: ComplexArray, step: int
) -> None:
    done, end = 0, len(values)

    def work() -> None:
        nonlocal done
        while done < end:
            piece = values[done : done + step]
            _run(model, kernel, len(piece), points, piece, result[done : done + step])
            done += len(piece)

    def stop() -> None:
        nonlocal end
        end = 0

    with reporter(kernel.name.lower(), None) as report:
        in_background(work, poll=lambda: report(done / len(values)), cancel=stop)
        report(1.0)


def _run(
    model: Handle, kernel: Kernel, rows: int, points: ComplexArray, values: ComplexArray, result: ComplexArray
) -> None:
    failure = library().bethegen_kernel(
        model.number,
        kernel,
        rows,
        points.ctypes.data if points.size else None,
        points.size,
        values.ctypes.data,
        values.size,
        result.ctypes.data,
        result.size,
    )
    if failure:
        read_reply(Handle(failure))
