"""A model's kernels, at any roots."""

import copy
from collections.abc import Mapping
from typing import Self, Unpack

from numpy.typing import ArrayLike

from ._calls import call
from ._encoding import ComplexArray, complex_array
from ._kernels import NO_POINTS, Kernel, map_rows
from ._keywords import ModelKeywords, checked


class Model:
    """The kernels of a chain or a Gaudin model. It is immutable, and can be shared between threads and pickled.

    The last axis of an argument holds one set of roots, or one state, and any axes before it make a batch. An array of
    complex128 in C order is read in place. Roots need not solve the equations; at a pole a kernel gives inf or nan.

    Args:
        threads: The most threads for one call; one for each core by default.
        **model: See `ModelKeywords`.

    Attributes:
        sites: N.
        root_count: The roots of a state: M, or Σ 2s where a field has x, y and z.
        dimension: The length of a state, Π (2s + 1); None if the chain is too long to have states.
        eta: η of a chain, with Δ = cosh η; None for a Gaudin model.
    """

    def __init__(self, *, threads: int | None = None, **model: Unpack[ModelKeywords]) -> None:
        self.__setstate__(("model", checked(model, threads=threads)))

    @classmethod
    def triangular(
        cls,
        *,
        spins: ArrayLike,
        magnons: int,
        eta: complex,
        xi: ArrayLike,
        psi: ArrayLike,
        kappa: ArrayLike = (1, 1),
        inhomogeneities: ArrayLike | None = None,
        threads: int | None = None,
    ) -> Self:
        """The open chain with triangular ends, in the parameters of arXiv:1705.02235.

        Args:
            spins: The spin of each site.
            magnons: M.
            eta: η.
            xi: (ξ⁻, ξ⁺), for the left end and the right.
            psi: (ψ⁻, ψ⁺).
            kappa: (κ⁻, κ⁺).
            inhomogeneities: The α_m; by default all are −η/2, which is the homogeneous chain.
            threads: The most threads for one call.
        """
        model = cls.__new__(cls)
        arguments = {"spins": spins, "magnons": magnons, "eta": eta, "xi": xi, "psi": psi, "kappa": kappa}
        model.__setstate__(("triangular", {**arguments, "inhomogeneities": inhomogeneities, "threads": threads}))
        return model

    def eigenvalue(self, lam: ArrayLike, roots: ArrayLike) -> ComplexArray:
        """Λ(λ), or a Gaudin model's χ(λ), with the batch axes of `roots` and then the axes of `lam`."""
        points, sets = complex_array("lam", lam), self._roots(roots)
        result = map_rows(self._handle, Kernel.EIGENVALUE, points, sets, points.size, self._cost)
        return result.reshape(sets.shape[:-1] + points.shape)[()]

    def equations(self, roots: ArrayLike) -> ComplexArray:
        """The Bethe equations F, or a Gaudin model's f, one for each root. All vanish on a solution."""
        return map_rows(self._handle, Kernel.EQUATIONS, NO_POINTS, self._roots(roots), self.root_count, self._cost)

    def coefficients(self, roots: ArrayLike) -> ComplexArray:
        """The 2^M coefficients b of an open chain's Bethe vector. Bit i of an index leaves out 𝓑(roots[i])."""
        sets = self._roots(roots)
        # An empty batch lets the library refuse a table before room is made for it.
        map_rows(self._handle, Kernel.COEFFICIENTS, NO_POINTS, NO_POINTS, 0, 0)
        return map_rows(self._handle, Kernel.COEFFICIENTS, NO_POINTS, sets, 1 << self.root_count, self._cost)

    def transfer(self, lam: complex, state: ArrayLike) -> ComplexArray:
        """The transfer matrix t(λ), or a Gaudin model's τ(λ), applied to a state of `dimension` amplitudes."""
        point, dimension = complex_array("lam", lam), self._state_length()
        if point.ndim:
            raise TypeError(f"lam has the shape {point.shape}; give one number.")
        states = _rows("state", state, dimension)
        return map_rows(self._handle, Kernel.TRANSFER, point, states, dimension, self.sites)

    def bethe_vector(self, roots: ArrayLike) -> ComplexArray:
        """The Bethe vector, not normalised. For an eigenvector, `State.vector` is safer: it checks its result."""
        cost = self.sites * max(self.root_count, 1)
        return map_rows(self._handle, Kernel.BETHE_VECTOR, NO_POINTS, self._roots(roots), self._state_length(), cost)

    def __repr__(self) -> str:
        return f"<Model of {self.sites} sites and {self.root_count} roots>"

    def __getstate__(self) -> tuple[str, Mapping[str, object]]:
        return self._recipe

    def __setstate__(self, recipe: tuple[str, Mapping[str, object]]) -> None:
        self._handle, reply = call(*recipe)
        # A copy, since the caller may go on to change an array.
        self._recipe = copy.deepcopy(recipe)
        self.sites: int = reply["sites"]
        self.root_count: int = reply["root_count"]
        self.dimension: int | None = reply["dimension"]
        self.eta: complex | None = reply["eta"]
        self._cost = self.sites + self.root_count

    def _roots(self, roots: ArrayLike) -> ComplexArray:
        return _rows("roots", roots, self.root_count)

    def _state_length(self) -> int:
        if self.dimension is None:
            raise ValueError(f"A state of these {self.sites} sites is too large to hold; choose fewer sites.")
        return self.dimension


def _rows(name: str, values: ArrayLike, length: int) -> ComplexArray:
    array = complex_array(name, values)
    if array.shape[-1:] != (length,):
        raise ValueError(f"{name} has the shape {array.shape}; its last axis must have {length} values.")
    return array
