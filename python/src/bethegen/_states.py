"""Eigenstates: many as arrays, or one."""

from collections.abc import Iterator
from typing import Any, NamedTuple, overload

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._calls import call
from ._encoding import ComplexArray, RealArray, complex_array
from ._library import Handle
from ._result import Result

_COLUMNS = (
    *("energies", "roots", "momenta", "total_spins", "gaudin_energies", "eigenvalues"),
    *("residuals", "regular", "reversed"),
)


class States(Result):
    """Eigenstates of one model, with a row of each array for each. An array that the model lacks is None.

    An integer index gives a `State`. A slice, a mask or a list of indices gives `States`.

    Attributes:
        energies: Rising; float64, or complex128 if H is not Hermitian. None if the model has no one Hamiltonian.
        roots: The Bethe roots μ, states × M. The usual rapidity is μ + η/2. A root can be infinite.
        momenta: P, from 0 to below 2π, on a ring.
        total_spins: S, where it is conserved.
        gaudin_energies: The eigenvalues E_m of a Gaudin model's Hamiltonians, states × N.
        eigenvalues: Those of the transfer matrix at `probe`.
        probe: That λ. A chain with no Hamiltonian has one by default.
        residuals: How far the roots are from solving the Bethe equations.
        regular: False where the kernels of `Model` do not take the roots. The state is right all the same.
        reversed: True where the roots are those of the chain with every spin reversed, which has N − M of them.
    """

    def __init__(self, handle: Handle, reply: dict[str, Any], rows: NDArray[np.intp] | None = None) -> None:
        super().__init__(handle, reply)
        self.energies: NDArray[np.float64 | np.complex128] | None = reply["energies"]
        self.roots: ComplexArray = reply["roots"]
        self.momenta: RealArray | None = reply["momenta"]
        self.total_spins: RealArray | None = reply["total_spins"]
        self.gaudin_energies: NDArray[np.float64 | np.complex128] | None = reply["gaudin_energies"]
        self.eigenvalues: ComplexArray | None = reply["eigenvalues"]
        self.probe: complex | None = reply["probe"]
        self.residuals: RealArray = reply["residuals"]
        self.regular: NDArray[np.bool_] = reply["regular"]
        self.reversed: NDArray[np.bool_] = reply["reversed"]
        self._rows = np.arange(len(self.roots)) if rows is None else rows

    def vectors(self) -> ComplexArray:
        """`State.vector` of each, as the rows of one array."""
        return self._values("vectors")

    def overlaps(self, other: "State") -> RealArray:
        """`State.overlap` of each with one other state."""
        return self._values("overlaps", **_as_other(other))

    def expectations(self, operators: str, sites: ArrayLike) -> ComplexArray:
        """`State.expectation` of each."""
        return self._values("expectations", operators=operators, sites=sites)

    def __len__(self) -> int:
        return len(self._rows)

    def __iter__(self) -> Iterator["State"]:
        return (self[row] for row in range(len(self)))

    @overload
    def __getitem__(self, index: int | np.integer[Any]) -> "State": ...

    @overload
    def __getitem__(self, index: slice | list[int] | NDArray[np.integer[Any] | np.bool_]) -> "States": ...

    def __getitem__(self, index: Any) -> "State | States":
        rows = self._rows[index]
        if rows.ndim == 0:
            return State(self[[int(index)]])
        if rows.ndim > 1 or isinstance(index, tuple):
            raise IndexError("States have one axis; give an integer, a slice, a mask or a list of integers.")
        columns = {name: column[index] for name in _COLUMNS if (column := getattr(self, name)) is not None}
        return States(self._handle, vars(self) | columns, rows)

    def __repr__(self) -> str:
        return f"<{len(self):,} states of {self._model_text()}>"

    def _values(self, operation: str, **arguments: object) -> NDArray[Any]:
        values: NDArray[Any] = call(operation, {"states": self._handle, "rows": self._rows, **arguments})[1]["values"]
        return values


