import pytest

from bethegen import _processor

NEHALEM = dict.fromkeys(["SSE42", "POPCNT"], True)
SANDY_BRIDGE = NEHALEM | {"AVX": True}
HASWELL = SANDY_BRIDGE | dict.fromkeys(["AVX2", "FMA3", "F16C"], True)
KNIGHTS_LANDING = HASWELL | dict.fromkeys(["AVX512F", "AVX512CD"], True)
SKYLAKE = KNIGHTS_LANDING | dict.fromkeys(["AVX512BW", "AVX512DQ", "AVX512VL"], True)


@pytest.mark.parametrize(
    ("features", "limit", "expected"),
    [
        ({}, "avx512", "baseline"),
        (SANDY_BRIDGE, "avx512", "baseline"),
        (HASWELL, "avx512", "avx2"),
        (KNIGHTS_LANDING, "avx512", "avx2"),
        (SKYLAKE, "avx512", "avx512"),
        (SKYLAKE, "avx2", "avx2"),
        (SKYLAKE, "baseline", "baseline"),
        (SKYLAKE | {"FMA3": False}, "avx512", "baseline"),
        (SKYLAKE | {"MOVBE": False}, "avx512", "baseline"),
    ],
)
def test_the_widest_safe_library(features, limit, expected):
    assert _processor.usable_levels(features, limit)[-1] == expected


def test_numpy_still_reports_every_feature():
    assert SKYLAKE.keys() <= _processor._features().keys()


def test_a_misspelt_limit(monkeypatch):
    monkeypatch.setenv("BETHEGEN_INSTRUCTIONS", "avx")
    with pytest.raises(ValueError, match="BETHEGEN_INSTRUCTIONS is 'avx'"):
        _processor.best_library()
