package org.maxfactor.report.data;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.maxfactor.analysis.BacktestResult;
import org.maxfactor.api.Cohorts;
import org.maxfactor.api.Observation;
import org.maxfactor.estimation.Score;
import org.maxfactor.io.output.CohortTable;
import org.maxfactor.risk.Backtest;

/** The figures of a backtest. */
public record BacktestData(BacktestResult result) implements Data {
    @Override
    public Tree tree() {
        Cohorts cohorts = result.cohorts();
        Score score = result.score();
        Backtest backtest = result.backtest();
        List<Tree> periods = Tree.each(
                cohorts.periods().size(),
                j -> new Tree()
                        .with("period", cohorts.periods().get(j))
                        .with("logScore", score.periods().get(j)));
        List<Tree> cells = Tree.each(
                backtest.cells(),
                cell -> figures(new Tree().with("period", cell.period()).with("category", cell.category()), cell)
                        .with("outside", cell.isOutside()));
        return new Tree()
                .with("model", result.model().type().name())
                .with("categories", cohorts.categories())
                .with("observation", cohorts.observation().toString())
                .with("logLikelihood", score.logLikelihood())
                .with("quadratureError", score.quadratureError())
                .with("evaluatedAt", result.evaluatedAt())
                .withProbabilities(result.probabilities())
                .with("assetCorrelation", result.model().assetCorrelations().orElse(null))
                .with("level", backtest.level())
                .with("observedCoverage", backtest.observedCoverage())
                .with("expectedCoverage", backtest.expectedCoverage())
                .with("periods", periods)
                .with("cells", cells)
                .with("dataHash", cohorts.hash());
    }

    @Override
    public void csv(Node tree, Rows rows) {
        String keys = "period,category," + (hasRates() ? "rate" : "exposed,events")
                + ",expected,lower,upper,coverage,outside";
        Map<Node, Node> scores = new HashMap<>();
        tree.get("periods").items().forEach(period -> scores.put(period.get("period"), period.get("logScore")));
        rows.header(keys + ",periodLogScore");
        tree.get("cells").items().forEach(cell -> rows.with(cell, keys).add(scores.get(cell.get("period"))));
    }

    private boolean hasRates() {
        return result.cohorts().observation() == Observation.RATE;
    }

    private Tree figures(Tree tree, Backtest.Cell cell) {
        Backtest.Reading reading = cell.reading();
        return hasRates()
                ? tree.with("rate", reading.observed())
                        .with("expected", cell.expected())
                        .with("lower", reading.lower())
                        .with("upper", reading.upper())
                        .with("coverage", cell.interval().coverage())
                : tree.with("exposed", CohortTable.exposed(reading.exposure()))
                        .with("events", cell.events())
                        .with("expected", cell.expected())
                        .withInterval(cell.interval());
    }
}
