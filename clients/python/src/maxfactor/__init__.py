"""Latent-factor models for portfolios whose losses come in clusters.

    result = maxfactor.fit(pandas.read_csv("defaults.csv"))
    result.best.log_likelihood
    result.best.loss(portfolio).levels

Each function runs the command of its name in the jar that this package carries, and needs Java 17 or newer.
"""

import importlib
from typing import TYPE_CHECKING

from ._errors import InputError, JavaError, MaxfactorError, MaxfactorWarning

__all__ = [
    "Figures", "Fit", "FitResult", "InputError", "JavaError", "Loss", "MaxfactorError", "MaxfactorWarning", "Model",
    "Prediction", "Result", "backtest", "completion", "example", "fit", "load", "loss", "nonparametric", "predict",
    "providers", "simulate", "study",
]

if TYPE_CHECKING:
    from ._commands import (
        backtest, completion, example, fit, load, loss, nonparametric, predict, providers, simulate, study)
    from ._figures import Figures
    from ._models import Fit, FitResult, Model
    from ._results import Loss, Prediction, Result

    __version__: str
else:

    def __getattr__(name: str) -> object:
        # Importing on first use spares the command `maxfactor` the import of pandas, which takes as long as a fit.
        if name == "__version__":
            return importlib.import_module("importlib.metadata").version(__name__)
        if name in __all__:
            for module in ("._figures", "._results", "._models", "._commands"):
                members = vars(importlib.import_module(module, __name__))
                if name in members:
                    return members[name]
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")

    def __dir__() -> list[str]:
        return __all__
