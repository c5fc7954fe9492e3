"""The keywords that name a model."""

import difflib
from collections.abc import Iterable
from typing import TypedDict

from numpy.typing import ArrayLike


class ModelKeywords(TypedDict, total=False):
    """The keywords that name a model. They are the flags of the `bethegen` command, with the same defaults.

    A chain has H = Σ (SˣSˣ + SʸSʸ + Δ SᶻSᶻ) + h_L Sᶻ₁ + h_R Sᶻ_N, with S = σ/2.

    Attributes:
        sites: N. By default 10, or the length of a list that has a value for each site.
        magnons: M, the number of lowered spins. By default half of Σ 2s, rounded down.
        spins: One spin for all sites, or one for each. By default 0.5.
        delta: Δ, by default 0.6.
        left: The field on the first site, by default 0. With (x, y, z), all states are one sector.
        right: The same on the last site.
        ring: Closes a chain or a Gaudin model.
        twist: The angle φ of a ring, whose closing bond then has the factor e^(iφ).
        levels: The ε_m of the pairing model.
        coupling: Its g.
        bath: The couplings A_n of a central spin.
        field: B, on a central spin or a Gaudin ring. By default 0.
        gaudin: The α_m of a Gaudin model, which needs `ring` or `xi`.
        xi: ξ of an open Gaudin model.
        rational: Makes a Gaudin model isotropic.
    """

    sites: int
    magnons: int
    spins: ArrayLike
    delta: float
    left: ArrayLike
    right: ArrayLike
    ring: bool
    twist: float
    levels: ArrayLike
    coupling: float
    bath: ArrayLike
    field: float
    gaudin: ArrayLike
    xi: complex
    rational: bool


def checked(model: ModelKeywords, **others: object) -> dict[str, object]:
    """All arguments of a call in one dictionary, if the model has no keyword that is unknown."""
    for name in model.keys() - ModelKeywords.__optional_keys__:
        raise TypeError(f"There is no keyword {name!r} here. {_hint(name, [*ModelKeywords.__annotations__, *others])}")
    return {**model, **others}


def _hint(name: str, known: Iterable[str]) -> str:
    near = difflib.get_close_matches(name, known, n=1)
    return f"Did you mean {near[0]!r}?" if near else f"Choose from {', '.join(known)}."
