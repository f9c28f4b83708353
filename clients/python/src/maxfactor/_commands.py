"""A function for each command of the command line."""

from __future__ import annotations

import json
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any, Literal, TypeVar, Union, cast

import pandas

from . import _frames, _java, _shapes
from ._call import Answer, Call
from ._figures import Figures
from ._models import FitResult, Model
from ._options import with_options
from ._results import AnyPath, Loss, Prediction, Result

AnyTable = Union[pandas.DataFrame, AnyPath]
AnyModel = Union[Model, AnyPath]
_Made = TypeVar("_Made")


def _ask(
    command: str, inputs: Sequence[tuple[str, Any]], options: dict[str, Any], make: Callable[[Call, Answer], _Made]
) -> _Made:
    """Run a command for its result; or for its JSON as a dict or its CSV as a frame, if an option says so."""
    if options.get("csv"):
        return cast(_Made, _frames.read(Call(command, inputs, options).run().output))
    call = Call(command, inputs, {**options, "json": True})
    answer = call.run()
    return cast(_Made, json.loads(answer.output)) if options.get("json") else make(call, answer)


def _plain(call: Call, answer: Answer) -> Result:
    tree = json.loads(answer.output)
    return Result(tree, call, answer, tree.get("categories", ()))


@with_options
def fit(cohorts: AnyTable, **options: Any) -> FitResult:
    """Fit models to a table of periods and categories, and rank them."""
    saved: Any = options.get("save") or True

    def make(call: Call, answer: Answer) -> FitResult:
        if saved is not True:
            answer.files["save"] = Path(saved).expanduser().read_bytes()
        return FitResult(call, answer)

    if options.get("covariance") is None:
        options["covariance"] = not options.get("json") and not options.get("csv")
    return _ask("fit", [("cohorts", cohorts)], {**options, "save": saved}, make)


@with_options
def nonparametric(cohorts: AnyTable, **options: Any) -> Result:
    """Estimate the probabilities of events without a model: `weighted` and `unweighted`."""
    return _ask("nonparametric", [("cohorts", cohorts)], options, _plain)


@with_options
def backtest(model: AnyModel, cohorts: AnyTable, **options: Any) -> Result:
    """Set a model, as it stands, against a table: `log_likelihood`, `periods` and `cells`."""
    return _ask("backtest", [("model", model), ("cohorts", cohorts)], options, _plain)


@with_options
def predict(model: AnyModel, **options: Any) -> Prediction:
    """Forecast next period's event rates, and with `exposed={"BB": 900}` its counts."""
    return _ask(
        "predict", [("model", model)], options,
        lambda call, answer: Prediction(_shapes.prediction(json.loads(answer.output)), call, answer))


@with_options
def loss(models: AnyModel | Sequence[AnyModel] = (), portfolio: AnyTable | None = None, **options: Any) -> Loss:
    """Forecast a portfolio's loss under one model or a list. `loss(portfolio, cohorts=table)` fits them first."""
    if portfolio is None and options.get("cohorts") is not None:
        models, portfolio = (), models
    listed = models if isinstance(models, (list, tuple)) else [models]
    return _ask(
        "loss", [*(("model", model) for model in listed), ("portfolio", portfolio)], options,
        lambda call, answer: Loss(_shapes.loss(json.loads(answer.output)), call, answer))


@with_options
def simulate(model: AnyModel, **options: Any) -> pandas.DataFrame:
    """Draw a table with the periods, cohort sizes and covariates of the one in `like`."""
    call = Call("simulate", [("model", model)], options)
    answer = call.run()
    saved = options.get("save")
    content = answer.files.get("save") or (Path(saved).expanduser().read_bytes() if saved else answer.output)
    return json.loads(content) if options.get("json") else Figures({}, (), call.frames)._labelled(_frames.read(content))


@with_options
def study(**options: Any) -> Result:
    """Measure the estimators on simulated tables: `estimators`, `probability`, `joint_probability`.

    With `portfolio`, `profile`, `bootstrap` or `bayes`, there are also `coverage` and `breaches`.
    """
    return _ask(
        "study", [], options, lambda call, answer: Result(_shapes.study(json.loads(answer.output)), call, answer))


@with_options
def providers(jar: AnyPath | None = None, **options: Any) -> Result:
    """List the families, aggregators and links. With `check=True`, test them or those of a jar."""
    return _ask("providers", [] if jar is None else [("jar", jar)], options, _plain)


@with_options
def completion(**options: Any) -> str:
    """Return the script that completes the command `maxfactor` in bash and zsh."""
    return Call("completion", [], options).run().output.decode()


def load(path: AnyPath) -> Model:
    """Read a model file."""
    return Model(Path(path).expanduser().read_bytes())


def example(name: Literal["cohorts", "portfolio"]) -> pandas.DataFrame:
    """Return a simulated table to try things on."""
    return pandas.read_csv(_java.HOME / f"{name}.csv")
