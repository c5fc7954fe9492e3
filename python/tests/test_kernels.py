import json
import pickle
import tracemalloc
from pathlib import Path

import numpy as np
import pytest
from numpy.testing import assert_allclose

import bethegen

# The definitions at 60 digits, which the C# tests use too.
CASES = json.loads((Path(__file__).parents[2] / "tests/BetheGen.Tests/Cases/kernels.json").read_text("utf-8"))

PAPER = {"spins": [0.5, 1, 0.5], "magnons": 2, "eta": 0.2 + 0.4j, "xi": (0.7, -0.4), "psi": (0.3, 0.5)}


def numbers(pairs):
    return np.array(pairs, float).reshape(-1, 2) @ [1, 1j]


def random_complex(*shape):
    return np.random.default_rng(1).normal(size=(*shape, 2)) @ [1, 1j]


def every_kernel(model):
    """Each as a function of one array, with the length of its last axis."""
    return [
        (lambda roots: model.eigenvalue([0.3, 0.1j, 2], roots), model.root_count),
        (model.equations, model.root_count),
        (model.coefficients, model.root_count),
        (model.bethe_vector, model.root_count),
        (lambda state: model.transfer(0.3, state), model.dimension),
    ]


@pytest.mark.parametrize("case", CASES, ids=lambda case: case["name"])
def test_reference_values(case):
    ends = {name: numbers([case["left"][name], case["right"][name]]) for name in ("xi", "psi", "kappa")}
    (eta, lam), roots = numbers([case["eta"], case["lambda"]]), numbers(case["roots"])
    alphas = numbers(case["inhomogeneities"])
    model = bethegen.Model.triangular(spins=case["spins"], magnons=len(roots), eta=eta, inhomogeneities=alphas, **ends)
    kernels = {
        "eigenvalue": lambda: model.eigenvalue(lam, roots),
        "equations": lambda: model.equations(roots),
        "coefficients": lambda: model.coefficients(roots),
        "transfer": lambda: model.transfer(lam, numbers(case["state"])),
        "vector": lambda: model.bethe_vector(roots),
    }
    assert "eigenvalue" in case["expected"]
    for name in kernels.keys() & case["expected"].keys():
        expected = case["expected"][name]
        assert np.all(np.abs(kernels[name]() - numbers(expected["values"])) <= 1e-10 * np.array(expected["scales"])), (
            name
        )


@pytest.mark.parametrize(
    "family",
    [
        {"sites": 5, "left": 0.3, "right": 0.17},
        {"sites": 3, "spins": 1, "magnons": 2, "ring": True, "twist": 0.3},
        {"sites": 3, "left": (0.4, 0.1, 0.3), "right": (-0.2, 0.5, 0.17)},
        {"levels": [0, 1, 2, 3], "coupling": 0.3},
        {"gaudin": [0.2, 0.7, 1.1, 1.6], "xi": 0.4},
    ],
)
def test_kernels_on_the_solutions_of_every_family(family):
    model, state = bethegen.Model(**family), bethegen.spectrum(**family)[0]
    assert np.abs(model.equations(state.roots)).max() < 1e-8 * np.abs(model.equations(state.roots + 0.01)).max()
    vector = model.bethe_vector(state.roots)
    image = model.transfer(0.8, vector)
    assert_allclose(image, model.eigenvalue(0.8, state.roots) * vector, rtol=0, atol=1e-9 * np.abs(image).max())


@pytest.mark.parametrize(("kernel", "length"), every_kernel(bethegen.Model.triangular(**PAPER)))
def test_batches_in_any_layout(kernel, length, monkeypatch):
    batch = random_complex(3, 7, length)
    expected = np.array([[kernel(row) for row in rows] for rows in batch])
    unaligned = np.frombuffer(b"\0" + batch.tobytes(), complex, offset=1).reshape(batch.shape)
    for layout in batch, batch.tolist(), np.asfortranarray(batch), batch.astype(">c16"), unaligned:
        assert_allclose(kernel(layout), expected, rtol=1e-12)
    assert_allclose(kernel(batch[::-1, ::2]), expected[::-1, ::2], rtol=1e-12)
    assert_allclose(kernel(batch.real), kernel(batch.real + 0j), rtol=0)
    assert kernel(batch[:0]).shape == (0, *expected.shape[1:])

    monkeypatch.setattr("bethegen._kernels._PIECE", 50)
    assert_allclose(kernel(batch), expected, rtol=1e-12)


def test_an_array_in_the_right_layout_is_not_copied():
    model, roots = bethegen.Model(sites=12), random_complex(20_000, 6)

    def peak_bytes(argument):
        tracemalloc.start()
        model.equations(argument)
        peak = tracemalloc.get_traced_memory()[1]
        tracemalloc.stop()
        return peak

    assert peak_bytes(roots) < 1.1 * roots.nbytes
    assert peak_bytes(roots[::-1]) > 1.9 * roots.nbytes


def test_a_pole_gives_what_arithmetic_gives():
    model = bethegen.Model.triangular(**PAPER, inhomogeneities=[0.1, 0.2, 0.3])
    assert np.isfinite(model.eigenvalue([0.1, np.nan, 0.9], [0.5, 0.6])).tolist() == [False, False, True]


def test_a_model_pickles_as_it_was_made():
    levels = np.arange(4.0)
    model = bethegen.Model(levels=levels, coupling=1)
    levels *= 2
    assert pickle.loads(pickle.dumps(model)).eigenvalue(0.3, [1j, 2j]) == model.eigenvalue(0.3, [1j, 2j])
