package org.maxfactor.report.data;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.maxfactor.analysis.BacktestResult;
import org.maxfactor.api.Cohorts;
import org.maxfactor.estimation.Score;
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
                cell -> new Tree()
                        .with("period", cell.period())
                        .with("category", cell.category())
                        .with("exposed", cell.exposed())
                        .with("events", cell.events())
                        .with("expected", cell.expected())
                        .withInterval(cell.interval())
                        .with("outside", cell.isOutside()));
        return new Tree()
                .with("model", result.model().type().name())
                .with("categories", cohorts.categories())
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
        String keys = "period,category,exposed,events,expected,lower,upper,coverage,outside";
        Map<Node, Node> scores = new HashMap<>();
        tree.get("periods").items().forEach(period -> scores.put(period.get("period"), period.get("logScore")));
        rows.header(keys + ",periodLogScore");
        tree.get("cells").items().forEach(cell -> rows.with(cell, keys).add(scores.get(cell.get("period"))));
    }
}
