package org.maxfactor.analysis;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.maxfactor.api.Cohorts;
import org.maxfactor.api.Diagnostic;
import org.maxfactor.api.Model;
import org.maxfactor.api.Probabilities;
import org.maxfactor.estimation.Engine;
import org.maxfactor.estimation.Posterior;
import org.maxfactor.estimation.Score;
import org.maxfactor.risk.Backtest;

/** A model, as it stands, set against a table. */
public final class BacktestResult implements Result {
    private final Workbench bench;
    private final Engine engine;
    private final Model model;
    private final Cohorts cohorts;
    private final Score score;
    private final Backtest backtest;
    private final Probabilities probabilities;

    BacktestResult(Workbench bench, Model whole, Cohorts cohorts, double level) {
        this.cohorts = cohorts;
        this.bench = bench;
        engine = bench.engine();
        model = whole.withCategories(cohorts.categories().stream()
                .map(name -> whole.categories().get(whole.indexOf(name)))
                .toList());
        score = bench.progress().during("Scoring", () -> engine.score(model, cohorts));
        backtest = bench.backtest(model, cohorts, level);
        probabilities = engine.probabilities(model.at(evaluatedAt()));
    }

    /** Returns the model, with the table's categories in the table's order. */
    public Model model() {
        return model;
    }

    /** Returns the table. */
    public Cohorts cohorts() {
        return cohorts;
    }

    /** Returns each period's log score. */
    public Score score() {
        return score;
    }

    /** Returns each cell's prediction interval. */
    public Backtest backtest() {
        return backtest;
    }

    /** Returns the last period's covariates. */
    public Map<String, Double> evaluatedAt() {
        return cohorts.scenarios(model.covariates()).get(cohorts.periods().size() - 1);
    }

    /** Returns the model's probabilities at those covariates. */
    public Probabilities probabilities() {
        return probabilities;
    }

    /** Computes each period's posterior, with intervals at the backtest's level. */
    public Posterior posterior() {
        return engine.posterior(model, cohorts, backtest.level());
    }

    /** Computes what the model expects after the table, if it has a persistence above 0 and finds the table possible. */
    public Optional<Outlook> outlook() {
        return model.persistence() > 0
                        && Double.isFinite(score.logLikelihood())
                        && Horizons.against(model, cohorts).isEmpty()
                ? Optional.of(Outlook.of(bench, model, cohorts, backtest.level()))
                : Optional.empty();
    }

    @Override
    public List<Diagnostic> diagnostics() {
        return new Warnings()
                .add(Horizons.against(model, cohorts))
                .add(score.diagnostics())
                .add(backtest.diagnostics())
                .all();
    }
}
