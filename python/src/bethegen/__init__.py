"""The Bethe ansatz of XXZ chains and Gaudin models, as numpy arrays.

`spectrum`, `lowest` and `structure_factor` solve a model, and `Model` has its kernels. `ModelKeywords` lists the
keywords that name one. Spins are S = σ/2, a magnon is a lowered spin, and sites count from 0.
"""

from importlib.metadata import version as _version

from ._errors import IncompleteWarning, SolverError
from ._keywords import ModelKeywords
from ._model import Model
from ._solvers import lowest, spectrum, structure_factor
from ._states import Averages, Spectrum, State, States
from ._structure_factor import StructureFactor

__all__ = [
    "Averages",
    "IncompleteWarning",
    "Model",
    "ModelKeywords",
    "SolverError",
    "Spectrum",
    "State",
    "States",
    "StructureFactor",
    "lowest",
    "spectrum",
    "structure_factor",
]

__version__ = _version("bethegen")
