"""Loads the native library on first use, and owns the handles of its objects."""

import ctypes
import os
import threading
from ctypes import c_char_p, c_double, c_int32, c_int64, c_void_p

from ._processor import best_library

# The result and the arguments of each function in native/Exports.cs.
_SIGNATURES = {
    "bethegen_open": (c_int64, []),
    "bethegen_run": (None, [c_int64, c_char_p, c_char_p]),
    "bethegen_progress": (c_double, [c_int64]),
    "bethegen_cancel": (None, [c_int64]),
    "bethegen_reply": (c_char_p, [c_int64]),
    "bethegen_take": (None, [c_int64, c_int32, c_void_p]),
    "bethegen_release": (None, [c_int64]),
    "bethegen_kernel": (c_int64, [c_int64, c_int32, c_int32, *[c_void_p, c_int32] * 3]),
}

_loading = threading.Lock()
_loaded: ctypes.CDLL | None = None
_is_forked = False


def library() -> ctypes.CDLL:
    """The native library. Its functions release the GIL."""
    global _loaded
    if _is_forked:
        raise RuntimeError(
            "This process was forked after bethegen had been used, and its threads do not survive a fork. "
            'Start workers by spawn: multiprocessing.get_context("spawn").'
        )
    if _loaded is None:
        with _loading:
            _loaded = _loaded or _load()
    return _loaded


def _load() -> ctypes.CDLL:
    loaded = ctypes.CDLL(str(best_library()))
    for name, (result, arguments) in _SIGNATURES.items():
        function = getattr(loaded, name)
        function.restype, function.argtypes = result, arguments
    return loaded


def _note_fork() -> None:
    global _is_forked
    _is_forked = _loaded is not None or _loading.locked()


if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_note_fork)


class Handle:
    """Keeps a call and its result alive in the library. A pickled handle comes back empty."""

    def __init__(self, number: int = 0) -> None:
        self._number = number
        # Bound now, since the module's names may be gone when the last handle is.
        self._release = library().bethegen_release if number else None

    @property
    def number(self) -> int:
        """What the library calls it."""
        if not self._number:
            raise RuntimeError(
                "A pickled result keeps only its arrays. Call this method in the process that solved it."
            )
        return self._number

    def __del__(self) -> None:
        if self._release is not None and not _is_forked:
            self._release(self._number)

    def __reduce__(self) -> tuple[type["Handle"], tuple[()]]:
        return Handle, ()

    def __deepcopy__(self, memo: object) -> "Handle":
        return self
