"""The installed bethegen, as a user meets it: from a shell, on a terminal, and read by pandas and numpy."""

import json
import os
import pty
import re
import signal
import subprocess
import tempfile
import termios
import unittest
from contextlib import chdir, suppress
from functools import reduce
from pathlib import Path

import numpy as np
import pandas as pd

README = Path(__file__).parents[2] / "README.md"


def run(line, code=0, **environment):
    """Run a command line with pipes, and require an exit code."""
    command = ["bethegen", *line.split()]
    done = subprocess.run(command, capture_output=True, encoding="utf-8", env=os.environ | environment, check=False)
    if done.returncode != code:
        raise AssertionError(f"'{line}' gave {done.returncode}, not {code}: {done.stderr}")
    return done


class Terminal:
    """A command on a terminal of its own."""

    def __init__(self, line):
        self.seen = b""
        self.pid, self.descriptor = pty.fork()
        if self.pid == 0:
            # A job in the background inherits an ignored SIGINT, which a user's shell would not give it.
            signal.signal(signal.SIGINT, signal.SIG_DFL)
            termios.tcsetwinsize(0, (24, 80))
            os.execvpe("bethegen", ["bethegen", *line.split()], os.environ | {"TERM": "xterm-256color"})

    def wait_for(self, pattern):
        while not re.search(pattern, self.seen):
            self.seen += os.read(self.descriptor, 1 << 16)

    def finish(self):
        """Return the exit code, or minus the signal."""
        with suppress(OSError):
            while more := os.read(self.descriptor, 1 << 16):
                self.seen += more
        os.close(self.descriptor)
        return os.waitstatus_to_exitcode(os.waitpid(self.pid, 0)[1])


def heisenberg_ring(sites):
    """The levels at half filling, by diagonalisation."""
    spins = np.array([[[0, 1], [1, 0]], [[0, -1j], [1j, 0]], [[1, 0], [0, -1]]]) / 2

    def on(spin, *places):
        return reduce(np.kron, [spin if site in places else np.eye(2) for site in range(sites)])

    h = sum(on(spin, site, (site + 1) % sites) for spin in spins for site in range(sites))
    sector = [state for state in range(1 << sites) if state.bit_count() == sites // 2]
    return np.linalg.eigvalsh(h[np.ix_(sector, sector)])


class InstalledTool(unittest.TestCase):
    def setUp(self):
        self.enterContext(chdir(self.enterContext(tempfile.TemporaryDirectory())))

    def load(self, line):
        """Each format with no options, which must all hold the same columns."""
        run(f"{line} --out a.csv --out a.json --out a.npz", LC_ALL="de_DE.UTF-8")
        with np.load("a.npz") as archive:
            arrays = dict(archive)
        table, document = pd.read_csv("a.csv"), json.loads(Path("a.json").read_text(), parse_constant=self.fail)
        self.assertTrue(all(kind.kind in "if" for kind in table.dtypes), table.dtypes)
        self.assertEqual(len(pd.read_json("a.json")), len(table))
        for name in ("version", "format_version", "convention", "certificate", "complete", "sites"):
            self.assertEqual(arrays[name].item(), document[name])
        return arrays, table, document

    def test_a_spectrum_with_infinite_roots_loads(self):
        arrays, table, document = self.load("spectrum --sites=6 --ring --delta 1")
        self.assertEqual((arrays["energy"].dtype, arrays["roots"].dtype), (np.float64, np.complex128))
        self.assertTrue((np.diff(arrays["energy"]) >= 0).all())
        np.testing.assert_allclose(arrays["energy"], heisenberg_ring(6), rtol=0, atol=1e-12)
        np.testing.assert_array_equal(arrays["energy"], document["energy"])
        np.testing.assert_allclose(arrays["energy"], table["energy"], rtol=0, atol=1e-14)
        np.testing.assert_array_equal(np.isinf(arrays["roots"]).sum(axis=1), arrays["total_spin"])
        np.testing.assert_array_equal(arrays["roots"].real, document["roots_re"])
        np.testing.assert_array_equal(np.isinf(arrays["roots"][:, 2]), np.isinf(table["roots_3_re"]))
        self.assertEqual(pd.read_json("a.json")["roots_re"].iloc[-1], [np.inf] * 3)

    def test_lists_and_complex_energies_load(self):
        arrays, table, _ = self.load("lowest --sites 3 --left 0.4,0.9i,0.3 --count 4")
        np.testing.assert_array_equal(arrays["left"], [0.4, 0.9j, 0.3])
        np.testing.assert_allclose(arrays["energy"], table["energy"] + 1j * table["energy_im"], rtol=0, atol=1e-14)

    def test_a_structure_factor_loads(self):
        arrays, table, _ = self.load("structure-factor --sites 16 --ring --out a.svg")
        self.assertAlmostEqual(table["weight"].sum(), arrays["saturation"] * 16 / 4, places=12)
        self.assertIn("<svg", Path("a.svg").read_text(encoding="utf-8"))

    def test_the_command_of_the_readme(self):
        (line,) = re.findall(r"^bethegen (.*)$", README.read_text(encoding="utf-8"), re.MULTILINE)
        terminal = Terminal(line)
        self.assertEqual(terminal.finish(), 0, terminal.seen)
        self.assertIn("│ -4.515446354492 │".encode(), terminal.seen)
        self.assertEqual(Path("levels.png").read_bytes()[1:4], b"PNG")

    def test_help_version_emit_and_a_refusal(self):
        self.assertIn("Δ", run("lowest -h", LC_ALL="C").stdout)
        self.assertRegex(run("--version", LC_ALL="tr_TR.UTF-8").stdout, r"\A\d+\.\d+\.\d+\n\Z")
        self.assertIn("Boundary = Triangular", run("emit --sites 3 --magnons 2 --boundary triangular").stdout)
        self.assertRegex(run("spectrum --magnons 11", code=2).stderr, r"\Abethegen: --magnons: .*\n\Z")

    def test_ctrl_c_stops_it_and_gives_the_cursor_back(self):
        terminal = Terminal("spectrum --sites 20 --out a.npz")
        terminal.wait_for(rb"\d%")
        os.write(terminal.descriptor, b"\x03")
        self.assertEqual(terminal.finish(), -signal.SIGINT)
        self.assertGreater(terminal.seen.rfind(b"\x1b[?25h"), terminal.seen.rfind(b"\x1b[?25l"))
        self.assertEqual(os.listdir(), [])

    def test_a_share_that_is_killed_halfway_loses_nothing(self):
        model = "spectrum --sites 14 --left 0.3 --right 0.17"
        run(f"{model} --shard 0/2 --out parts")
        victim = Terminal(f"{model} --shard 1/2 --out parts --threads 1")
        victim.wait_for(rb"[2-9]\d%")
        os.kill(victim.pid, signal.SIGKILL)
        self.assertEqual(victim.finish(), -signal.SIGKILL)
        self.assertEqual(os.listdir("parts"), ["0-of-2.share"])
        self.assertIn("Share 1 of 2 is missing", run("merge parts --out merged.npz", code=2).stderr)

        self.assertIn("already", run(f"{model} --shard 0/2 --out parts").stdout)
        run(f"{model} --shard 1/2 --out parts")
        run("merge parts --out merged.npz")
        run(f"{model} --out one.npz")
        self.assertEqual(Path("merged.npz").read_bytes(), Path("one.npz").read_bytes())


if __name__ == "__main__":
    unittest.main()
