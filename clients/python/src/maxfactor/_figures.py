"""The JSON of a result as attributes, series and data frames. No list of keys is kept here, so new ones just appear."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from typing import Any

import pandas

from ._frames import Frame, restore

Tree = dict[str, Any]

# The keys whose lists run over the categories.
_BY_CATEGORY = re.compile(r"probability|joint|defaultCorrelation|relativeRisk|assetCorrelation|weighting|higherOrder")
# The keys whose lists hold sentences or names. Under any other key, an empty list is a table without rows.
_SENTENCES = {"warnings", "notes", "verdict", "notablePeriods", "failures", "adjusted", "covariates"}
# The keys whose objects have the user's names as their own keys.
_NAMED = {"at", "baseline", "paths", "evaluatedAt", "fixed", "covariates", "slopes", "aliases"}


def snake(key: str) -> str:
    return re.sub(r"(?<=[a-z])[A-Z]", r"_\g<0>", key).lower()


def is_table(key: str, value: Any) -> bool:
    return isinstance(value, list) and key not in _SENTENCES and all(isinstance(item, dict) for item in value)


def flatten(record: Mapping[str, Any], prefix: str = "") -> Tree:
    """Return a record as a row. An interval is two cells, an inner object gives its own, and other lists are left."""
    row: Tree = {}
    for key, value in record.items():
        name = prefix + snake(key)
        if key in _NAMED and isinstance(value, dict):
            row.update({f"{name}_{inner}": item for inner, item in value.items() if not isinstance(item, list)})
        elif isinstance(value, dict):
            row.update(flatten(value, name + "_"))
        elif not isinstance(value, list):
            row[name] = float("nan") if value is None else value
        elif "interval" in name.split("_") and len(value) == 2:
            for end, item in zip(("lower", "upper"), value):
                row[name.replace("interval", end)] = float("nan") if item is None else item
    return row


def stack(parts: Sequence[tuple[Tree, Tree]]) -> Tree:
    """Join labelled objects into one. Their tables are stacked under the labels; any other value is the first one's."""
    joined: Tree = {}
    for key in dict.fromkeys(key for _, part in parts for key in part):
        own = [(labels, part[key]) for labels, part in parts if key in part]
        if all(is_table(key, value) for _, value in own):
            joined[key] = [{**labels, **record} for labels, records in own for record in records]
        elif key not in _NAMED and all(isinstance(value, dict) for _, value in own):
            joined[key] = stack(own)
        else:
            joined[key] = own[0][1]
    return joined


def inner_tables(tree: Tree) -> Tree:
    """Return the tables of an object alone, and those of its inner objects."""
    return {
        key: inner_tables(value) if isinstance(value, dict) else value
        for key, value in tree.items() if isinstance(value, dict) or is_table(key, value)}


class Figures:
    """An object of the JSON. Its keys are attributes in snake case, and its lists are series or data frames."""

    def __init__(self, tree: Tree, categories: Sequence[str] = (), frames: Sequence[Frame] = ()) -> None:
        self._tree = tree
        self._categories = categories
        self._frames = frames

    def __getattr__(self, name: str) -> Any:
        keys = {} if name.startswith("_") else self._keys()
        if name not in keys:
            raise AttributeError(f"This {type(self).__name__} has no {name}. It has {', '.join(keys)}.")
        return self._convert(keys[name], self._tree[keys[name]])

    def __dir__(self) -> list[str]:
        return sorted({*super().__dir__(), *self._keys()})

    def __repr__(self) -> str:
        return f"<{type(self).__name__} with {', '.join(self._keys())}>"

    def _keys(self) -> dict[str, str]:
        return {snake(key): key for key in self._tree}

    def _convert(self, key: str, value: Any) -> Any:
        if isinstance(value, dict):
            return dict(value) if key in _NAMED else Figures(value, self._categories, self._frames)
        if is_table(key, value):
            table = pandas.DataFrame([flatten(record) for record in value])
            return table if key.lower().endswith("parameters") else self._labelled(table)
        if isinstance(value, list) and _BY_CATEGORY.match(key) and len(value) == len(self._categories):
            return self._by_category(key, value)
        return value

    def _labelled(self, table: pandas.DataFrame) -> pandas.DataFrame:
        for name in ("period", "category", "id"):
            if name in table and table[name].notna().all():
                table[name] = restore(table[name].tolist(), self._frames)
        return table

    def _by_category(self, key: str, values: list[Any]) -> Any:
        index = pandas.Index(restore(self._categories, self._frames), name="category")
        if not isinstance(values[0], list):
            return pandas.Series(values, index, name=snake(key), dtype=None if isinstance(values[0], str) else float)
        if isinstance(values[0][0], list):
            pairs = pandas.MultiIndex.from_product([index, index], names=["category", "with"])
            return pandas.DataFrame([ends for row in values for ends in row], pairs, ["lower", "upper"], float)
        if key == "higherOrder":
            columns = pandas.RangeIndex(1, len(values[0]) + 1, name="order")
        elif key.startswith(("probability", "assetCorrelation")):
            columns = pandas.Index(["lower", "upper"])
        else:
            columns = index.rename("with")
        return pandas.DataFrame(values, index, columns, None if isinstance(values[0][0], str) else float)
