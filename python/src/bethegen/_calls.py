"""Runs an operation of the library and reads its reply.

Python handles Ctrl-C only between its own instructions, so the work goes to another thread while the caller's waits.
"""

import json
import threading
from collections.abc import Callable, Mapping
from typing import Any

import numpy as np

from ._encoding import encode
from ._errors import SolverError
from ._library import Handle, library
from ._progress import Progress, reporter

_POLL_SECONDS = 0.05

# How long cancelled work gets to stop. What cannot stop runs out in the background.
_GRACE_SECONDS = 0.25

_ERRORS: dict[str, type[Exception]] = {
    "type": TypeError,
    "value": ValueError,
    "memory": MemoryError,
    "fault": RuntimeError,
}


def call(operation: str, arguments: Mapping[str, object], progress: Progress = None) -> tuple[Handle, dict[str, Any]]:
    """Runs one of native/Operations.cs. Returns the handle that keeps its result, and the reply."""
    native = library()
    request = encode(arguments)
    handle = Handle(native.bethegen_open())
    with reporter(operation, progress) as report:
        in_background(
            lambda: native.bethegen_run(handle.number, operation.encode(), request),
            poll=lambda: report(native.bethegen_progress(handle.number)),
            cancel=lambda: native.bethegen_cancel(handle.number),
        )
        reply = read_reply(handle)
        report(1.0)
    return handle, reply


def in_background(work: Callable[[], object], poll: Callable[[], object], cancel: Callable[[], object]) -> None:
    """Waits for work on a thread of its own, and cancels it if the wait ends in Ctrl-C or another exception."""
    running = threading.Lock()
    running.acquire()
    errors: list[Exception] = []

    def run() -> None:
        try:
            work()
        except Exception as error:
            errors.append(error)
        finally:
            running.release()

    try:
        threading.Thread(target=run, name="bethegen", daemon=True).start()
        while not running.acquire(timeout=_POLL_SECONDS):
            poll()
    except BaseException:
        cancel()
        running.acquire(timeout=_GRACE_SECONDS)
        raise
    if errors:
        raise errors.pop()


def read_reply(handle: Handle) -> dict[str, Any]:
    """The values and arrays that a finished call holds. Raises what the call failed with."""
    native = library()

    def fetch_array(entry: dict[str, Any]) -> object:
        if "dtype" not in entry:
            return entry
        array = np.empty(entry["shape"], entry["dtype"])
        native.bethegen_take(handle.number, entry["index"], array.ctypes.data)
        return array if array.ndim else array.item()

    reply: dict[str, Any] = json.loads(native.bethegen_reply(handle.number), object_hook=fetch_array)
    if "error" in reply:
        message = reply["message"]
        raise SolverError(message, reply["reason"]) if reply["error"] == "solver" else _ERRORS[reply["error"]](message)
    return reply
