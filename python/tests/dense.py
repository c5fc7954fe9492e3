"""Hamiltonians as numpy matrices, written from the manual's formulas and with no help from the package."""

import itertools
from functools import reduce

import numpy as np


class Sites:
    def __init__(self, spins):
        self.spins = list(spins)
        self.count = len(self.spins)
        self.magnons = np.array([sum(levels) for levels in itertools.product(*(range(int(2 * s) + 1) for s in spins))])

    def __call__(self, name, site):
        spin = self.spins[site]
        m = np.arange(spin, -spin - 1, -1)
        plus = np.diag(np.sqrt(spin * (spin + 1) - m[1:] * (m[1:] + 1)), 1)
        local = {"z": np.diag(m), "+": plus, "-": plus.T, "x": (plus + plus.T) / 2, "y": (plus - plus.T) / 2j}[name]
        return reduce(np.kron, [local if n == site else np.eye(int(2 * s) + 1) for n, s in enumerate(self.spins)])

    def bond(self, m, n, delta=1, factor=1):
        flips = factor * self("+", m) @ self("-", n) + self("-", m) @ self("+", n) / factor
        return flips / 2 + delta * self("z", m) @ self("z", n)

    def sector(self, matrix, magnons):
        return matrix if magnons is None else matrix[np.ix_(self.magnons == magnons, self.magnons == magnons)]


def chain(sites, delta, magnons=None, left=0, right=0, ring=False, twist=0):
    s = Sites([0.5] * sites)
    matrix = sum(s.bond(n, n + 1, delta) for n in range(sites - 1))
    if ring:
        matrix = matrix + s.bond(sites - 1, 0, delta, np.exp(1j * twist))
    for site, field in (0, left), (sites - 1, right):
        parts = zip("xyz", field if np.ndim(field) else (0, 0, field), strict=True)
        matrix = matrix + sum(strength * s(axis, site) for axis, strength in parts)
    return s.sector(matrix, magnons)


def pairing(levels, coupling, magnons):
    s = Sites([0.5] * len(levels))
    create = sum(s("-", n) for n in range(s.count))
    filled = sum(2 * level * s("-", n) @ s("+", n) for n, level in enumerate(levels))
    return s.sector(filled - coupling * create @ create.T, magnons)


def central_spin(bath, field, magnons):
    s = Sites([0.5] * (len(bath) + 1))
    return s.sector(field * s("z", 0) + sum(a * s.bond(0, n + 1) for n, a in enumerate(bath)), magnons)


def spin_one_ring(sites, magnons):
    s = Sites([1] * sites)
    bonds = [s.bond(n, (n + 1) % sites) for n in range(sites)]
    return s.sector(sum(bond - bond @ bond for bond in bonds) / 4, magnons)


def assert_same_values(actual, expected, tolerance):
    """Equal as multisets: sorting complex numbers is at the mercy of rounding."""
    assert len(actual) == len(expected)
    rest = list(expected)
    for value in actual:
        nearest = rest.pop(int(np.argmin(np.abs(np.array(rest) - value))))
        assert abs(nearest - value) <= tolerance
