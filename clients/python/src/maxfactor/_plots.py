"""Charts, which need matplotlib."""

from __future__ import annotations

from typing import Any

import pandas

# A tail is drawn down to a tenth of the probability beyond the 99.99% point.
_RAREST = 1e-5


def periods(table: pandas.DataFrame, title: str, ax: Any) -> Any:
    """Draw each category's posterior probability over the periods, within its interval."""
    ax = _axes(ax)
    for category, rows in table.groupby("category", sort=False, observed=True):
        labels = [_literal(period) for period in rows["period"].astype(str)]
        (line,) = ax.plot(labels, rows["probability"], marker=".", label=_literal(category))
        ax.fill_between(
            labels, rows["probability_lower"], rows["probability_upper"], color=line.get_color(), alpha=0.2, lw=0)
    ax.set(title=_literal(title), xlabel="Period", ylabel="Probability of an event")
    ax.xaxis.set_major_locator(_pyplot().MaxNLocator(6, integer=True))
    return _with_legend(ax)


def tail(table: pandas.DataFrame, ax: Any) -> Any:
    """Draw the probability of exceeding each loss, for each model and scenario."""
    ax = _axes(ax)
    table = table[table["exceedance"] >= _RAREST].fillna({"scenario": ""})
    for (model, scenario), rows in table.groupby(["model", "scenario"], sort=False):
        label = f"{model}, {scenario}" if scenario else model
        ax.step(rows["loss"], rows["exceedance"], where="post", label=_literal(label))
    ax.set(xlabel="Loss", ylabel="Probability of a larger loss", yscale="log")
    return _with_legend(ax)


def _pyplot() -> Any:
    try:
        from matplotlib import pyplot
    except ImportError:
        raise ImportError("Plots need matplotlib: pip install matplotlib") from None
    return pyplot


def _axes(ax: Any) -> Any:
    return _pyplot().subplots()[1] if ax is None else ax


def _with_legend(ax: Any) -> Any:
    # Unless it is handed the labels, matplotlib leaves out those that begin with an underscore.
    ax.legend(ax.lines, [line.get_label() for line in ax.lines])
    return ax


def _literal(label: object) -> str:
    """Keep matplotlib from taking dollar signs for mathematics."""
    return str(label).replace("$", r"\$")
