"""The three solvers. A keyword that is left out, or None, gets its default from the library."""

import warnings
from typing import Unpack, overload

from ._calls import call
from ._errors import IncompleteWarning
from ._keywords import ModelKeywords, checked
from ._progress import Progress
from ._states import Spectrum, State, States
from ._structure_factor import StructureFactor


def spectrum(
    *,
    mode: int | None = None,
    total_spin: float | None = None,
    probe: complex | None = None,
    max_states: int | None = None,
    threads: int | None = None,
    progress: Progress = None,
    **model: Unpack[ModelKeywords],
) -> Spectrum:
    """Every state of a sector, with a certificate that none is missing.

    Args:
        mode: Keeps only the momentum (2π mode + magnons · twist)/sites of a ring.
        total_spin: Keeps only this total spin, where it is conserved.
        probe: A λ at which to give the eigenvalues of the transfer matrix.
        max_states: A larger sector is refused at once. By default 1,000,000.
        threads: The most threads to use; one for each core by default.
        progress: True or False for a bar on stderr, or a function that takes the fraction done. By default a terminal
            or a notebook gets the bar after a second.
        **model: Such as sites, magnons, delta, left, right and ring; see `ModelKeywords`.

    Raises:
        TypeError: A keyword is unknown, or has a value of the wrong type.
        ValueError: A value is out of range, or the model is past a limit.

    Warns:
        IncompleteWarning: The certificate failed. The states that were found are still returned.
    """
    arguments = checked(model, mode=mode, total_spin=total_spin, probe=probe, max_states=max_states, threads=threads)
    result = Spectrum(*call("spectrum", arguments, progress))
    _warn_if_incomplete("The spectrum", result.incomplete_reason)
    return result


@overload
def lowest(
    *,
    count: None = None,
    probe: complex | None = None,
    max_states: int | None = None,
    threads: int | None = None,
    progress: Progress = None,
    **model: Unpack[ModelKeywords],
) -> State: ...


@overload
def lowest(
    *,
    count: int,
    probe: complex | None = None,
    max_states: int | None = None,
    threads: int | None = None,
    progress: Progress = None,
    **model: Unpack[ModelKeywords],
) -> States: ...


def lowest(
    *,
    count: int | None = None,
    probe: complex | None = None,
    max_states: int | None = None,
    threads: int | None = None,
    progress: Progress = None,
    **model: Unpack[ModelKeywords],
) -> State | States:
    """The lowest `State` of a sector, or with a count the lowest `States`. A chain can have thousands of sites.

    Args:
        count: How many states, a degenerate level once for each of its states.
        probe: As for `spectrum`.
        max_states: The largest sector in which the states may be picked from the whole spectrum. By default 5,000.
        threads: As for `spectrum`.
        progress: As for `spectrum`.
        **model: Such as sites, magnons, delta, left, right and ring; see `ModelKeywords`.

    Raises:
        TypeError: A keyword is unknown, or has a value of the wrong type.
        ValueError: A value is out of range, or no method covers the model.
        SolverError: The equations did not converge.
    """
    arguments = checked(model, count=count, probe=probe, max_states=max_states, threads=threads)
    states = States(*call("lowest", arguments, progress))
    return states[0] if count is None else states


def structure_factor(
    *,
    operator: str | None = None,
    target: float | None = None,
    max_lines: int | None = None,
    time_limit: float | None = None,
    max_states: int | None = None,
    threads: int | None = None,
    progress: Progress = None,
    **model: Unpack[ModelKeywords],
) -> StructureFactor:
    """S(q, ω) in the lowest state of a Hermitian spin-1/2 chain.

    The operator is Σ e^(−iqj) op_j/√N on a ring, and the last site's on an open chain. The mean of Sᶻ is taken off.

    Args:
        operator: "z", the default; "plus" or "+"; "minus" or "-".
        target: The share of the sum rule at which to stop. By default 0.99.
        max_lines: Stop at so many lines. By default 10,000,000.
        time_limit: Stop after so many seconds.
        max_states: The largest sector that is solved whole if the search falls short. By default 20,000.
        threads: As for `spectrum`.
        progress: As for `spectrum`.
        **model: Such as sites, magnons, delta, left, right and ring; see `ModelKeywords`.

    Raises:
        TypeError: A keyword is unknown, or has a value of the wrong type.
        ValueError: A value is out of range, or no method covers the model.
        SolverError: The lowest state was not found.

    Warns:
        IncompleteWarning: The search stopped short of the target. The lines that were found are still returned.
    """
    limits = {"max_lines": max_lines, "time_limit": time_limit, "max_states": max_states, "threads": threads}
    arguments = checked(model, operator=operator, target=target, **limits)
    result = StructureFactor(*call("structure_factor", arguments, progress))
    _warn_if_incomplete("The structure factor", result.incomplete_reason)
    return result


def _warn_if_incomplete(subject: str, reason: str | None) -> None:
    if reason is not None:
        warnings.warn(f"{subject} is incomplete. {reason}", IncompleteWarning, stacklevel=3)
