import re
import warnings
from fractions import Fraction
from pathlib import Path

import numpy as np
import pytest

import bethegen
from bethegen import Model, lowest, spectrum, structure_factor

STATE = lowest(sites=4)
LINES = structure_factor(sites=4, ring=True)
MODEL = Model(sites=4)
PAPER = {"spins": [0.5, 1], "magnons": 1, "eta": 0.4, "xi": (0.7, -0.4), "psi": (0.3, 0.5)}

WRONG_TYPES = [
    (lambda: spectrum(site=4), "Did you mean 'sites'"),
    (lambda: spectrum(L=4), "Choose from sites, magnons"),
    (lambda: spectrum(sites=4.0), "sites is 4.0; give an integer"),
    (lambda: spectrum(sites=True), "sites is True; give an integer"),
    (lambda: spectrum(sites=[4]), "sites is a list"),
    (lambda: spectrum(delta="1"), 'delta is "1"; give a number'),
    (lambda: spectrum(delta=1j), "delta is complex; give a real number"),
    (lambda: spectrum(ring="no"), "ring is .* True or False"),
    (lambda: spectrum(levels={1, 2}), "levels cannot be of type set"),
    (lambda: spectrum(spins=[0.5, None]), r"spins\[1\] is None"),
    (lambda: spectrum(spins=np.ones((2, 2))), r"spins\[0\] cannot be of type list"),
    (lambda: spectrum(progress="yes"), "progress is 'yes'"),
    (lambda: structure_factor(operator=1), "operator is 1; give a string"),
    (lambda: STATE.overlap(spectrum(sites=4)), "other is of type Spectrum"),
    (lambda: STATE.entropy(None), "cut is None"),
    (lambda: STATE.eigenvalue(), "no probe"),
    (lambda: MODEL.equations(["1", "2"]), "roots holds values of type"),
    (lambda: MODEL.equations([None, 1]), "roots holds values of type object"),
    (lambda: MODEL.transfer([1, 2], np.ones(16)), "give one number"),
]

WRONG_VALUES = [
    (lambda: spectrum(sites=0), "sites: There are 0 sites"),
    (lambda: spectrum(sites=2**32 + 4), "sites: 4294967300 is out of range"),
    (lambda: spectrum(sites=4, magnons=5), "magnons: .* from 0 to 4"),
    (lambda: spectrum(sites=60), "max_states"),
    (lambda: spectrum(mode=1), "mode: Only a ring"),
    (lambda: spectrum(total_spin=1), "total_spin: The total spin is conserved only"),
    (lambda: spectrum(delta=np.nan), "delta: .* not finite"),
    (lambda: spectrum(delta=10**400), "delta: .* not finite"),
    (lambda: spectrum(left=complex(0, np.inf)), "left: .* not finite"),
    (lambda: spectrum(ring=True, left=0.3), "left: A ring has no ends"),
    (lambda: spectrum(spins=0.7), "spins"),
    (lambda: spectrum(levels=range(10**15), coupling=1), "levels has more than"),
    (lambda: spectrum(threads=0), "threads: Give at least 1"),
    (lambda: lowest(sites=2, count=3), "count: The sector has only 2 states"),
    (lambda: structure_factor(operator="x"), "operator: Give z, plus or minus"),
    (lambda: structure_factor(time_limit=-1), "time_limit"),
    (lambda: STATE.entropy(5), "cut: .* from 0 to 4"),
    (lambda: STATE.expectation("z", 4), "site: .* from 0 to 3"),
    (lambda: STATE.expectation("zz", [0]), "1 sites for 2 operators"),
    (lambda: STATE.expectation("x", [0]), "operators: Give a string of z"),
    (lambda: STATE.overlap(lowest(sites=6)), "different sites"),
    (lambda: lowest(sites=40).vector(), "past the limit"),
    (lambda: spectrum(sites=24, magnons=1).vectors(), "Take a slice"),
    (lambda: LINES.broaden([1], 0), "width: .* above 0"),
    (lambda: MODEL.equations([1, 2, 3, 4]), r"shape \(4,\); its last axis must have 2"),
    (lambda: MODEL.transfer(1, np.ones(15)), "must have 16"),
    (lambda: Model(sites=40).bethe_vector(np.ones(20)), "too large"),
    (lambda: Model(sites=100).coefficients(np.ones(50)), "past the limit"),
    (lambda: Model(sites=4, ring=True).coefficients([1, 2]), "no coefficients"),
    (lambda: Model(levels=[1, 2], coupling=1).coefficients([1]), "no coefficients"),
    (lambda: Model.triangular(**PAPER | {"xi": 1}), "xi: Give two values"),
    (lambda: Model.triangular(**PAPER | {"eta": 0}), "η"),
]

