"""A function for each command. docs/commands.md describes the flags."""

import itertools
import json
import operator
import os
import re
import shutil
import subprocess
import tempfile
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import TypeVar, overload

from ._errors import Error, Incomplete, InputError
from ._problems import Input, Problem, as_path, input_of, is_name
from ._program import Flag, Record, lines, record, records
from ._results import (
    BadLine,
    Benchmark,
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
)

Saved = Result | Record | Iterable[Result | Record] | str | os.PathLike[str]
Lines = str | os.PathLike[str] | Iterable[str]
# A path, the text of a file, or rows of numbers.
GivenCode = str | os.PathLike[str] | Iterable[Iterable[int]]
Kind = TypeVar("Kind", bound=Result)


def solve(problem: Problem | None = None, **flags: Flag) -> Solution:
    """Finds a code, or shows that there is none."""
    return Solution(record("solve", input_of(problem), flags))


class Enumeration(Iterator[CodeClass]):
    """One code from each class, as they are found. If the list is cut short, the iterator raises Incomplete."""

    def __init__(self, source: Input, flags: Mapping[str, Flag]) -> None:
        self._output = records("enumerate", source, {**flags, "stats": True})
        # The first record is read now, so that bad input raises now.
        self._records = itertools.chain(list(itertools.islice(self._output, 1)), self._output)
        # Both are set once the list is complete.
        self.count: int | None = None
        self.stats: Record | None = None

    def __next__(self) -> CodeClass:
        for entry in self._records:
            if "code" in entry:
                return CodeClass(entry)
            if "count" not in entry:
                self.close()
                raise Incomplete(f"the list is incomplete: {entry['reason']}")
            self.count, self.stats = entry["count"], entry["stats"]
        raise StopIteration

    def close(self) -> None:
        """Stops the search. Dropping the iterator does too."""
        self._output.close()
        self._records = itertools.chain()


def enumerate(problem: Problem | None = None, **flags: Flag) -> Enumeration:
    """Lists the codes, one from each class."""
    if flags.get("count") or flags.get("output"):
        raise InputError("this gives the classes themselves; clrp.count counts them, and clrp.output writes files")
    return Enumeration(input_of(problem), flags)


def count(problem: Problem | None = None, **flags: Flag) -> Count:
    """Counts the classes, which is much faster than listing them."""
    return Count(record("enumerate", input_of(problem), {**flags, "count": True}))


def fields(problem: Problem, **flags: Flag) -> Fields:
    """Finds the characteristics in which there is a representation or a code."""
    return Fields(record("fields", input_of(problem), flags))


def region(problem: Problem, **flags: Flag) -> Region:
    """Finds the rate region that the codes of a class achieve."""
    return Region(record("region", input_of(problem), flags))


def ratio(problem: Problem, **flags: Flag) -> Ratio:
    """Bounds the best information ratio, or a network's capacity."""
    return Ratio(record("ratio", input_of(problem), flags))


def _claim_input(claim: Problem | None) -> Input:
    """As on the command line, a bare formula is the claim."""
    if isinstance(claim, str) and not is_name(claim) and not re.search(r"prove\s*:", claim, re.IGNORECASE):
        return Input("-", "prove: " + claim.lstrip())
    return input_of(claim)


def prove(claim: str | os.PathLike[str], **flags: Flag) -> Judgement:
    """Proves an information inequality, or refutes it. `given` is a premise, or a list of them."""
    return Judgement(record("prove", _claim_input(claim), flags))


def tradeoff(problem: Problem, **flags: Flag) -> Curve:
    """Finds the curve of a problem's rates, from both sides."""
    source = input_of(problem)
    with tempfile.TemporaryDirectory() as folder:
        chosen = flags.get("plot")
        plot = Path(chosen) if isinstance(chosen, (str, os.PathLike)) else Path(folder, "plot.svg")
        try:
            found = record("tradeoff", source, {**flags, "plot": plot})
        except InputError:
            if chosen is not None:
                raise
            # Only two rates can be plotted. Any other fault comes up again.
            return Curve(record("tradeoff", source, flags))
        return Curve(found, plot.read_text("utf-8") if "outer" in found else None)


@contextmanager
def _as_file(saved: Saved) -> Iterator[str]:
    if isinstance(saved, os.PathLike) or (isinstance(saved, str) and not saved.lstrip().startswith("{")):
        yield as_path(saved)
        return
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "result.json")
        with path.open("w", encoding="utf-8") as file:
            if isinstance(saved, str):
                file.write(saved)
            else:
                results: Iterable[Result | Record] = [saved] if isinstance(saved, (Result, dict)) else saved
                for result in results:
                    print(json.dumps(result.json if isinstance(result, Result) else result), file=file)
        yield str(path)


