"""The command line's options under Python's spelling. The jar describes them when the package is built."""

from __future__ import annotations

import difflib
import inspect
import json
import re
import textwrap
from collections.abc import Callable, Iterable, Mapping
from typing import Any, NamedTuple, TypeVar

import pandas

from . import _java
from ._errors import InputError
from ._frames import cell_text

_Function = TypeVar("_Function", bound=Callable[..., Any])
# A flag with the word after it, which may be its value. What stands in quotation marks is matched first, and stays.
_FLAG = re.compile(r'"[^"\n]*"|(?<![\w-])--([a-z][a-z-]*)(?: ("[^"\n]*"|\w+(?:[-.,:=+/]\w+)*))?')


class Option(NamedTuple):
    takes: str
    repeatable: bool
    label: str
    description: str


COMMANDS: dict[str, dict[str, Option]] = {
    command: {flag.replace("-", "_"): Option(**facts) for flag, facts in options.items()}
    for command, options in json.loads((_java.HOME / "commands.json").read_bytes()).items()
}


def lookup(command: str, name: str) -> Option:
    options = COMMANDS[command]
    if name not in options:
        near = difflib.get_close_matches(name, options, 1)
        advice = f" Did you mean {near[0]!r}?" if near else ""
        raise TypeError(f"{command}() got an unexpected keyword argument {name!r}.{advice}")
    return options[name]


def flag(name: str) -> str:
    return "--" + name.replace("_", "-")


def words(name: str, option: Option, value: Any) -> list[str]:
    """Return the arguments for an option that names no file."""
    if option.takes == "nothing":
        if not pandas.api.types.is_bool(value):
            raise TypeError(f"{name} must be True or False, but is {value!r}.")
        return [flag(name)] if value else []
    if isinstance(value, Mapping) or (isinstance(value, pandas.Series) and "=" in option.label):
        # The values of a covariate over several periods have colons between them, and the columns of a role a plus.
        between = {"at": ":", "columns": "+", "cohort_columns": "+"}.get(name, ",")
        texts = [f"{_text(name, key)}={between.join(_texts(name, item))}" for key, item in value.items()]
    else:
        texts = _texts(name, value)
    return [f"{flag(name)}={text}" for text in (texts if option.repeatable else [",".join(texts)])]


def _texts(name: str, value: Any) -> list[str]:
    if isinstance(value, slice) and value.step is None:
        return [":".join("" if end is None else _text(name, end) for end in (value.start, value.stop))]
    items: Iterable[Any] = value if pandas.api.types.is_list_like(value) else [value]
    texts = [_text(name, item) for item in items]
    if not texts:
        raise InputError(f"`{name}` is empty. Give it a value, or leave it out.")
    return texts


def _text(name: str, value: Any) -> str:
    if pandas.api.types.is_list_like(value) or pandas.isna(value) or "\0" in str(value):
        raise InputError(f"`{name}` cannot hold {value!r}.")
    return cell_text(value)


def respell(text: str) -> str:
    """Write each option in a message as Python does."""

    def name(found: re.Match[str]) -> str:
        spelled, word = (found[1] or "").replace("-", "_"), found[2] or ""
        option = next((options[spelled] for options in COMMANDS.values() if spelled in options), None)
        if option is None:
            return found[0]
        if option.takes == "nothing":
            return f"`{spelled}=True` {word}".rstrip()
        if re.fullmatch(r"\d+(\.\d+)?|\".*", word):
            return f"`{spelled}={word}`"
        if "=" in word or word in (*option.label.split("|"), "rate"):
            return f'`{spelled}="{word}"`'
        return f"`{spelled}` {word}".rstrip()

    return _FLAG.sub(name, re.sub(r"\nSee maxfactor \w+ --help\.$", "", text))


def with_options(function: _Function) -> _Function:
    """List the options of the command in the signature and the help of the function that has its name."""
    options = COMMANDS[function.__name__]
    signature = inspect.signature(function)
    own = {name: item for name, item in signature.parameters.items() if item.kind is not item.VAR_KEYWORD}
    added = [
        inspect.Parameter(name, inspect.Parameter.KEYWORD_ONLY, default=None)
        for name in [*options, "quiet"] if name not in own]
    setattr(function, "__signature__", signature.replace(parameters=[*own.values(), *added]))
    entries = [
        f"{name} : {option.label or 'bool'}\n"
        + textwrap.fill(respell(option.description), 100, initial_indent="    ", subsequent_indent="    ")
        for name, option in options.items()]
    entries.append("quiet : bool\n    Show no notes and no progress.")
    function.__doc__ = "\n".join([inspect.cleandoc(function.__doc__ or ""), "", "Options", "-------", *entries])
    return function
