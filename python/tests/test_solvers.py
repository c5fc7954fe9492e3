import dense
import numpy as np
import pytest
from numpy.testing import assert_allclose

import bethegen


def seeded_chain(seed):
    """Each kind of ends with each round Δ, and with generic ones."""
    random = np.random.default_rng(seed)
    sites = int(random.integers(3, 9))
    chain = {"sites": sites, "magnons": int(random.integers(sites + 1))}
    chain["delta"] = [0, 1, -1, 0.5, random.uniform(-1, 1), random.uniform(-2.5, 2.5)][seed % 6]
    left, right = random.uniform(-1, 1, 2)
    return (
        chain | [{}, {"left": left, "right": right}, {"ring": True}, {"ring": True, "twist": 3 * left}][seed // 6 % 4]
    )


def assert_solvers_match(model, matrix):
    expected = np.linalg.eigvalsh(matrix)
    spectrum = bethegen.spectrum(**model)
    assert (spectrum.complete, spectrum.expected_count, spectrum.incomplete_reason) == (True, len(expected), None)
    assert spectrum.energies.dtype == np.float64
    assert np.all(np.diff(spectrum.energies) >= 0)
    assert_allclose(spectrum.energies, expected, rtol=0, atol=1e-10)
    assert bethegen.lowest(**model).energy == pytest.approx(expected[0], abs=1e-10)
    count = min(4, len(expected))
    assert_allclose(bethegen.lowest(count=count, **model).energies, expected[:count], rtol=0, atol=1e-10)


@pytest.mark.parametrize("seed", range(48))
def test_chains(seed):
    model = seeded_chain(seed)
    assert_solvers_match(model, dense.chain(**model))


@pytest.mark.parametrize("labels", [{"mode": 3}, {"total_spin": 2}, {"mode": -4, "total_spin": 1}])
def test_one_momentum_or_spin(labels):
    ring = {"sites": 8, "delta": 1, "ring": True}
    whole, block = bethegen.spectrum(**ring), bethegen.spectrum(**ring, **labels)
    modes = np.round(whole.momenta * 8 / (2 * np.pi))
    kept = (modes == labels.get("mode", modes) % 8) & (whole.total_spins == labels.get("total_spin", whole.total_spins))
    assert (block.complete, block.expected_count) == (True, kept.sum())
    assert_allclose(block.energies, whole.energies[kept], rtol=0, atol=1e-12)


@pytest.mark.parametrize("delta", [0, 1, -1, 0.6, -1.7])
def test_tilted_fields(delta):
    left, right = np.random.default_rng(1).uniform(-1, 1, (2, 3))
    model = {"sites": 4, "delta": delta, "left": left, "right": tuple(right)}
    assert_solvers_match(model, dense.chain(**model))


@pytest.mark.parametrize("seed", range(4))
def test_pairing_and_central_spin(seed):
    random = np.random.default_rng(seed)
    values, strength = (random.uniform(0.2, 3, 5), random.uniform(-1, 1)) if seed else (range(1, 6), 1)
    pairs = {"levels": values, "coupling": strength, "magnons": 2}
    assert_solvers_match(pairs, dense.pairing(**pairs))
    dot = {"bath": values, "field": strength if seed else 0, "magnons": 3}
    assert_solvers_match(dot, dense.central_spin(**dot))


def test_ring_of_spin_one():
    assert_solvers_match({"sites": 4, "spins": 1, "delta": 1, "ring": True}, dense.spin_one_ring(4, magnons=4))


def test_complex_fields_give_complex_energies():
    model = {"sites": 6, "magnons": 3, "delta": 0.4, "left": 0.3 + 0.5j, "right": -0.2j}
    energies = bethegen.spectrum(**model).energies
    assert energies.dtype == np.complex128
    assert np.all(np.diff(energies.real) >= 0)
    dense.assert_same_values(energies, np.linalg.eigvals(dense.chain(**model)), 1e-10)


@pytest.mark.parametrize("rational", [False, True])
def test_gaudin_ring(rational):
    alphas, s = [0.1, 0.7, -0.5, 1.3], dense.Sites([0.5, 1, 0.5, 0.5])
    spectrum = bethegen.spectrum(gaudin=alphas, spins=s.spins, ring=True, field=0.4, rational=rational, magnons=2)
    assert spectrum.energies is None
    for m, alpha in enumerate(alphas):
        gaps = {n: alpha - other for n, other in enumerate(alphas) if n != m}
        terms = [s.bond(m, n) / x if rational else s.bond(m, n, np.cosh(x)) / np.sinh(x) for n, x in gaps.items()]
        matrix, vectors = 0.4 * s("z", m) + sum(terms), spectrum.vectors().T
        assert_allclose(matrix @ vectors, vectors * spectrum.gaudin_energies[:, m], atol=1e-9)
        dense.assert_same_values(spectrum.gaudin_energies[:, m], np.linalg.eigvalsh(s.sector(matrix, 2)), 1e-10)


@pytest.mark.parametrize("family", [{"left": 0.3, "right": 0.1}, {"gaudin": [0.2, 0.7, 1.1], "xi": 0.4 + 0.2j}])
def test_models_without_a_hamiltonian_give_the_transfer_matrix(family):
    s = dense.Sites([0.5, 1, 1.5])
    spectrum = bethegen.spectrum(spins=s.spins, magnons=2, probe=0.3 + 0.2j, **family)
    assert (spectrum.energies, spectrum[0].energy, spectrum.probe) == (None, None, 0.3 + 0.2j)
    assert spectrum[1].eigenvalue() == spectrum.eigenvalues[1]
    matrix = bethegen.Model(**spectrum.parameters).transfer(spectrum.probe, np.eye(len(s.magnons))).T
    expected = np.linalg.eigvals(s.sector(matrix, 2))
    dense.assert_same_values(spectrum.eigenvalues, expected, 1e-10 * np.abs(expected).max())


def test_labels_of_the_heisenberg_ring():
    spectrum, s = bethegen.spectrum(sites=6, delta=1, ring=True), dense.Sites([0.5] * 6)
    vectors = spectrum.vectors()
    shifted = np.moveaxis(vectors.reshape(-1, *[2] * 6), -1, 1).reshape(vectors.shape)
    assert_allclose(shifted, np.exp(1j * spectrum.momenta)[:, None] * vectors, atol=1e-9)
    casimir = sum(s.bond(m, n) for m in range(6) for n in range(6))
    assert_allclose(casimir @ vectors.T, vectors.T * spectrum.total_spins * (spectrum.total_spins + 1), atol=1e-9)
    assert np.array_equal(np.isinf(spectrum.roots).sum(axis=1), spectrum.total_spins)
    assert not spectrum.regular[spectrum.total_spins > 0].any()


def test_roots_give_the_energies():
    spectrum = bethegen.spectrum(sites=12, magnons=6, delta=0.6, left=0.3, right=0.17)
    roots, eta = spectrum.roots, spectrum.eta
    assert (roots.shape, roots.dtype, spectrum.momenta, spectrum.total_spins) == ((924, 6), np.complex128, None, None)
    magnons = np.sinh(eta) ** 2 / (2 * np.sinh(roots) * np.sinh(roots + eta))
    assert_allclose(11 * 0.6 / 4 + (0.3 + 0.17) / 2 + magnons.sum(axis=1), spectrum.energies, rtol=0, atol=1e-10)


def test_long_chain_has_its_closed_form():
    state = bethegen.lowest(sites=1000, delta=0.5, left=-0.25, right=-0.25)
    assert isinstance(state.energy, float)
    assert state.energy == pytest.approx(-(3 * 1000 - 1) / 8, rel=1e-13)


def test_a_state_above_half_filling_is_marked_as_reversed():
    state = bethegen.lowest(sites=40, magnons=30)
    assert (state.reversed, state.regular, state.roots.shape) == (True, False, (10,))


def test_defaults_are_filled_in():
    assert bethegen.spectrum().parameters == {
        "sites": 10,
        "magnons": 5,
        "spins": 0.5,
        "delta": 0.6,
        "left": 0,
        "right": 0,
    }


def test_an_incomplete_spectrum_warns_at_the_callers_line():
    # Λ is past the range of a double, so the trace cannot confirm the states.
    with pytest.warns(bethegen.IncompleteWarning, match="spectrum is incomplete") as caught:
        spectrum = bethegen.spectrum(sites=70, magnons=1, delta=1e6, left=0.3)
    assert caught[0].filename == __file__
    assert not spectrum.complete
    assert spectrum.incomplete_reason in str(caught[0].message)


def test_a_solver_that_fails_has_its_own_exception():
    with pytest.raises(bethegen.SolverError, match="incomplete") as caught:
        bethegen.lowest(sites=70, magnons=1, delta=1e6, left=0.3j)
    assert caught.value.reason == "not_converged"
