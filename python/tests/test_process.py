"""Life inside an interpreter: threads, signals, forks and memory."""

import gc
import subprocess
import sys
import textwrap
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import numpy as np
import pytest

import bethegen
from bethegen._calls import call

on_linux = pytest.mark.skipif(sys.platform != "linux", reason="needs fork, signals and /proc")


def run(script):
    """What a fresh interpreter prints. The timeout only turns a hang into a failure."""
    prelude = "import multiprocessing, os, signal, threading, numpy as np, bethegen\n"
    command = [sys.executable, "-c", prelude + textwrap.dedent(script)]
    result = subprocess.run(command, capture_output=True, text=True, timeout=120, check=False)
    assert result.returncode == 0, result.stderr
    return result.stdout.strip()


def test_python_runs_during_a_call_and_sees_its_progress():
    class EnoughError(Exception):
        pass

    fractions = []

    def watch(fraction):
        fractions.append(fraction)
        if fraction > 0:
            raise EnoughError

    with pytest.raises(EnoughError):
        bethegen.spectrum(sites=18, left=0.3, progress=watch)
    assert 0 < fractions[-1] < 1


def test_the_bar_is_drawn_when_asked_for_and_not_into_a_pipe(capsys, monkeypatch):
    monkeypatch.setattr("bethegen._progress._QUIET_SECONDS", 0)
    bethegen.spectrum(sites=4)
    assert capsys.readouterr() == ("", "")
    bethegen.spectrum(sites=4, progress=True)
    assert "#] 100%" in capsys.readouterr().err
    monkeypatch.setattr(sys.stderr, "isatty", lambda: True)
    bethegen.spectrum(sites=4, progress=False)
    assert capsys.readouterr() == ("", "")
    bethegen.spectrum(sites=4)
    assert "#] 100%" in capsys.readouterr().err


@on_linux
@pytest.mark.parametrize(
    "long_work",
    [
        "bethegen.spectrum(sites=16, left=(0.3, 0.2, 0.1), right=(0.1, 0.5, 0), threads=1)",
        "bethegen.structure_factor(sites=600, magnons=150, ring=True, target=1, threads=1)",
        "bethegen.Model(sites=100_000, magnons=10, threads=1).equations(np.full((2_000_000, 10), 0.3j))",
    ],
)
def test_ctrl_c_stops_the_work_and_leaves_the_package_usable(long_work):
    script = f"""
        def interrupt():
            while not any(thread.name == "bethegen" and thread.is_alive() for thread in threading.enumerate()):
                threading.Event().wait(0.01)
            os.kill(os.getpid(), signal.SIGINT)

        signal.signal(signal.SIGINT, signal.default_int_handler)
        threading.Timer(0.7, interrupt).start()
        try:
            {long_work}
        except KeyboardInterrupt:
            for thread in set(threading.enumerate()) - {{threading.main_thread()}}:
                thread.join()
            print(bethegen.lowest(sites=2, delta=1).energy)
        """
    assert float(run(script)) == pytest.approx(-0.75)


def test_the_interpreter_can_exit_while_a_call_runs():
    script = """
        started = threading.Event()
        work = lambda: bethegen.spectrum(sites=20, left=0.3, progress=lambda done: done and started.set())
        threading.Thread(target=work, daemon=True).start()
        print(started.wait())
        """
    assert run(script) == "True"


def test_threads_share_a_model_and_solve_side_by_side():
    model = bethegen.Model(sites=8)

    def work(delta):
        return model.equations(bethegen.spectrum(sites=8, delta=delta, left=0.3).roots)

    deltas = np.linspace(0.1, 0.9, 12)
    with ThreadPoolExecutor(4) as pool:
        assert np.array_equal(list(pool.map(work, deltas)), [work(delta) for delta in deltas])


@on_linux
@pytest.mark.parametrize(("method", "used"), [("fork", False), ("spawn", True)])
def test_workers_return_results_and_errors(method, used):
    script = f"""
        kept = {used} and bethegen.spectrum()
        with multiprocessing.get_context({method!r}).Pool(1) as pool:
            print(pool.apply(bethegen.spectrum, kwds=dict(sites=2, delta=1)).energies.round(12))
            try:
                pool.apply(bethegen.lowest, kwds=dict(sites=70, magnons=1, delta=1e6, left=0.3j))
            except bethegen.SolverError as error:
                print(error.reason)
        """
    assert run(script).splitlines() == ["[-0.75  0.25]", "not_converged"]


@on_linux
def test_a_fork_after_use_is_told_to_spawn():
    script = """
        spectrum, model = bethegen.spectrum(), bethegen.Model(sites=2)

        def work(job):
            global spectrum
            try:
                [bethegen.spectrum, spectrum.vectors, lambda: model.equations([1])][job]()
            except RuntimeError as error:
                spectrum = spectrum if job < 2 else None
                return "spawn" in str(error)

        with multiprocessing.get_context("fork").Pool(1) as pool:
            print(pool.map(work, range(3)), len(spectrum.vectors()))
        """
    assert run(script) == "[True, True, True] 252"


def test_a_loop_of_calls_keeps_nothing_in_the_library():
    def usage_after(loops):
        for _ in range(loops):
            spectrum = bethegen.spectrum(sites=6, left=0.3, threads=1)
            spectrum[1].overlap(bethegen.lowest(sites=6))
            bethegen.structure_factor(sites=6, ring=True, threads=1).broaden([1, 2], 0.1)
            with pytest.raises(ValueError, match="no coefficients"):
                bethegen.Model(sites=6, ring=True).coefficients(spectrum.roots)
            with pytest.raises(ValueError, match="sites"):
                bethegen.spectrum(sites=0)
        gc.collect()
        return min((call("usage", {})[1] for _ in range(3)), key=lambda usage: usage["bytes"])

    before, after = usage_after(20), usage_after(100)
    assert after["handles"] <= before["handles"]
    assert after["bytes"] - before["bytes"] < 100 * 1000


@on_linux
def test_a_loop_of_large_results_does_not_grow_the_process():
    def resident_after(loops):
        for _ in range(loops):
            size = lines.broaden(frequencies, 0.01).nbytes
        call("usage", {})
        return int(Path("/proc/self/statm").read_text().split()[1]) * 4096, size

    lines, frequencies = bethegen.structure_factor(sites=200, magnons=1, ring=True), np.linspace(9, 10, 2000)
    (before, size), (after, _) = resident_after(30), resident_after(150)
    assert after - before < 30 * size
