"""Fixtures that the tests share, since each call starts Java. The tests run on the installed package."""

import json
import os
import subprocess
from pathlib import Path
from typing import Any

import pandas
import pytest

import maxfactor

ROOT = Path(__file__).resolve().parents[3]
EXAMPLES = ROOT / "examples"


def command_line(*words: object) -> Any:
    """Return the JSON that the command on the PATH prints."""
    return json.loads(subprocess.run(["maxfactor", *map(str, words), "--json"], check=True, capture_output=True).stdout)


def real_table(name: str) -> Path:
    if not os.environ.get("MAXFACTOR_DATA"):
        pytest.skip("MAXFACTOR_DATA is not set")
    return Path(os.environ["MAXFACTOR_DATA"], name)


@pytest.fixture(scope="session")
def cohorts() -> pandas.DataFrame:
    return maxfactor.example("cohorts")


@pytest.fixture(scope="session")
def result(cohorts: pandas.DataFrame) -> maxfactor.FitResult:
    return maxfactor.fit(cohorts, model=["1b", "2b"], categories=["BB", "B"], periods=slice(2010, None))
