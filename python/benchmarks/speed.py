"""Times bethegen against C# on stock kernels, by turns in one run, and prints the best time of each side."""

import os
import subprocess
import timeit
from collections.abc import Callable
from pathlib import Path

import numpy as np

import bethegen
from bethegen._processor import best_library

TURNS = 4

# The job, the sites, the root sets of a batch, and the calls in a turn.
JOBS = [("spectrum", 16, 0, 1), ("equations", 12, 1024, 5000), ("equations", 12, 65_536, 200)]

# What holds the JIT to the instructions of each library.
JIT_LIMITS = {"avx512": {}, "avx2": {"DOTNET_EnableAVX512": "0"}, "baseline": {"DOTNET_EnableAVX": "0"}}


def python_side(job: str, sites: int, sets: int) -> Callable[[], object]:
    """One call of a job, with its result arrays."""
    chain: bethegen.ModelKeywords = {"sites": sites, "delta": 0.6, "left": 0.3, "right": 0.17}
    if job == "spectrum":
        return lambda: bethegen.spectrum(progress=False, **chain)
    model = bethegen.Model(**chain)
    roots = np.random.default_rng(1).random((sets, 2 * model.root_count)).view(np.complex128)
    return lambda: model.equations(roots)


def main() -> None:
    """Prints a row for each job."""
    level = best_library().stem
    command = ["dotnet", "run", "-c", "Release", str(Path(__file__).with_name("peer.cs"))]
    environment = os.environ | JIT_LIMITS[level]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True, env=environment) as peer:
        assert peer.stdin is not None
        assert peer.stdout is not None
        print(f"| job, with {level} | C# | Python | ratio |\n|---|--:|--:|--:|")
        for job, sites, sets, repeats in JOBS:
            work, theirs, ours = python_side(job, sites, sets), np.inf, np.inf
            for _ in range(TURNS):
                print(job, sites, sets, repeats, file=peer.stdin, flush=True)
                theirs = min(theirs, float(peer.stdout.readline()))
                ours = min(ours, *timeit.repeat(work, number=1, repeat=repeats))
            name = f"{job}, N = {sites}" + (f", {sets:,} root sets" if sets else "")
            print(f"| {name} | {theirs * 1e3:.4g} ms | {ours * 1e3:.4g} ms | {ours / theirs:.2f} |", flush=True)


if __name__ == "__main__":
    main()
