"""Models, fitted or read from a file, and what can be asked of them."""

from __future__ import annotations

import html
import json
import math
import os
import re
from collections.abc import Sequence
from typing import Any, Literal

import pandas

import maxfactor
from . import _options, _plots, _shapes
from ._call import Answer, Call, HasModelFile
from ._errors import InputError, MaxfactorError
from ._figures import Figures, Tree
from ._results import AnyPath, Loss, Prediction, Result, Summary

# Model files may have comments and trailing commas. A string is matched first, so that it stays whole.
_COMMENT = re.compile(r'("(?:[^"\\]|\\.)*")|//[^\n]*|/\*[\s\S]*?\*/')
_TRAILING_COMMA = re.compile(r'("(?:[^"\\]|\\.)*")|,(?=\s*[]}])')
# The accuracy of a log-likelihood. Two fits that differ by more are at different maxima.
_SAME_MAXIMUM = 1e-6
_RANKING = ("model", "logLikelihood", "parameterCount", "aic", "bic", "converged")


def _names(parameters: Sequence[Tree]) -> pandas.Index:
    """Return the parameters' names as the option `fix` takes them."""
    parts = [[one.get(key) for key in ("name", "covariate", "category")] for one in parameters]
    return pandas.Index([":".join(filter(None, one)) for one in parts], name="parameter")


class Model(Figures, HasModelFile):
    """A model with its parameters, and any draws from its posterior. The keys of its file are attributes."""

    def __init__(self, file: bytes) -> None:
        try:
            text = file.decode(json.detect_encoding(file))
            tree = json.loads(_TRAILING_COMMA.sub(r"\1", _COMMENT.sub(r"\1", text)))
            super().__init__(_shapes.fit(tree), [category["name"] for category in tree["categories"]])
        except (ValueError, LookupError, TypeError) as fault:
            raise InputError(f"This is no model file: {fault!r}.") from None
        self._file = file
        self._inherited: dict[str, Any] = {}

    @property
    def params(self) -> pandas.Series:
        """The estimates, under names such as `scale:BB`."""
        return self._estimates("value")

    @property
    def bse(self) -> pandas.Series:
        """The standard errors. That of a parameter which is held, on a bound or not identified is missing."""
        return self._estimates("standardError")

    @property
    def llf(self) -> float:
        """The log-likelihood."""
        return float(self.log_likelihood)

    @property
    def nobs(self) -> int:
        """The number of periods, which are the independent observations."""
        return int(self.settings.period_count)

    def _estimates(self, key: str) -> pandas.Series:
        if "parameters" not in self._tree:
            raise InputError("This model has no maximum-likelihood estimates. Its parameters are in `categories`.")
        parameters = self._tree["parameters"]
        return pandas.Series([one[key] for one in parameters], _names(parameters), float)

    def _overview(self) -> tuple[str, pandas.DataFrame]:
        if "parameters" not in self._tree:
            return str(self.model), self.categories.set_index("name")
        heading = (
            f"{self.model}: log-likelihood {self.llf:.4f}, {self.parameter_count} parameters, "
            f"AIC {self.aic:.2f}, BIC {self.bic:.2f}")
        status = [one["status"] for one in self._tree["parameters"]]
        return heading, pandas.DataFrame({"estimate": self.params, "standard error": self.bse, "status": status})

    def summary(self) -> Summary:
        """Return the model's name, its fit and its parameters."""
        heading, table = self._overview()
        cautions = [f"Warning: {text}" for text in self._tree.get("warnings", [])]
        return Summary("\n\n".join([heading, table.to_string(na_rep=""), *cautions]))

    def __repr__(self) -> str:
        return str(self.summary())

    def _repr_html_(self) -> str:
        heading, table = self._overview()
        cautions = [f"<p><b>Warning:</b> {html.escape(text)}</p>" for text in self._tree.get("warnings", [])]
        return "".join([f"<p>{html.escape(heading)}</p>", table.to_html(na_rep=""), *cautions])

    def save(self, path: AnyPath) -> None:
        """Write the model file, which `load`, the R package and the command line read."""
        with open(os.path.expanduser(path), "wb") as file:
            file.write(self._file)

    def predict(self, **options: Any) -> Prediction:
        """Forecast next period's events. The options are those of `maxfactor.predict`."""
        return maxfactor.predict(self, **{**self._inherited, **options})

    def loss(self, portfolio: pandas.DataFrame | AnyPath, **options: Any) -> Loss:
        """Forecast a portfolio's loss. The options are those of `maxfactor.loss`."""
        return maxfactor.loss(self, portfolio, **{**self._inherited, **options})

    def backtest(self, cohorts: pandas.DataFrame | AnyPath, **options: Any) -> Result:
        """Set the model against a table. The options are those of `maxfactor.backtest`."""
        return maxfactor.backtest(self, cohorts, **{**self._inherited, **options})

    def simulate(self, **options: Any) -> pandas.DataFrame:
        """Draw a table like the one in `like`. The options are those of `maxfactor.simulate`."""
        return maxfactor.simulate(self, **{**self._inherited, **options})


