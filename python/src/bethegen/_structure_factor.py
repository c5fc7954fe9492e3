"""The lines of S(q, ω)."""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._calls import call
from ._encoding import RealArray
from ._library import Handle
from ._result import Result


class StructureFactor(Result):
    """S(q, ω) = Σ weight δ(ω − gap), with one line for each final state that was found, by mode and then by gap.

    Attributes:
        modes: The momentum of each line is q = 2π mode/N. On an open chain every mode is 0.
        gaps: Its energy above the lowest state.
        weights: Its squared matrix element. None is rescaled.
        static: S(q), the weight in each mode.
        sum_rule: The weight of all states, found or not.
        saturation: The share of that which the lines hold.
        complete: Whether the saturation reached the target.
        incomplete_reason: Why it did not, or None.
    """

    def __init__(self, handle: Handle, reply: dict[str, Any]) -> None:
        super().__init__(handle, reply)
        self.modes: NDArray[np.int64] = reply["modes"]
        self.gaps: RealArray = reply["gaps"]
        self.weights: RealArray = reply["weights"]
        self.static: RealArray = reply["static"]
        self.sum_rule = float(reply["sum_rule"])
        self.saturation = float(reply["saturation"])
        self.incomplete_reason: str | None = reply["incomplete_reason"]
        self.complete: bool = self.incomplete_reason is None

    def broaden(self, frequencies: ArrayLike, width: float) -> RealArray:
        """S(q, ω) on a grid of modes × frequencies, with each line a Gaussian of standard deviation `width`."""
        arguments = {"lines": self._handle, "frequencies": frequencies, "width": width}
        grid: RealArray = call("broaden", arguments)[1]["values"]
        return grid

    def correlation(self, distance: int) -> complex:
        """⟨op†_(j+distance) op_j⟩ as far as the lines hold it, without the mean of Sᶻ."""
        return complex(call("correlation", {"lines": self._handle, "distance": distance})[1]["value"])

    def __repr__(self) -> str:
        return f"<StructureFactor of {self._model_text()}: {len(self.gaps):,} lines, saturation {self.saturation:.6f}>"
