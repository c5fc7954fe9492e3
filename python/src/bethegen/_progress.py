"""Shows how far a long call has come."""

import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import TypeAlias

Progress: TypeAlias = bool | Callable[[float], object] | None

_QUIET_SECONDS = 1.0
_BAR_WIDTH = 30


@contextmanager
def reporter(label: str, progress: Progress) -> Iterator[Callable[[float], object]]:
    """The function that takes the fraction done: the caller's own, a line on stderr, or one that does nothing."""
    if callable(progress):
        yield progress
    elif not (progress is None or isinstance(progress, bool)):
        raise TypeError(f"progress is {progress!r}; give True, False or a function of the fraction done.")
    elif sys.stderr is not None and (progress or (progress is None and _is_watched())):
        line = _Line(label, 0 if progress else _QUIET_SECONDS)
        try:
            yield line.draw
        finally:
            line.end()
    else:
        yield lambda _: None


def _is_watched() -> bool:
    return "ipykernel" in sys.modules or (hasattr(sys.stderr, "isatty") and sys.stderr.isatty())


class _Line:
    def __init__(self, label: str, quiet_seconds: float) -> None:
        self._label, self._quiet_seconds = label, quiet_seconds
        self._start = time.monotonic()
        self._shown = ""

    def draw(self, fraction: float) -> None:
        seconds = time.monotonic() - self._start
        bar = f" [{'#' * int(fraction * _BAR_WIDTH):{_BAR_WIDTH}}] {fraction:4.0%}" if fraction else ""
        text = f"{self._label}{bar} {seconds:.0f} s"
        if seconds >= self._quiet_seconds and text != self._shown:
            print(f"\r{text}", end="", file=sys.stderr, flush=True)
            self._shown = text

    def end(self) -> None:
        if self._shown:
            print(file=sys.stderr, flush=True)
