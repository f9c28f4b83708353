package org.maxfactor.cli.report;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.maxfactor.api.Cohorts;
import org.maxfactor.api.Model;
import org.maxfactor.api.internal.Words;
import org.maxfactor.cli.text.Figures;
import org.maxfactor.estimation.Engine;
import org.maxfactor.estimation.Score;
import org.maxfactor.risk.Backtest;

/**
 * The report of a backtest.
 *
 * @param model the model, as it stands
 * @param cohorts the table
 * @param score each period's log score
 * @param backtest each cell's prediction interval
 */
public record BacktestReport(Model model, Cohorts cohorts, Score score, Backtest backtest) {
    /** Returns the page. It computes the model's probabilities and posteriors with the engine. */
    public String render(Engine engine, Provenance provenance) {
        String name = model.type().name();
        Page page = new Page("Backtest report", name + " on " + Figures.data(cohorts), provenance);
        open(page);
        PeriodSections periods = new PeriodSections(page, cohorts);
        periods.bands(name, backtest);
        periods.misses(backtest);
        periods.scores(score);
        periods.data();
        Map<String, Double> last =
                cohorts.scenarios(model.covariates()).get(cohorts.periods().size() - 1);
        new ProbabilitySection(model, engine.probabilities(model.at(last)), last, Optional.empty(), backtest.level())
                .addTo(page, cohorts);
        periods.factors(name, engine.posterior(model, cohorts, backtest.level()));
        page.section("The model");
        page.add(ParameterSection.given(name, model));
        page.fact(
                "Convergence",
                "nothing was fitted; a finer rule moves the log-likelihood by "
                        + Format.significant(score.quadratureError(), 2));
        return page.render();
    }

    private void open(Page page) {

        page.finding(List.of(
                PeriodSections.coverage(backtest),
                backtest.outside().isEmpty()
                        ? "None lies outside."
                        : "Of the others, " + Figures.misses(backtest) + "."));
        List<Double> scores = score.periods();
        int worst = 0;
        for (int j = 1; j < scores.size(); j++) {
            worst = scores.get(j) < scores.get(worst) ? j : worst;
        }
        double expected =
                backtest.cells().stream().mapToDouble(Backtest.Cell::expected).sum();
        long events = backtest.cells().stream().mapToLong(Backtest.Cell::events).sum();
        page.finding(List.of(
                "The model expected " + Format.number(expected) + " events in all, and the table has "
                        + Words.count(events) + ".",
                "The log-likelihood is " + Format.fixed(score.logLikelihood(), 3) + ", and the lowest log score is "
                        + Format.fixed(scores.get(worst), 2) + ", in "
                        + cohorts.periods().get(worst) + "."));
    }
}