def verify(problem: Problem | None, result: Saved, **flags: Flag) -> Verdict:
    """Checks the codes and proofs of results: objects from this package, their JSON, or a file of it."""
    is_formula = isinstance(problem, str) and "\n" not in problem and bool(re.search(r"[=≤≥]|\\[lg]e", problem))
    source = _claim_input(problem) if is_formula and isinstance(result, Judgement) else input_of(problem)
    with _as_file(result) as file:
        found = list(records("verify", source, flags, [file]))
    return Verdict(
        [entry["fault"] for entry in found if not entry["valid"]],
        [claim for entry in found for claim in entry.get("unchecked", [])],
    )


def _code_input(code: GivenCode) -> Input:
    if isinstance(code, (str, os.PathLike)):
        return input_of(code)
    shape: Sequence[int] = getattr(code, "shape", ())
    try:
        rows = [[0] * shape[1]] if len(shape) == 2 and shape[0] == 0 else code
        # With its sign, a number cannot be a run of digits or hexadecimal.
        return Input("-", "".join(f"row: {', '.join(f'{operator.index(x):+}' for x in row)}\n" for row in rows))
    except TypeError:
        raise InputError("a code is a path, the text of a matrix, or rows of whole numbers") from None


def inspect(code: GivenCode, **flags: Flag) -> Inspection:
    """The parameters of the code that these rows generate. Rows of numbers need `field`."""
    return Inspection(record("inspect", _code_input(code), flags))


def compare(first: GivenCode, second: GivenCode, **flags: Flag) -> Comparison:
    """Whether two codes are equivalent."""
    other = _code_input(second)
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "second")
        path.write_text(other.text, "utf-8", "replace")
        file = str(path) if other.file in (None, "-") else str(other.file)
        return Comparison(record("inspect", _code_input(first), flags, [file]))


def draw(problem: Problem | None = None, code: Saved | None = None, **flags: Flag) -> Picture:
    """Draws a network or an access structure, with the code of a result if one is given."""
    if code is None:
        dot = output("draw", problem, **flags)
    else:
        with _as_file(code) as file:
            dot = output("draw", problem, code=file, **flags)
    if not dot or shutil.which("dot") is None:
        return Picture(dot, None)
    rendered = subprocess.run(["dot", "-Tsvg"], input=dot, capture_output=True, encoding="utf-8")
    if rendered.returncode != 0:
        raise Error(f"Graphviz failed: {rendered.stderr}")
    return Picture(dot, rendered.stdout)


def show(problem: Problem, **flags: Flag) -> str:
    """The problem as it was read, as the text of a plain problem file."""
    return output("show", problem, **flags)


def bench(commands: "str | os.PathLike[str] | Iterable[str] | None" = None, **flags: Flag) -> Benchmark:
    """Times the commands of a file, or these lines; or without any, the library of questions."""
    if commands is None or isinstance(commands, (str, os.PathLike)):
        source = Input(None if commands is None else as_path(commands))
    else:
        source = Input("-", "\n".join(commands))
    head, *rows = records("bench", source, flags, is_batch=True)
    return Benchmark({**head, "rows": rows})


def reproduce(**flags: Flag) -> list[Timing]:
    """Reruns the paper's tables."""
    return [Timing(entry) for entry in records("reproduce", Input(), flags)]


@overload
def catalog() -> dict[str, str]:
    ...


@overload
def catalog(name: str) -> str:
    ...


def catalog(name: str | None = None) -> dict[str, str] | str:
    """The description of each built-in problem, or the text of one."""
    if name is not None:
        return str(record("catalog", Input(as_path(name)), {})["text"])
    return {entry["name"]: entry["description"] for entry in records("catalog", Input(), {})}


def output(command: str, problem: Problem | None = None, /, **flags: Flag) -> str:
    """What the program prints: the report with its proof, or with `emit` a script or LaTeX."""
    return "".join(lines(command, _claim_input(problem) if command == "prove" else input_of(problem), flags))


def _batch(
    command: str, kind: Callable[[Record], Kind], given: Lines, flags: Mapping[str, Flag]
) -> Iterator[Kind | BadLine]:
    source = input_of(given if isinstance(given, (str, os.PathLike)) else "".join(f"{s.rstrip()}\n" for s in given))
    for entry in records(command, source, flags, is_batch=True):
        yield BadLine(entry["line"], entry["error"]) if "error" in entry else kind(entry)


def solve_batch(questions: Lines, format: str, **flags: Flag) -> Iterator[Solution | BadLine]:
    """An answer for each line, on all threads. The format is "ranks", "bases" or "graph6"."""
    return _batch("solve", Solution, questions, {**flags, "format": format})


def fields_batch(questions: Lines, format: str, **flags: Flag) -> Iterator[Fields | BadLine]:
    return _batch("fields", Fields, questions, {**flags, "format": format})


def ratio_batch(questions: Lines, format: str = "graph6", **flags: Flag) -> Iterator[Ratio | BadLine]:
    return _batch("ratio", Ratio, questions, {**flags, "format": format})
