"""The constrained linear representability problem: a function for each command of the program.

>>> import clrp
>>> clrp.solve("fano-net", dims=2).answer
'yes'

A problem is a name from the catalogue, a path, text, a NetworkX graph, a list of bases or a rank vector.
Keywords are the program's flags, with _ for -. The rank oracle is `clrp.rank`, and needs NumPy.
"""

import importlib
from types import ModuleType

from ._commands import (
    Enumeration,
    bench,
    catalog,
    compare,
    count,
    draw,
    enumerate,
    fields,
    fields_batch,
    inspect,
    output,
    prove,
    ratio,
    ratio_batch,
    region,
    reproduce,
    show,
    solve,
    solve_batch,
    tradeoff,
    verify,
)
from ._errors import Error, Incomplete, InputError
from ._problems import Matroid
from ._results import (
    BadLine,
    Benchmark,
    CharacteristicSet,
    CodeClass,
    Comparison,
    Count,
    Curve,
    Fields,
    Inspection,
    Judgement,
    Picture,
    Ratio,
    Region,
    Result,
    Solution,
    Timing,
    Verdict,
    Witness,
)

__all__ = [
    "BadLine", "Benchmark", "CharacteristicSet", "CodeClass", "Comparison", "Count", "Curve", "Enumeration", "Error",
    "Fields", "Incomplete", "InputError", "Inspection", "Judgement", "Matroid", "Picture", "Ratio", "Region", "Result",
    "Solution", "Timing", "Verdict", "Witness", "bench", "catalog", "compare", "count", "draw", "enumerate", "fields",
    "fields_batch", "inspect", "output", "prove", "ratio", "ratio_batch", "region", "reproduce", "show", "solve",
    "solve_batch", "tradeoff", "verify",
]


def __getattr__(name: str) -> ModuleType:
    """Imports the oracle, and with it NumPy, on first use."""
    if name != "rank":
        raise AttributeError(f"module 'clrp' has no attribute {name!r}")
    return importlib.import_module(".rank", __name__)
