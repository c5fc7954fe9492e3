"""Compiles the native libraries that a wheel carries."""

import os
import platform
import shutil
import subprocess
import sysconfig
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface

# Native AOT fixes the vector width, so each width is a library, and _processor.py picks one.
X86_LEVELS = {"baseline": "", "avx2": "x86-64-v3", "avx512": "x86-64-v4"}


class NativeLibraries(BuildHookInterface[Any]):
    """Publishes native/ once for each instruction set."""

    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        """Fills src/bethegen/_libraries, and tags the wheel for any Python 3 on this platform."""
        root = Path(self.root)
        if shutil.which("dotnet") is None:
            raise RuntimeError(
                "Building bethegen needs the .NET 10 SDK, and dotnet is not on PATH. A wheel needs none."
            )
        libraries = root / "src/bethegen/_libraries"
        shutil.rmtree(libraries, ignore_errors=True)
        libraries.mkdir()
        for level in _levels():
            library = _publish(root, level)
            shutil.copy(library, libraries / f"{level}{library.suffix}")
        build_data["pure_python"] = False
        build_data["tag"] = "py3-none-" + sysconfig.get_platform().replace("-", "_").replace(".", "_")


def _levels() -> list[str]:
    levels = list(X86_LEVELS)
    widest = os.environ.get("BETHEGEN_INSTRUCTIONS") or levels[-1]
    if widest not in levels:
        raise ValueError(f"BETHEGEN_INSTRUCTIONS is {widest!r}; give one of {', '.join(levels)}.")
    return levels[: levels.index(widest) + 1] if platform.machine().lower() in ("x86_64", "amd64") else levels[:1]


def _publish(root: Path, level: str) -> Path:
    output = root / "build" / level
    command: list[str | Path] = ["dotnet", "publish", "native", "-c", "Release", "--use-current-runtime", "-o", output]
    # A build server would outlive pip, and an analyzer of a later SDK must not stop an install.
    command += ["--artifacts-path", root / "build", "--disable-build-servers", "-p:RunAnalyzers=false"]
    command += [f"-p:IlcInstructionSet={X86_LEVELS[level]}", f"-p:NativeIntermediateOutputPath={output}-objects/"]
    command += [f"-p:NativeOutputPath={output}-linked/"]
    subprocess.run(command, cwd=root, check=True)
    return next(file for file in output.glob("BetheGen.Native.*") if file.suffix in (".so", ".dylib", ".dll"))
