"""What every result knows of its model."""

import reprlib
from typing import Any

from ._keywords import ModelKeywords
from ._library import Handle


class Result:
    """A solver's result. Pickling keeps its attributes, but the methods work only in the process that solved it.

    Attributes:
        parameters: The model's keywords, with the defaults filled in.
        convention: The Hamiltonian, as a formula.
        eta: η of a chain, with Δ = cosh η; None for a Gaudin model.
    """

    def __init__(self, handle: Handle, reply: dict[str, Any]) -> None:
        self._handle = handle
        self.parameters: ModelKeywords = reply["parameters"]
        self.convention: str = reply["convention"]
        self.eta: complex | None = reply["eta"]

    def _model_text(self) -> str:
        return ", ".join(f"{name}={reprlib.repr(value)}" for name, value in self.parameters.items())
