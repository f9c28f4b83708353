"""Rearranges the JSON of each command, so that what is nested there becomes tables."""

from __future__ import annotations

from ._figures import Tree, inner_tables, stack


def fit(tree: Tree) -> Tree:
    """Give one fit a table of periods with a row for each period and category."""
    names = [category["name"] for category in tree["categories"]]
    if "periods" not in tree:
        return tree
    whole = ("period", "globalFactor", "globalInterval", "globalPercentile")
    rows = [
        {"period": period["period"], "category": name,
         **{key: value if key in whole else value[place] for key, value in period.items() if value is not None}}
        for period in tree["periods"] for place, name in enumerate(names)]
    return {**tree, "periods": rows}


def prediction(tree: Tree) -> Tree:
    """Lift each category's intervals, quantiles and so on into tables of all categories."""

    def lifted(case: Tree) -> Tree:
        categories = [_over_periods(_renamed(one, "name", "category")) for one in case["categories"]]
        tables = inner_tables(stack([({"category": one["category"]}, one) for one in categories]))
        return {**case, **tables, "categories": categories}

    return _side_by_side(tree, [lifted(case) for case in tree.get("results", [tree])])


def loss(tree: Tree) -> Tree:
    """Call a row's name its id, as the CSV does."""

    def with_ids(case: Tree) -> Tree:
        return {
            key: [_renamed(row, "name", "id") for row in value] if key == "rows" and isinstance(value, list)
            else with_ids(value) if isinstance(value, dict) else value
            for key, value in case.items()}

    return _side_by_side(tree, [with_ids(case) for case in tree.get("results", [tree])])


def study(tree: Tree) -> Tree:
    """Lift the estimators, their accuracies, the coverage and the breaches into tables of all cases and lengths."""
    lengths = ["periods"] if isinstance(tree["periods"], list) else []
    tables = stack([({"case": case["name"], **{key: case[key] for key in lengths}}, case) for case in tree["cases"]])
    labels = ["case", *lengths, "estimator"]
    accuracies = inner_tables(stack([({key: one[key] for key in labels}, one) for one in tables["estimators"]]))
    for key, rows in accuracies.items():
        accuracies[key] = [
            {**{label: row[label] for label in labels}, **dict(zip(("category", "with"), row["categories"])), **row}
            for row in rows]
    lifted = {key: tables[key] for key in ("estimators", "coverage", "breaches") if key in tables}
    return {**tree, **lifted, **accuracies}


def _renamed(record: Tree, old: str, new: str) -> Tree:
    return {new if key == old else key: value for key, value in record.items()}


def _over_periods(category: Tree) -> Tree:
    """Turn the cumulative probabilities into a table."""
    keys = [key for key in category if key.startswith("cumulativeProbability")]
    rows = [
        {"horizon": place + 1, **dict(zip(keys, figures))}
        for place, figures in enumerate(zip(*(category[key] for key in keys)))]
    inner = {"predictive": _over_periods(category["predictive"])} if "predictive" in category else {}
    return {**category, **inner, "cumulativeProbability": rows}


def _side_by_side(tree: Tree, cases: list[Tree]) -> Tree:
    """Stack the tables of several models or scenarios, under the labels that tell them apart."""
    joined = stack(_labelled(cases, cases))
    # Models that were fitted together repeat one predictive average.
    averages: list[Tree] = []
    for case in cases:
        if "predictive" in case and all(
                (case["scenario"], case["predictive"]) != (seen["scenario"], seen["predictive"]) for seen in averages):
            averages.append(case)
    if averages:
        joined["predictive"] = stack(_labelled(averages, [case["predictive"] for case in averages]))
    return {**joined, "results": cases}


def _labelled(cases: list[Tree], parts: list[Tree]) -> list[tuple[Tree, Tree]]:
    keys = [key for key in ("model", "scenario") if len({case[key] for case in cases}) > 1]
    return [({key: case[key] for key in keys}, part) for case, part in zip(cases, parts)]
