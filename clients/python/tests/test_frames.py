"""Labels, digits and rows, on their way to Java and back."""

import pandas
import pytest
from conftest import EXAMPLES

import maxfactor

LABELS = ["NA", "01", "1", "Bé 東", "=A1", "-x", "'=y", 'a "b", c', "# d", "--bayes"]


def test_labels_survive_both_ways() -> None:
    quarters = pandas.period_range("2001Q1", periods=3, freq="Q")
    index = pandas.MultiIndex.from_product([quarters, pandas.Categorical(LABELS)], names=["period", "category"])
    like = pandas.DataFrame({"exposed": pandas.array([*[100] * 29, None]), "events": [*[1] * 29, None]}, index)
    categories = ", ".join(f'{{"name": "{name}", "location": -2, "scale": 0.2}}' for name in (
        label.replace('"', '\\"') for label in LABELS))
    model = maxfactor.Model(f'{{"model": "1a", "categories": [{categories}]}}'.encode())
    drawn = model.simulate(like=like)
    assert drawn.set_index(["period", "category"]).index.equals(index)
    assert (drawn["category"].dtype, drawn["exposed"].iloc[-1]) == ("category", 0)
    cells = model.backtest(drawn, periods=quarters[1]).cells
    assert cells["category"].tolist() == LABELS and set(cells["period"]) == {quarters[1]}
    assert cells["events"].tolist() == drawn["events"].tolist()[10:20]


def test_an_index_of_dates_is_the_period_and_a_warning_points_at_the_caller() -> None:
    rates = pandas.DataFrame({"BB": [0.012, 0.031, 0.023]}, pandas.to_datetime(["2001", "2002", "2003"]))
    with pytest.warns(maxfactor.MaxfactorWarning, match='cohorts frame: .*`fraction="rate"`') as caught:
        found = maxfactor.nonparametric(rates.astype("float32"))
    assert caught[0].filename == __file__
    assert found.unweighted.probability["BB"] == pytest.approx(0.022, rel=1e-14)


def test_numbers_keep_every_digit_and_rows_without_ids_take_the_index() -> None:
    book = pandas.DataFrame({"category": "B", "exposure": [0.1 + 0.2, 1.234], "lgd": ["0,5", "1"]}, [7, 3])
    found = maxfactor.loss(EXAMPLES / "paper-fit.json", book, decimal="comma", contributions=True, basel="retail")
    assert found.total_exposure == (0.1 + 0.2) + 1.234
    assert found.contributions.rows["id"].tolist() == [3, 7] and "row 7" in found.summary()
    assert found.basel.rows["id"].tolist() == [3, 7]
    every = found.all_contributions().set_index("id")["expected_shortfall"]
    assert every[[3, 7]].tolist() == found.contributions.rows["expected_shortfall"].tolist()


def test_an_error_names_the_frames_rows() -> None:
    table = pandas.DataFrame(
        {"period": [1, 2, 2, 3], "category": ["A", "A", "A", None], "exposed": 10, "events": [11, 1, 1, 1],
         "remark": ["two\nlines", "", "", ""]}, ["a", "b", "c", "d"])
    with pytest.raises(ValueError) as caught:
        maxfactor.fit(table)
    message = str(caught.value)
    assert 'cohorts frame, row a, column events: "11" is more than' in message
    assert "row c: period" in message and "also in row b" in message and "row d, column category: the empty" in message