class Fit(Model, Result):
    """One model, fitted to a table."""

    def __init__(self, whole: Tree, place: int, call: Call, answer: Answer) -> None:
        own = whole["fits"][place]
        warnings = [call.reword(text) for text in own["warnings"]]
        Result.__init__(self, _shapes.fit(own), call, answer, [category["name"] for category in own["categories"]])
        self._tree["warnings"] = warnings
        self._covariance: Tree | None = whole["covariances"][place] if "covariances" in whole else None
        self._file = answer.files["save"] if place == 0 else json.dumps(own, indent=1).encode()
        self._is_best = place == 0
        self._inherited = {name: call.options.get(name) for name in ("plugins", "threads")} | {"quiet": call.quiet}

    def cov_params(self) -> pandas.DataFrame:
        """Return the covariance matrix of `params`, with missing values where `bse` has them."""
        if self._covariance is None:
            raise InputError("There is no covariance: that needs maximum-likelihood estimates, and `covariance=True`.")
        free, every = _names(self._covariance["parameters"]), self.params.index
        return pandas.DataFrame(self._covariance["matrix"], free, free, float).reindex(index=every, columns=every)

    def conf_int(
        self, alpha: float = 0.05, method: Literal["wald", "profile", "bootstrap"] = "wald", replicates: int = 1000
    ) -> pandas.DataFrame:
        """Return the intervals of `params` at the level 1 - alpha, as the columns `lower` and `upper`.

        A Wald interval is cut at the parameter's bounds. The fit runs again unless it has the intervals already;
        a bootstrap then takes the fit's own number of replicates, or else `replicates`.
        """
        asked: dict[str, dict[str, Any]] = {
            "wald": {"covariance": True},
            "profile": {"profile": True},
            "bootstrap": {"bootstrap": self._call.options.get("bootstrap", replicates)},
        }
        if method not in asked:
            raise InputError(f"method must be one of {', '.join(asked)}, but is {method!r}.")
        every = self.params.index
        level = round(1 - alpha, 15)
        found = self._intervals(method, level) or self._refit(level=level, **asked[method])._intervals(method, level)
        ends = pandas.DataFrame([one["interval"] for one in found], _names(found), ["lower", "upper"], float)
        return ends.reindex(every)

    def _intervals(self, method: str, level: float) -> list[Tree]:
        held = (self._covariance or {}).get("wald", []) if method == "wald" else [self._tree.get(method)]
        return next((one["parameters"] for one in held if one and math.isclose(one["level"], level)), [])

    def _refit(self, **changes: Any) -> Fit:
        """Fit this model again, without what else took long. Only the best model gets a profile or a bootstrap."""
        dropped = dict.fromkeys(("profile", "bootstrap", "cross_validate", "bayes", "prior", "draws", "checkpoint"))
        alone = {} if self._is_best or "covariance" in changes else {"model": self.model}
        answer = self._again(**{**dropped, **alone, **changes}, save=True)
        fit = FitResult(self._call, answer)[self.model]
        if abs(fit.llf - self.llf) > _SAME_MAXIMUM:
            raise MaxfactorError(f"Fitted alone, {self.model} ends at another maximum. Fit it alone to get intervals.")
        return fit

    def simulate(self, **options: Any) -> pandas.DataFrame:
        """Draw a table, by default like the fitted one. The options are those of `maxfactor.simulate`."""
        if options.get("like") is None:
            self._call.require_unchanged()
            reading = {
                name: value for name, value in self._call.options.items()
                if name in _options.COMMANDS["simulate"] and name not in ("json", "save", "seed")}
            options = {**reading, **options, "like": self._call.inputs[0][1]}
        return super().simulate(**options)

    def plot(self, ax: Any = None) -> Any:
        """Draw each category's posterior probability in each period, and return the matplotlib axes."""
        return _plots.periods(self.periods, self.model, ax)


class FitResult(Fit):
    """The models that were fitted to a table. It stands for the best of them, so `result.params` works too."""

    def __init__(self, call: Call, answer: Answer) -> None:
        whole = json.loads(answer.output)
        super().__init__(whole, 0, call, answer)
        self.fits: list[Fit] = [Fit(whole, place, call, answer) for place in range(len(whole["fits"]))]
        """The fits, the best by AIC first. `result["gumbel-max"]` finds one by its name."""
        self.best: Fit = self.fits[0]
        """The fit with the lowest AIC."""
        ranking = [
            {**{key: one[key] for key in _RANKING if key in one},
             **({"weight": one["bayes"]["weight"]} if one.get("bayes") else {})} for one in whole["fits"]]
        shared = {key: value for key, value in whole.items() if key not in ("fits", "covariances")}
        self._tree.update(shared, ranking=ranking, warnings=answer.warnings)

    def __getitem__(self, name: str | int) -> Fit:
        return self.fits[name] if isinstance(name, int) else {fit.model: fit for fit in self.fits}[name]

    def summary(self) -> Summary:
        """Return the ranking and the best model as the command line shows them."""
        return Result.summary(self)

    def _repr_html_(self) -> str:
        verdict = "".join(f"<p>{html.escape(self._call.reword(text))}</p>" for text in self._tree["verdict"])
        return f"{self.ranking.to_html(index=False)}{verdict}{super()._repr_html_()}"
