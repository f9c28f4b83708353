"""What the commands return."""

from __future__ import annotations

import html
import os
from collections.abc import Sequence
from typing import Any, Union

import pandas

from . import _frames, _options, _plots
from ._call import Answer, Call
from ._figures import Figures, Tree, snake

AnyPath = Union[str, "os.PathLike[str]"]


class Summary(str):
    """Text that shows as it is laid out, at a prompt and in a notebook."""

    def __repr__(self) -> str:
        return str(self)

    def _repr_html_(self) -> str:
        return f"<pre>{html.escape(self)}</pre>"


class Result(Figures):
    """A command's result. Each key of its JSON is an attribute in snake case, and `dir()` lists them."""

    def __init__(self, tree: Tree, call: Call, answer: Answer, categories: Sequence[str] = ()) -> None:
        super().__init__({**tree, "warnings": answer.warnings}, categories, call.frames)
        self._call = call
        self._answer = answer

    def summary(self) -> Summary:
        """Return the result as the command line shows it."""
        return Summary(self._answer.text.rstrip("\n"))

    def __repr__(self) -> str:
        return str(self.summary())

    def _repr_html_(self) -> str:
        cautions = "".join(f"<p><b>Warning:</b> {html.escape(text)}</p>" for text in self._tree["warnings"])
        return self.summary()._repr_html_() + cautions

    def report(self, path: AnyPath) -> None:
        """Write the self-contained HTML page. The command runs again, unless it was called with `report=True`."""
        page = self._written("report")
        with open(os.path.expanduser(path), "wb") as file:
            file.write(page)

    def _again(self, **changes: Any) -> Answer:
        return self._call.again(**changes).run(said=[*self._answer.warnings, *self._answer.notes])

    def _written(self, option: str) -> bytes:
        """Return the file that an option writes."""
        if option not in _options.COMMANDS[self._call.command]:
            raise TypeError(f"{self._call.command}() has no {option}.")
        if option not in self._answer.files:
            self._answer.files[option] = self._again(**{option: True}).files[option]
        return self._answer.files[option]

    def _written_table(self, option: str) -> pandas.DataFrame:
        return self._labelled(_frames.read(self._written(option)).rename(columns=snake))


class Prediction(Result):
    """Next period's events: `categories`, `intervals`, `quantiles`, `rate_quantiles`, `exceedance`, `predictive`."""

    def distribution(self) -> pandas.DataFrame:
        """Return each count's distribution. The command runs again, unless it was called with `distribution=True`."""
        return self._written_table("distribution")


class Loss(Result):
    """A portfolio's loss: `expected_loss`, `levels`, `exceedance`, `stop_loss`, `contributions`, `predictive`."""

    def distribution(self) -> pandas.DataFrame:
        """Return the whole distribution. The command runs again, unless it was called with `distribution=True`."""
        return self._written_table("distribution")

    def all_contributions(self) -> pandas.DataFrame:
        """Return every row's contributions. The command runs again, unless it was called with `contributions=True`."""
        return self._written_table("contributions")

    def plot(self, ax: Any = None) -> Any:
        """Draw the probability of exceeding each loss, and return the matplotlib axes."""
        return _plots.tail(self.distribution(), ax)
