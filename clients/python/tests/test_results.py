"""The figures, and how they are handed over."""

import json
import pickle
import re
import shutil
from pathlib import Path

import pandas
import pytest
from conftest import EXAMPLES, ROOT, command_line, real_table

import maxfactor


def test_standard_and_poors_to_a_predictive_loss_equals_the_command_line(tmp_path: Path) -> None:
    table = real_table("sp-1982-2000-speculative.csv")
    pools = pandas.DataFrame({"category": ["BB", "CCC"], "exposure": [1 / 3, 2 / 3], "count": [40, 10]})
    pools.to_csv(tmp_path / "pools.csv", index=False)
    result = maxfactor.fit(pandas.read_csv(table), model="2b", bayes=True, draws=500)
    printed = command_line("fit", table, "--model=2b", "--bayes", "--draws=500", "--save", tmp_path / "model")
    assert result.best.log_likelihood == pytest.approx(-153.0387, abs=5e-5)
    assert result.bayes.probability_interval.to_numpy().tolist() == printed["bayes"]["probabilityInterval"]
    assert result.best.params.tolist() == [one["value"] for one in printed["fits"][0]["parameters"]]
    assert result.best.joint_probability.to_numpy().tolist() == printed["fits"][0]["jointProbability"]

    levels = result.best.loss(pools, top=0).predictive.levels
    printed = command_line("loss", tmp_path / "model", tmp_path / "pools.csv", "--top=0")["predictive"]["levels"]
    assert levels["expected_shortfall"].tolist() == [level["expectedShortfall"] for level in printed]


def test_a_fit_follows_statsmodels(result: maxfactor.FitResult) -> None:
    best = result.best
    assert (best.nobs, best.aic) == (15, pytest.approx(2 * best.parameter_count - 2 * best.llf))
    assert result.params.equals(best.params) and result["gumbel-single"].model == "gumbel-single"
    assert best.cov_params().to_numpy().diagonal() ** 0.5 == pytest.approx(best.bse.tolist(), rel=1e-4, nan_ok=True)
    ends = best.conf_int().loc["location:B"]
    assert ends["upper"] - ends["lower"] == pytest.approx(2 * 1.959964 * best.bse["location:B"])
    assert best.periods.shape[0] == 30 and (best.periods["probability_lower"] < best.periods["probability"]).all()
    assert "fits best" in result.summary() and "location:B" in best.summary()
    assert pickle.loads(pickle.dumps(result)).params.equals(best.params)
    with pytest.raises(AttributeError, match="has no lik"):
        best.lik


@pytest.mark.filterwarnings("ignore:.*does not fit these data")
def test_a_lesser_fit_has_its_own_intervals_and_model_file(result: maxfactor.FitResult, tmp_path: Path) -> None:
    second = result.fits[1]
    ends = second.conf_int(0.2, "profile")
    assert ((ends["lower"] <= second.params) & (second.params <= ends["upper"])).all()
    second.save(tmp_path / "modèle.json")
    assert maxfactor.load(tmp_path / "modèle.json").params.equals(second.params)
    scored = maxfactor.backtest(tmp_path / "modèle.json", EXAMPLES / "cohorts.csv", periods="2010:", categories="BB,B")
    assert scored.log_likelihood == pytest.approx(second.llf, abs=1e-6)


def test_scenarios_stand_side_by_side() -> None:
    scenarios = pandas.DataFrame({"unemployment": [4.5, 6.0]}, pandas.Index(["mild", "harsh"], name="scenario"))
    found = maxfactor.predict(EXAMPLES / "macro-model.json", scenarios=scenarios, exposed={"B": 100}, horizon=2)
    assert found.results["at_unemployment"].tolist() == [4.5, 6.0]
    assert found.intervals[["scenario", "category"]].to_numpy().tolist() == [["mild", "B"], ["harsh", "B"]]
    assert found.cumulative_probability["horizon"].tolist() == [1, 2, 1, 2]


def test_a_study_has_tables_of_all_cases() -> None:
    found = maxfactor.study(truth=[maxfactor.load(EXAMPLES / "paper-fit.json")], sizes=90, estimator="weighted",
                            replicates=5)
    assert found.joint_probability["with"].tolist() == ["BB", "B", "CCC", "B", "CCC", "CCC"]


