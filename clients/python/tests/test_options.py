"""Every command and option of the command line, under Python's spelling."""

import inspect
import re
import subprocess
from typing import Any

import pandas
import pytest

import maxfactor
from maxfactor import _options


def test_no_command_or_option_is_lacking() -> None:
    # The script for bash is made by picocli, apart from the description that the package reads.
    script = maxfactor.completion()
    commands = re.findall(r'function _picocli_maxfactor_(\w+)\(\).*?flag_opts="(.*?)".*?arg_opts="(.*?)"', script, re.S)
    assert len(commands) >= 9
    for command, *lists in commands:
        wanted = {flag.replace("-", "_") for flag in re.findall(r"--([\w-]+)", " ".join(lists))} - {"help", "version"}
        assert wanted and wanted <= set(inspect.signature(getattr(maxfactor, command)).parameters), command
    version = subprocess.run(["maxfactor", "--version"], capture_output=True, text=True).stdout
    assert version == f"maxfactor {maxfactor.__version__}\n"


@pytest.mark.parametrize("name, value, words", [
    ("common_scale", True, "--common-scale"),
    ("common_scale", False, ""),
    ("level", pandas.Series([0.99, 1 - 1e-12]), "--level=0.99 --level=0.999999999999"),
    ("periods", range(2001, 2003), "--periods=2001,2002"),
    ("periods", pandas.Timestamp("2001-03-31"), "--periods=2001-03-31"),
    ("exposed", pandas.Series({"=A": 900.0}), "--exposed==A=900"),
    ("group", {"low": ["B", "CCC"], "high": "A"}, "--group=low=B,CCC --group=high=A"),
    ("at", {"gdp": [-2, 0.5]}, "--at=gdp=-2:0.5"),
    ("columns", {"category": ["region", "rating"]}, "--columns=category=region+rating"),
])
def test_values_become_arguments(name: str, value: Any, words: str) -> None:
    assert _options.words(name, _options.lookup("loss", name), value) == words.split()


@pytest.mark.parametrize("options, error, words", [
    ({"bayse": True}, TypeError, "Did you mean 'bayes'"),
    ({"bayes": "no"}, TypeError, "True or False"),
    ({"categories": []}, ValueError, "is empty"),
    ({"level": float("nan")}, ValueError, "cannot hold"),
    ({"checkpoint": True}, TypeError, "path of a folder"),
    ({"covariates": 3}, TypeError, "a DataFrame"),
])
def test_bad_options_are_refused(options: dict[str, Any], error: type[Exception], words: str) -> None:
    with pytest.raises(error, match=words):
        maxfactor.fit("cohorts.csv", **options)


def test_messages_spell_options_as_keywords() -> None:
    assert _options.respell('"--bayes": --prior needs --bayes. Try --draws 4000, or --fix shape=0.1.') == (
        '"--bayes": `prior` needs `bayes=True`. Try `draws=4000`, or `fix="shape=0.1"`.')


def test_json_and_csv_are_returned_as_they_are(cohorts: pandas.DataFrame) -> None:
    assert maxfactor.providers(json=True)["aliases"]["2b"] == "gumbel-max"
    assert "BB" in maxfactor.nonparametric(cohorts, csv=True)["category"].tolist()
