"""A command with its inputs and options, which can be run and run again."""

from __future__ import annotations

import os
import re
import sys
import tempfile
import warnings
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import pandas

from . import _options, _process
from ._errors import InputError, MaxfactorError, MaxfactorWarning
from ._frames import ID_PREFIX, Frame, cell_text

# The command line's exit statuses. A fit that did not converge has results, and a warning that says so.
_DONE, _BAD_INPUT, _NOT_CONVERGED = "0", "2", "3"


class HasModelFile:
    """What can stand in place of a model file."""

    _file: bytes


@dataclass(frozen=True)
class _File:
    """A caller's file, with its time and size when it was given."""

    path: str
    stamp: tuple[int, int] | None

    @staticmethod
    def of(name: str | os.PathLike[str]) -> _File:
        path = absolute(name)
        return _File(path, (os.stat(path).st_mtime_ns, os.path.getsize(path)) if os.path.isfile(path) else None)


@dataclass
class Answer:
    """What a command printed, in the form asked for and as text, and the files that were kept."""

    output: bytes
    text: str
    warnings: list[str]
    notes: list[str]
    files: dict[str, bytes]


class Call:
    """Holds its own copies of frames and models, so that it gives the same answer at any later time."""

    def __init__(self, command: str, inputs: Sequence[tuple[str, Any]], options: Mapping[str, Any]) -> None:
        self.command = command
        self.inputs = [(name, _keep(name, value)) for name, value in inputs]
        self.options = {name: value for name, value in options.items() if value is not None}
        self.quiet = bool(self.options.pop("quiet", False))
        for name, value in self.options.items():
            option = _options.lookup(command, name)
            if option.takes == "input":
                several = option.repeatable and isinstance(value, (list, tuple))
                self.options[name] = [_keep(name, item) for item in value] if several else _keep(name, value)
            elif option.takes == "folder":
                if not isinstance(value, (str, os.PathLike)):
                    raise TypeError(f"{name} must be the path of a folder, but is {value!r}.")
                self.options[name] = absolute(value)
            elif option.takes == "text":
                self.options[name] = [word.partition("=")[2] for word in _options.words(name, option, value)]

    @property
    def frames(self) -> list[Frame]:
        return [value for value in self._sources() if isinstance(value, Frame)]

    def _sources(self) -> list[Any]:
        values = [*(value for _, value in self.inputs), *self.options.values()]
        return [item for value in values for item in (value if isinstance(value, list) else [value])]

    def require_unchanged(self) -> None:
        for source in self._sources():
            if isinstance(source, _File) and source != _File.of(source.path):
                raise InputError(f"{source.path} has changed since this result was computed. Compute it anew.")

    def again(self, **changes: Any) -> Call:
        """Return this call with some options changed. It writes none of the caller's files a second time."""
        self.require_unchanged()
        options = {
            name: value for name, value in self.options.items()
            if _options.lookup(self.command, name).takes != "output"}
        return Call(self.command, self.inputs, {**options, "quiet": self.quiet, **changes})

    def run(self, said: Collection[str] = ()) -> Answer:
        """Run the command. Warnings and notes are passed on, but for those that were `said` before."""
        with tempfile.TemporaryDirectory(prefix="maxfactor-") as name:
            folder = Path(name)
            events = _process.run(folder, self._arguments(folder), self.quiet)
            status = events["status"][0]
            if status not in (_DONE, _NOT_CONVERGED):
                fault = InputError if status == _BAD_INPUT else MaxfactorError
                raise fault("\n".join(map(self.reword, events["error"])))
            answer = Answer(
                (folder / "output").read_bytes(),
                self.reword("".join(events["text"])),
                [self.reword(text) for text in events["warning"]],
                [self.reword(text) for text in events["note"]],
                {name: (folder / name).read_bytes() for name in self.options if (folder / name).is_file()})
        for note in answer.notes:
            if note not in said and not self.quiet:
                print(note, file=sys.stderr)
        for warning in answer.warnings:
            if warning not in said:
                warnings.warn(warning, MaxfactorWarning, stacklevel=_callers_level())
        return answer

    def reword(self, text: str) -> str:
        """Put a message in the caller's terms: keywords for flags, and rows for lines."""
        text = _options.respell(text)
        for frame in self.frames:
            text = frame.reword(text)
            if frame.name == "portfolio frame":
                text = re.sub(
                    ID_PREFIX + r"(\d+)",
                    lambda found: f"row {cell_text(frame.rows([int(found[1])])[0])}".ljust(len(found[0])), text)
        return text

    def _arguments(self, folder: Path) -> list[str]:
        options = dict(self.options)
        if self.frames and not any(isinstance(source, _File) for source in self._sources()):
            options.setdefault("decimal", ["point"])
        if isinstance(dict(self.inputs).get("portfolio"), Frame):
            options.setdefault("id_prefix", [ID_PREFIX])
        decimal_comma = options.get("decimal", [""])[0].lower() == "comma"
        models: list[bytes] = []

        def place(source: Frame | _File | bytes) -> str:
            if isinstance(source, _File):
                return source.path
            if isinstance(source, Frame):
                source.write(folder, decimal_comma)
                return source.name
            models.append(source)
            (folder / f"model {len(models)}").write_bytes(source)
            return f"model {len(models)}"

        arguments = [self.command, *(place(source) for _, source in self.inputs)]
        for name, value in options.items():
            option = _options.lookup(self.command, name)
            if option.takes == "input":
                items = value if isinstance(value, list) else [value]
                arguments += [f"{_options.flag(name)}={place(item)}" for item in items]
            elif option.takes != "output":
                arguments += _options.words(name, option, value)
            elif value is not False:
                arguments.append(f"{_options.flag(name)}={name if value is True else absolute(value)}")
        return arguments


def absolute(path: str | os.PathLike[str]) -> str:
    """Return a caller's path as Java needs it, since that runs in another folder."""
    return str(Path(path).expanduser().absolute())


def _keep(name: str, value: Any) -> Frame | _File | bytes:
    if isinstance(value, (Frame, _File, bytes)):
        return value
    if isinstance(value, HasModelFile):
        return value._file
    if isinstance(value, (pandas.DataFrame, pandas.Series)):
        return Frame(name, pandas.DataFrame(value))
    if isinstance(value, (str, os.PathLike)):
        return _File.of(value)
    raise TypeError(f"{name} must be a DataFrame, a model or a path, but is a {type(value).__name__}.")


def _callers_level() -> int:
    """Return the stack level of the first caller outside this package."""
    level, frame = 1, sys._getframe(1)
    while frame.f_back and frame.f_globals.get("__package__") == __package__:
        level, frame = level + 1, frame.f_back
    return level