ODD_VALUES = [
    *(
        None,
        True,
        -1,
        0,
        1,
        3,
        2**31 - 1,
        -(2**31),
        2**64,
        0.5,
        -0.0,
        5e-324,
        1e-300,
        1e300,
        np.inf,
        np.nan,
        1j,
        1e308j,
    ),
    *(
        "",
        "\0",
        "\ud800",
        b"1",
        [],
        [[]],
        [1, 1],
        [0, 1e-300, 1e300],
        [np.nan],
        (1j, 1, 0),
        {},
        object(),
        np.empty((0, 3)),
    ),
]


@pytest.mark.parametrize(("action", "cause"), WRONG_TYPES, ids=[cause for _, cause in WRONG_TYPES])
def test_wrong_types(action, cause):
    with pytest.raises(TypeError, match=cause):
        action()


@pytest.mark.parametrize(("action", "cause"), WRONG_VALUES, ids=[cause for _, cause in WRONG_VALUES])
def test_wrong_values(action, cause):
    with pytest.raises(ValueError, match=cause) as caught:
        action()
    assert not re.search(r"\n|\(Parameter|MaxStates|BetheVector", str(caught.value))


@pytest.mark.parametrize(
    ("function", "arguments"),
    [
        (spectrum, {"sites": 3, "magnons": 1, "delta": 1, "left": 0, "probe": 1, "max_states": 99, "threads": 1}),
        (spectrum, {"gaudin": [1, 2], "xi": 0.3, "rational": False, "ring": False}),
        (spectrum, {"bath": [1, 2], "field": 1, "spins": 0.5}),
        (lowest, {"levels": [1, 2], "coupling": 1, "count": 1}),
        (lowest, {"sites": 3, "delta": 0.5, "ring": True, "twist": 1, "count": 2}),
        (structure_factor, {"sites": 4, "right": 0, "operator": "z", "target": 0.5, "max_lines": 99, "time_limit": 9}),
        (Model.triangular, PAPER | {"kappa": (1, 1), "inhomogeneities": None, "threads": 1}),
        (STATE.expectation, {"operators": "z", "sites": 0}),
        (STATE.transition, {"operator": "z", "site": 0, "other": STATE}),
        (STATE.eigenvalue, {"lam": 1}),
        (LINES.broaden, {"frequencies": [1], "width": 1}),
        (LINES.correlation, {"distance": 1}),
        (MODEL.eigenvalue, {"lam": 1, "roots": [1, 2]}),
        (MODEL.coefficients, {"roots": [1, 2]}),
        (MODEL.transfer, {"lam": 1, "state": np.ones(16)}),
    ],
    ids=lambda value: getattr(value, "__name__", ""),
)
def test_an_odd_value_gets_a_result_or_one_of_our_errors(function, arguments):
    function(**arguments)
    faults = []
    for name in arguments:
        for value in ODD_VALUES:
            try:
                with warnings.catch_warnings(action="ignore", category=bethegen.IncompleteWarning):
                    function(**arguments | {name: value})
            except (TypeError, ValueError, bethegen.SolverError):
                pass
            except Exception as error:
                faults.append(f"{name}={value!r}: {error!r}")
    assert not faults


def test_numpy_scalars_and_fractions_are_numbers():
    given = spectrum(sites=np.int8(4), delta=np.array(0.5), spins=Fraction(1, 2), ring=np.True_, twist=np.float32(1))
    assert np.array_equal(given.energies, spectrum(sites=4, delta=0.5, ring=True, twist=1).energies)


def test_the_keywords_are_the_options_of_the_command():
    source = (Path(__file__).parents[2] / "tool/Requests/Request.cs").read_text("utf-8")
    options = {name.lower() for name in re.findall(r"(\w+) \{ get; init; \}", source)}
    assert options == {*bethegen.ModelKeywords.__annotations__, "probe"}
