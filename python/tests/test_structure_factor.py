import dense
import numpy as np
import pytest
from numpy.testing import assert_allclose

import bethegen

ENDS = [{"ring": True}, {}, {"left": 0.3, "right": -0.4}]


@pytest.mark.parametrize("operator", ["z", "+", "-"])
@pytest.mark.parametrize("ends", ENDS)
@pytest.mark.parametrize("delta", [0, 1, -1, *np.random.default_rng(1).uniform(-1, 2, 2)])
def test_against_diagonalisation(delta, ends, operator):
    s, chain = dense.Sites([0.5] * 6), {"sites": 6, "delta": delta, **ends}
    lines = bethegen.structure_factor(operator=operator, target=1, magnons=2, **chain)
    assert (lines.complete, lines.saturation) == (True, pytest.approx(1, abs=1e-9))

    energies, vectors = np.linalg.eigh(dense.chain(**chain, magnons=2))
    ground = np.zeros(2**6, complex)
    ground[s.magnons == 2] = vectors[:, 0]
    images = np.array([s(operator, n) @ ground for n in range(6)])
    images -= np.outer(images @ ground.conj(), ground)
    sources = np.fft.fft(images, axis=0, norm="ortho") if "ring" in ends else images[-1:]
    levels, finals = np.linalg.eigh(dense.chain(**chain))
    weights, gaps = np.abs(sources @ finals.conj()) ** 2, levels - energies[0]

    frequencies, width = np.linspace(-3, 5, 81), 0.1
    shapes = np.exp(-(((gaps[:, None] - frequencies) / width) ** 2) / 2) / (width * np.sqrt(2 * np.pi))
    assert_allclose(lines.broaden(frequencies, width), weights @ shapes, atol=1e-7)
    assert_allclose(lines.static, weights.sum(axis=1), atol=1e-8)
    assert_allclose(np.bincount(lines.modes, lines.weights * lines.gaps, len(sources)), weights @ gaps, atol=1e-7)
    assert lines.sum_rule == pytest.approx(weights.sum(), abs=1e-9)
    distance = 2 if "ring" in ends else 0
    assert lines.correlation(distance) == pytest.approx(np.vdot(images[distance - 1], images[-1]), abs=1e-8)


def test_stopping_short_warns_and_names_the_keyword():
    with pytest.warns(bethegen.IncompleteWarning, match="max_lines"):
        lines = bethegen.structure_factor(sites=40, ring=True, max_lines=10)
    assert not lines.complete
    assert lines.saturation == pytest.approx(lines.weights.sum() / lines.sum_rule)
