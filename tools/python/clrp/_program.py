"""Runs the program that the package holds.

A child process leaves the GIL free, can be stopped at any moment, and cannot take the interpreter down.
"""

import json
import os
import subprocess
import sys
import tempfile
import warnings
from collections.abc import Generator, Iterable, Mapping, Sequence
from pathlib import Path
from typing import Any

from ._errors import Error, Incomplete, InputError
from ._problems import Input

# An editable installation keeps the compiled files beside the other packages, and not in the checkout.
_NATIVE_PLACES = [Path(__file__).resolve().parent / "native", *(Path(folder, "_clrp_native") for folder in sys.path)]
NATIVE = next(filter(os.path.isdir, _NATIVE_PLACES), _NATIVE_PLACES[0]).absolute()
PROGRAM = NATIVE / "clrp"

Flag = bool | int | float | str | os.PathLike[str] | Iterable[int] | Iterable[str] | None
Record = dict[str, Any]

_REJECTED, _BAD_INPUT, _STOPPED = 1, 2, 3
# Enough to save a checkpoint.
_SECONDS_TO_STOP = 30


def _arguments_for(name: str, value: Flag) -> list[str]:
    flag = "--" + name.replace("_", "-")
    if value is None or value is False:
        return []
    if value is True:
        return [flag]
    if isinstance(value, os.PathLike):
        value = os.fsdecode(value)
    items = [str(value)] if isinstance(value, str) or not isinstance(value, Iterable) else list(map(str, value))
    if name == "given":
        return [f"{flag}={item}" for item in items]
    if name in ("rank", "simple_size") and isinstance(value, range) and value.step == 1:
        items = items[:1] + items[-1:]
    text = (".." if name in ("rank", "simple_size") else ",").join(items)
    if not text:
        raise InputError(f"{name} is empty")
    return [f"{flag}={text}"]


def _stop(child: "subprocess.Popen[bytes]") -> None:
    child.terminate()
    try:
        child.communicate(timeout=_SECONDS_TO_STOP)
    except subprocess.TimeoutExpired:
        pass
    finally:
        child.kill()
        child.wait()


def _raise_for(status: int, messages: str, has_output: bool, is_batch: bool) -> None:
    causes = []
    for message in ("\n" + messages).split("\nclrp: "):
        if message.startswith("warning: "):
            warnings.warn(message.removeprefix("warning: ").strip(), stacklevel=2)
        elif message.strip():
            causes.append(message.strip())
    cause = "\n".join(causes)
    if status == _BAD_INPUT and not (is_batch and has_output):
        raise InputError(cause)
    if status == _STOPPED and (cause or not has_output):
        raise Incomplete(cause or "the work was cut short")
    if status not in (0, _REJECTED, _BAD_INPUT, _STOPPED):
        raise Error(f"the program ended with status {status}: {cause}")


def lines(
    command: str, source: Input, flags: Mapping[str, Flag], files: Sequence[str] = (), is_batch: bool = False
) -> Generator[str, None, None]:
    """The lines of output, as they come. Closing the generator stops the program."""
    arguments = [str(PROGRAM), command, *([] if source.file is None else [source.file]), *files]
    defaults: dict[str, Flag] = {"quiet": command not in ("catalog", "manual")}
    for name, value in {**defaults, **flags}.items():
        arguments += _arguments_for(name, value)
    if any("\0" in argument for argument in arguments):
        raise InputError("an argument has a NUL character")

    # Files, since a full pipe would block the program while its output is being read.
    with tempfile.TemporaryFile() as given, tempfile.TemporaryFile() as messages:
        given.write(source.text.encode("utf-8", "replace"))
        given.seek(0)
        has_output = False
        with subprocess.Popen(arguments, stdin=given, stdout=subprocess.PIPE, stderr=messages) as child:
            try:
                for line in child.stdout or ():
                    has_output = True
                    yield line.decode("utf-8", "replace")
                child.wait()
            finally:
                if child.poll() is None:
                    _stop(child)
        messages.seek(0)
        _raise_for(child.returncode, messages.read().decode("utf-8", "replace"), has_output, is_batch)


def records(
    command: str, source: Input, flags: Mapping[str, Flag], files: Sequence[str] = (), is_batch: bool = False
) -> Generator[Record, None, None]:
    output = lines(command, source, {**flags, "json": True}, files, is_batch)
    try:
        for line in output:
            yield json.loads(line)
    finally:
        output.close()


def record(command: str, source: Input, flags: Mapping[str, Flag], files: Sequence[str] = ()) -> Record:
    found: list[Record] = []
    output = records(command, source, flags, files)
    try:
        for entry in output:
            if "line" in entry:
                raise InputError(f"this is a batch, so use clrp.{command}_batch")
            found.append(entry)
    except Incomplete:
        if not found or "reason" not in found[-1]:
            raise
    finally:
        output.close()
    if not found:
        raise InputError("these flags give no result; clrp.output takes them")
    return found[-1]