@pytest.mark.filterwarnings("ignore::maxfactor.MaxfactorWarning")
def test_a_validated_grid_is_the_command_lines_and_resumes(
    cohorts: pandas.DataFrame, tmp_path: Path, monkeypatch: pytest.MonkeyPatch
) -> None:
    monkeypatch.chdir(tmp_path)
    truth = EXAMPLES / "paper-fit.json"
    found = maxfactor.study(truth=truth, like=cohorts, portfolio=maxfactor.example("portfolio").head(5), level=0.99,
                            periods=[4, 6], estimator="weighted", replicates=2, checkpoint="kept")

    def kept() -> dict[Path, bytes]:
        return {path: path.read_bytes() for path in (tmp_path / "kept").rglob("*") if path.is_file()}

    before = kept()
    maxfactor.example("portfolio").head(5).to_csv("portfolio.csv", index=False)
    cases = command_line("study", "--truth", truth, "--like", EXAMPLES / "cohorts.csv", "--portfolio=portfolio.csv",
                         "--level=0.99", "--periods=4,6", "--estimator=weighted", "--replicates=2")["cases"]
    assert found.periods == found.estimators["periods"].tolist() == [4, 6]
    assert found.probability[["periods", "rrmse"]].values.tolist() == [
        [case["periods"], row["rrmse"]] for case in cases for row in case["estimators"][0]["probability"]]
    for name in ("coverage", "breaches"):
        expected = pandas.DataFrame([{"periods": case["periods"], **row} for case in cases for row in case[name]])
        pandas.testing.assert_frame_equal(getattr(found, name)[["periods", "rate"]], expected[["periods", "rate"]])
    monkeypatch.chdir(tmp_path.parent)
    found.report(tmp_path / "study.html")
    assert before and before == kept() and not Path("kept").exists()


@pytest.mark.filterwarnings("ignore::maxfactor.MaxfactorWarning")
def test_other_intervals_leave_a_fits_checkpoint_alone(cohorts: pandas.DataFrame, tmp_path: Path) -> None:
    found = maxfactor.fit(cohorts, model="1b", categories="B", bootstrap=3, checkpoint=tmp_path)
    assert list(tmp_path.iterdir()) and found.conf_int(0.2, "profile").notna().all(axis=None)


def test_spark_is_refused_with_the_way_to_get_it() -> None:
    with pytest.raises(maxfactor.InputError, match="maxfactor-spark"):
        maxfactor.study(spark="local[2]", replicates=2)


def test_a_changed_file_is_not_reported_as_the_old_one(tmp_path: Path) -> None:
    table = Path(shutil.copy(EXAMPLES / "cohorts.csv", tmp_path))
    found = maxfactor.backtest(EXAMPLES / "paper-fit.json", table, periods=2024)
    table.write_text("changed")
    with pytest.raises(maxfactor.InputError, match="has changed"):
        found.report(tmp_path / "report.html")


def test_a_model_written_by_hand_loads_and_its_labels_stay_text(tmp_path: Path) -> None:
    file = tmp_path / "model.json"
    file.write_text('// mine\n{"model": "1a", "categories": [{"name": "<b>//,]", "location": -2,},],}', "utf-16")
    assert "&lt;b&gt;//,]" in maxfactor.load(file)._repr_html_()
    file.write_text(json.dumps({"fits": []}))
    with pytest.raises(maxfactor.InputError, match="no model file"):
        maxfactor.load(file)


@pytest.mark.filterwarnings("ignore:.*does not fit these data")
@pytest.mark.parametrize("page", ["README.md", "docs/clients.md"])
def test_the_manuals_examples_run(page: str, tmp_path: Path, monkeypatch: pytest.MonkeyPatch) -> None:
    (tmp_path / "examples").symlink_to(EXAMPLES)
    monkeypatch.chdir(tmp_path)
    (code,) = re.findall(r"(?ms)^```python\n(.*?)^```", (ROOT / page).read_text("utf-8"))
    exec(code, {})
    assert "README" in page or "Apache ECharts" in (tmp_path / "fit.html").read_text("utf-8")
