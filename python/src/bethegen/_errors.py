"""What goes wrong, as Python exceptions and warnings."""


class SolverError(RuntimeError):
    """A solver found no state, although the input was valid.

    Attributes:
        reason: "not_converged", "spurious_solution" or "infinite_root".
    """

    def __init__(self, message: str, reason: str = "not_converged") -> None:
        super().__init__(message)
        self.reason = reason


class IncompleteWarning(UserWarning):
    """A spectrum failed its certificate, or a structure factor stopped short of its target."""
