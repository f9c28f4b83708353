"""Data frames as the CSV that maxfactor reads and writes, with their labels and every digit."""

from __future__ import annotations

import csv
import datetime
import io
import re
from collections.abc import Sequence
from functools import cached_property
from pathlib import Path
from typing import Any

import pandas

# Goes before the line number that names a portfolio's row if it has no id.
ID_PREFIX = "frame line "

_LABEL_COLUMNS = {"model", "scenario", "period", "category", "with", "group", "id", "estimator", "name"}
# The apostrophe that keeps a spreadsheet from running a label, and the labels that maxfactor would take one from.
_PROTECTED = re.compile(r"""'(?=[' ]*(?:[-=+@\t\r]|"$|''$))""")
_NEEDS_PROTECTION = re.compile(r"""'[' ]*[-=+@\t\r]|="|"$|''$""")
_LINES = re.compile(r'"[^"\n]*"|\bline(s?) (\d+(?:(?:, | and )\d+\b(?! more))*)')
_ROWS_AT_A_TIME = 100_000


def cell_text(value: Any) -> str:
    """Return a value as maxfactor reads it."""
    if pandas.api.types.is_float(value):
        return str(value).removesuffix(".0")
    if isinstance(value, datetime.datetime) and value.time() == datetime.time():
        return value.date().isoformat()
    return str(value)


def _quoted(text: str) -> str:
    return '"' + ("'" if _NEEDS_PROTECTION.match(text) else "") + text.replace('"', '""') + '"'


def _cells(column: pandas.Series, decimal_comma: bool) -> list[str]:
    """Return a column's cells. Each distinct value is formatted once."""
    codes, values = pandas.factorize(column)
    kind = column.dtype.kind
    if kind == "f" and column.dtype.itemsize < 8:
        # Widening would turn the 0.1 of a float32 into 0.10000000149.
        values = pandas.Series(values.to_numpy(f"f{column.dtype.itemsize}").astype(str)).map(float)
    items = values.tolist()
    if kind in "iu" or (kind == "f" and not decimal_comma):
        texts = [text.removesuffix(".0") for text in map(repr, items)]
    elif decimal_comma:
        texts = [_quoted(cell_text(item).replace(".", ",") if isinstance(item, float) else cell_text(item))
                 for item in items]
    else:
        texts = [_quoted(item if type(item) is str else cell_text(item)) for item in items]
    # A missing value has the code -1, and so the last text.
    cells: list[str] = pandas.Series([*texts, ""], dtype=object).to_numpy()[codes].tolist()
    return cells


class Frame:
    """A copy of a caller's data frame, under the name that messages give it."""

    def __init__(self, name: str, data: pandas.DataFrame) -> None:
        self.name = f"{name} frame"
        self._data = data.copy()

    @cached_property
    def _columns(self) -> list[tuple[str, pandas.Series]]:
        """The levels of the index that say something, and then the columns."""
        data = self._data
        columns = []
        for place, name in enumerate(data.index.names):
            level = data.index.get_level_values(place)
            if name is None and isinstance(level, (pandas.PeriodIndex, pandas.DatetimeIndex)):
                name = "" if "period" in data.columns else "period"
            numbers_rows = name is None and isinstance(level, pandas.RangeIndex) and level.start == 0
            if not numbers_rows and name not in data.columns.tolist():
                columns.append(("" if name is None else cell_text(name), pandas.Series(level)))
        for place, name in enumerate(data.columns):
            parts = name if isinstance(name, tuple) else (name,)
            columns.append((" ".join(map(cell_text, parts)), data.iloc[:, place]))
        return columns

    def write(self, folder: Path, decimal_comma: bool) -> None:
        # The byte-order mark outranks an `encoding` that is meant for another file of the call.
        with open(folder / self.name, "w", encoding="utf-8-sig", newline="") as file:
            file.write(",".join(_quoted(name) for name, _ in self._columns) + "\n")
            for start in range(0, len(self._data), _ROWS_AT_A_TIME):
                cells = [_cells(column.iloc[start:start + _ROWS_AT_A_TIME], decimal_comma)
                         for _, column in self._columns]
                file.write("\n".join(map(",".join, zip(*cells))) + "\n")

    @cached_property
    def _first_lines(self) -> pandas.Series:
        """The line of the file in which each row begins. A cell may hold line ends."""
        line_end = r"\r\n?|\n"
        lengths = pandas.Series(1, range(len(self._data)))
        for _, column in self._columns:
            if column.dtype.kind == "O":
                lengths += column.astype(str).str.count(line_end).fillna(0).to_numpy(int)
        header = 1 + sum(len(re.findall(line_end, name)) for name, _ in self._columns)
        return lengths.cumsum() - lengths + header + 1

    def rows(self, lines: Sequence[int]) -> list[Any]:
        """Return the index labels of the rows in these lines."""
        labels: list[Any] = self._data.index[self._first_lines.searchsorted(lines, "right") - 1].tolist()
        return labels

    def reword(self, message: str) -> str:
        """Name rows in place of lines, if the message is about this frame."""

        def rows(found: re.Match[str]) -> str:
            if found[2] is None:
                return found[0]
            if not len(self._data) or int(re.split(r"\D", found[2])[0]) < self._first_lines[0]:
                return "the header"
            return f"row{found[1]} " + re.sub(r"\d+", lambda line: cell_text(self.rows([int(line[0])])[0]), found[2])

        return _LINES.sub(rows, message) if self.name in message else message

    def originals(self, labels: Sequence[str]) -> pandas.Series | None:
        """Return the values that were written as these labels, from the first column that has them all."""
        numeric = re.match(r"-?\d", labels[0])
        for _, column in sorted(self._columns, key=lambda named: named[1].dtype.kind in "iuf"):
            if column.dtype.kind in "iuf" and not numeric:
                break
            values = column.dropna().drop_duplicates()
            known = {cell_text(value): place for place, value in enumerate(values.tolist())}
            if all(label in known for label in labels):
                return values.iloc[[known[label] for label in labels]].reset_index(drop=True)
        return None


def restore(labels: Sequence[str], frames: Sequence[Frame]) -> pandas.Series:
    """Return labels as the periods, dates, numbers or categories that they were in the caller's frames."""
    for frame in frames:
        originals = frame.originals(labels) if labels else None
        if originals is not None:
            return originals
    values: list[Any] = list(labels)
    unnamed = [place for place, label in enumerate(labels) if str(label).startswith(ID_PREFIX)]
    for frame in frames:
        if unnamed and frame.name == "portfolio frame":
            for place, row in zip(unnamed, frame.rows([int(labels[place][len(ID_PREFIX):]) for place in unnamed])):
                values[place] = row
    return pandas.Series(values, dtype=None if values else object)


def read(content: bytes) -> pandas.DataFrame:
    """Read a table that maxfactor wrote. Labels stay text, and only an empty cell is missing."""
    header = next(csv.reader(io.TextIOWrapper(io.BytesIO(content), encoding="utf-8", newline="")))
    labels = _LABEL_COLUMNS.intersection(header)
    table = pandas.read_csv(
        io.BytesIO(content), dtype=dict.fromkeys(labels, str), keep_default_na=False, na_values=[""],
        float_precision="round_trip", low_memory=False)
    for name in labels:
        table[name] = table[name].map(_unprotect, na_action="ignore")
    return table.rename(columns=_unprotect)


def _unprotect(label: str) -> str:
    return label[1:] if _PROTECTED.match(label) else label
