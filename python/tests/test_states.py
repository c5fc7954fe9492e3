import copy
import pickle

import dense
import numpy as np
import pytest
from numpy.testing import assert_allclose

import bethegen

CHAINS = [
    {"sites": 6, "delta": 0.6, "left": 0.3, "right": 0.17},
    {"sites": 6, "delta": 0},
    {"sites": 5, "delta": -1},
    {"sites": 6, "delta": 1, "ring": True},
    {"sites": 5, "delta": 1.7, "ring": True, "twist": 0.4},
    {"sites": 4, "delta": 0.6, "left": (0.4, 0.1, 0.3), "right": (-0.2, 0.5, 0.17)},
]


@pytest.mark.parametrize("chain", CHAINS)
def test_vectors_and_what_follows_from_them(chain):
    spectrum, s = bethegen.spectrum(**chain), dense.Sites([0.5] * chain["sites"])
    vectors = spectrum.vectors()
    assert_allclose(dense.chain(**chain) @ vectors.T, vectors.T * spectrum.energies, atol=1e-9)
    assert_allclose(vectors.conj() @ vectors.T, np.eye(len(spectrum)), atol=1e-9)

    means = np.einsum("ki,ij,kj->k", vectors.conj(), s("+", 0) @ s("z", 1) @ s("-", 3), vectors)
    assert_allclose(spectrum.expectations("+z-", [0, 1, 3]), means, atol=1e-9)
    assert spectrum[2].expectation("+z-", (0, 1, 3)) == pytest.approx(means[2], abs=1e-9)

    weights = np.linalg.svd(vectors[1].reshape(4, -1), compute_uv=False) ** 2
    assert spectrum[1].entropy(2) == pytest.approx(-sum(w * np.log(w) for w in weights if w > 0), abs=1e-9)

    before = bethegen.lowest(sites=chain["sites"], delta=0.3, left=0.5)
    overlaps = np.abs(vectors.conj() @ before.vector()) ** 2
    assert_allclose(spectrum.overlaps(before), overlaps, atol=1e-9)
    assert spectrum[-1].overlap(before) == pytest.approx(overlaps[-1], abs=1e-9)


@pytest.mark.parametrize(("operator", "magnons"), [("z", 3), ("-", 4), ("+", 2)])
def test_transitions(operator, magnons):
    state, other = (bethegen.spectrum(**CHAINS[0], magnons=m)[n] for m, n in [(3, 0), (magnons, 2)])
    element = other.vector().conj() @ dense.Sites([0.5] * 6)(operator, 5) @ state.vector()
    assert abs(element) > 1e-2
    assert state.transition(operator, 5, other) == pytest.approx(abs(element) ** 2, abs=1e-10)


def test_averages():
    state = bethegen.lowest(**CHAINS[0])
    bond = np.mean([state.expectation("zz", [n, n + 1]) for n in range(5)])
    averages = state.averages()
    expected = [state.expectation("z", 0), state.expectation("z", 5), bond]
    assert_allclose([averages.left, averages.right, averages.bond], expected, atol=1e-10)


@pytest.mark.parametrize("model", [{"levels": [0, 1, 2, 3.5], "coupling": 0.7}, {"bath": [1, 0.7, 0.4], "field": 0.2}])
def test_vectors_of_gaudin_models(model):
    state = bethegen.lowest(**model)
    matrix = (dense.pairing if "levels" in model else dense.central_spin)(**model, magnons=None)
    assert_allclose(matrix @ state.vector(), state.energy * state.vector(), atol=1e-10)


def test_eigenvalues_of_a_state_whose_roots_are_infinite():
    state, points = bethegen.spectrum(**CHAINS[3])[-1], np.array([[0.3, 0.5j]])
    assert not state.regular
    values = state.eigenvalue(points)
    assert values.shape == (1, 2)
    assert_allclose(
        bethegen.Model(**CHAINS[3]).transfer(0.5j, state.vector()), values[0, 1] * state.vector(), atol=1e-7
    )


@pytest.mark.parametrize("index", [slice(3, None, 4), [7, 2], np.arange(20) % 3 == 1, slice(0)])
def test_a_selection_keeps_rows_and_states_together(index):
    spectrum = bethegen.spectrum(**CHAINS[3])
    chosen = spectrum[index]
    assert np.array_equal(chosen.momenta, spectrum.momenta[index])
    assert np.array_equal(chosen.vectors(), spectrum.vectors()[index])
    assert [state.energy for state in chosen] == spectrum.energies[index].tolist()
    assert np.array_equal(chosen[::-1].vectors(), spectrum.vectors()[index][::-1])


@pytest.mark.parametrize("index", [6, -7, 1.5, (0, 1), None, "a"])
def test_a_bad_index(index):
    with pytest.raises(IndexError):
        bethegen.spectrum(sites=4)[index]


def test_a_state_outlives_its_spectrum_and_can_be_copied():
    state = copy.deepcopy(bethegen.spectrum(sites=2, delta=1)[0])
    assert_allclose(np.abs(state.vector()) ** 2, [0, 0.5, 0.5, 0], atol=1e-14)


def test_pickling_keeps_the_arrays_and_refuses_the_rest():
    spectrum = bethegen.spectrum(sites=4)
    loaded = pickle.loads(pickle.dumps(spectrum))
    assert np.array_equal(loaded.roots, spectrum.roots)
    assert (loaded.complete, loaded[1].energy) == (True, spectrum.energies[1])
    with pytest.raises(RuntimeError, match="pickled"):
        loaded[0].vector()


def test_results_print_as_what_they_are():
    spectrum = bethegen.spectrum(sites=2, delta=1)
    assert repr(spectrum).endswith("delta=1, left=0, right=0: 2 of 2 states, complete>")
    assert repr(spectrum[0]).endswith("; energy -0.75; total_spin 0>")
