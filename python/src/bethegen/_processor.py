"""Picks the library that this processor can run."""

import importlib
import os
from collections.abc import Mapping
from pathlib import Path

# What each library needs beyond the one before it. A library that lacks an instruction aborts the process.
_NEEDS = {
    "baseline": (),
    "avx2": ("SSE42", "POPCNT", "AVX", "AVX2", "FMA3", "F16C"),
    "avx512": ("AVX512F", "AVX512BW", "AVX512CD", "AVX512DQ", "AVX512VL"),
}

# Only later versions of numpy report these. Every processor with AVX2 has them, unless a hypervisor hides one.
_COMPANIONS = ("BMI", "BMI2", "LZCNT", "MOVBE")


def usable_levels(features: Mapping[str, bool], widest: str) -> list[str]:
    """The libraries that a processor with these features can run, from the baseline up to `widest`."""
    if widest not in _NEEDS:
        raise ValueError(f"BETHEGEN_INSTRUCTIONS is {widest!r}; give one of {', '.join(_NEEDS)}.")
    levels = []
    for level, needs in _NEEDS.items():
        if not all(features.get(name, False) for name in needs):
            break
        levels.append(level)
        if level == widest or not all(features.get(name, True) for name in _COMPANIONS):
            break
    return levels


def best_library() -> Path:
    """The widest library that is installed, allowed and safe to load."""
    installed = {file.stem: file for file in (Path(__file__).parent / "_libraries").glob("*")}
    for level in reversed(usable_levels(_features(), os.environ.get("BETHEGEN_INSTRUCTIONS") or "avx512")):
        if level in installed:
            return installed[level]
    raise ImportError("This copy of bethegen has no native library. Install it with pip, which builds one.")


def _features() -> Mapping[str, bool]:
    # numpy has asked both the processor and the operating system. Its table is private; without it the baseline runs.
    try:
        features: Mapping[str, bool] = importlib.import_module("numpy._core._multiarray_umath").__cpu_features__
    except (ImportError, AttributeError):
        return {}
    return features