class Spectrum(States):
    """Every state of a sector, with the certificate.

    Attributes:
        complete: Whether there are `expected_count` states, none twice, whose eigenvalues add up to the trace.
        expected_count: The dimension of the sector.
        incomplete_reason: The part of the certificate that failed, or None.
    """

    def __init__(self, handle: Handle, reply: dict[str, Any]) -> None:
        super().__init__(handle, reply)
        self.expected_count: int = reply["expected_count"]
        self.incomplete_reason: str | None = reply["incomplete_reason"]
        self.complete: bool = self.incomplete_reason is None

    def __repr__(self) -> str:
        status = "complete" if self.complete else "incomplete"
        return f"<Spectrum of {self._model_text()}: {len(self):,} of {self.expected_count:,} states, {status}>"


class Averages(NamedTuple):
    """⟨Sᶻ⟩ on the first site and on the last, and the mean ⟨SᶻSᶻ⟩ of the bonds."""

    left: float
    right: float
    bond: float


class State(Result):
    """One eigenstate. Its attributes are its row of the arrays of `States`, and sites count from 0."""

    def __init__(self, alone: States) -> None:
        super().__init__(alone._handle, vars(alone))
        self._alone = alone
        self.energy: float | complex | None = _only(alone.energies)
        self.roots: ComplexArray = alone.roots[0]
        self.momentum: float | None = _only(alone.momenta)
        self.total_spin: float | None = _only(alone.total_spins)
        self.gaudin_energies: NDArray[np.float64 | np.complex128] | None = _only(alone.gaudin_energies)
        self.residual: float = _only(alone.residuals)
        self.regular: bool = _only(alone.regular)
        self.reversed: bool = _only(alone.reversed)

    def vector(self) -> ComplexArray:
        """All Π (2s + 1) amplitudes in the order of `numpy.kron`, up before down, with unit length and any phase."""
        return self._alone.vectors().reshape(-1)

    def overlap(self, other: "State") -> float:
        """|⟨other|this⟩|², for a state of any model on the same sites."""
        return float(self._alone.overlaps(other)[0])

    def transition(self, operator: str, site: int, other: "State") -> float:
        """|⟨other| operator |this⟩|², where the operator is "z", "+" or "-"."""
        return float(self._alone._values("transitions", operator=operator, site=site, **_as_other(other))[0])

    def expectation(self, operators: str, sites: ArrayLike) -> complex:
        """The mean of a product of spin operators, in the order written: ("+-", [0, 3]) gives ⟨S⁺₀ S⁻₃⟩."""
        return complex(self._alone.expectations(operators, sites)[0])

    def averages(self) -> Averages:
        """The means that need no vector, so that a Hermitian spin-1/2 chain of any length has them."""
        return Averages(*self._alone._values("averages")[0].tolist())

    def entropy(self, cut: int) -> float:
        """The von Neumann entropy of the first `cut` sites, in nats."""
        return float(self._alone._values("entropies", cut=cut)[0])

    def eigenvalue(self, lam: ArrayLike | None = None) -> ComplexArray:
        """The eigenvalue of the transfer matrix at each λ, or at the solver's `probe`, for any roots."""
        if lam is None and (lam := self._alone.probe) is None:
            raise TypeError("lam is None, and the solver had no probe; give one of them.")
        points = complex_array("lam", lam)
        return self._alone._values("eigenvalues", lam=points.ravel()).reshape(points.shape)[()]

    def __repr__(self) -> str:
        labels = {name: getattr(self, name) for name in ("energy", "momentum", "total_spin")}
        known = "".join(f"; {name} {value:.12g}" for name, value in labels.items() if value is not None)
        return f"<State of {self._model_text()}{known}>"


def _only(column: NDArray[Any] | None) -> Any:
    return None if column is None else column[0] if column.ndim > 1 else column.item()


def _as_other(other: State) -> dict[str, object]:
    if not isinstance(other, State):
        raise TypeError(f"other is of type {type(other).__name__}; give one State.")
    return {"other": other._handle, "other_rows": other._alone._rows}
