package org.maxfactor.cli;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.maxfactor.api.Cohorts;
import org.maxfactor.api.Model;
import org.maxfactor.api.Probabilities;
import org.maxfactor.api.internal.Words;
import org.maxfactor.cli.text.Figures;
import org.maxfactor.estimation.Score;
import org.maxfactor.nonparametric.Nonparametric;
import org.maxfactor.risk.Backtest;

/**
 * All that {@code backtest} found.
 *
 * @param model the model, with the table's categories in the table's order
 * @param at the last period's covariates, at which the probabilities hold
 */
record BacktestResults(
        Model model,
        Cohorts cohorts,
        Score score,
        Backtest backtest,
        Map<String, Double> at,
        Probabilities probabilities)
        implements Answer {
    private static final int MOST_COLUMNS = 4;
    private static final int MOST_PERIODS = 60;
    private static final int MOST_LISTED = 20;

    @Override
    public void text(Screen screen) {

        screen.lines(List.of(
                model.type() + " on " + Figures.data(cohorts),
                "Log-likelihood " + Figures.fixed(score.logLikelihood(), 5) + " (estimated quadrature error "
                        + Figures.errorBound(score.quadratureError()) + ").",
                "Of " + Words.count(backtest.cells().size(), "count", "counts") + ", "
                        + Figures.misses(backtest) + " the " + Words.level(backtest.level())
                        + " prediction interval.",
                "Coverage: " + Figures.percent(backtest.observedCoverage()) + " observed, "
                        + Figures.percent(backtest.expectedCoverage()) + " expected if the model is right."));
        if (cohorts.categories().size() <= MOST_COLUMNS && cohorts.periods().size() <= MOST_PERIODS) {
            everyCell(screen);
        } else {
            scores(screen);
            misses(screen);
        }
        ProbabilityTables.add(
                screen, model, probabilities, at, Nonparametric.of(cohorts).unweighted());
    }

    private void everyCell(Screen screen) {
        Map<List<String>, String> cells = new HashMap<>();
        backtest.cells()
                .forEach(cell -> cells.put(
                        List.of(cell.period(), cell.category()),
                        (cell.isOutside() ? "* " : "") + Words.count(cell.events()) + " (" + range(cell) + ")"));
        Grid.Of<Integer> grid = Grid.ofLabels("Period", cohorts.periods()).column("Log score", this::logScore);
        for (String category : cohorts.categories()) {
            grid.column(
                    category, j -> cells.getOrDefault(List.of(cohorts.periods().get(j), category), Figures.MISSING));
        }
        screen.table("Events (prediction interval); * marks those outside it", grid.grid);
    }

    private void scores(Screen screen) {
        Map<String, Long> outside = backtest.outside().stream()
                .collect(Collectors.groupingBy(Backtest.Cell::period, Collectors.counting()));
        List<Integer> all = IntStream.range(0, cohorts.periods().size()).boxed().toList();
        boolean many = all.size() > MOST_PERIODS;
        List<Integer> shown = many
                ? all.stream()
                        .sorted(Comparator.comparing(score.periods()::get))
                        .limit(MOST_LISTED)
                        .toList()
                : all;
        screen.table(
                many ? "The " + MOST_LISTED + " periods with the lowest log score" : "Each period",
                Grid.of(shown)
                        .label("Period", cohorts.periods()::get)
                        .column("Log score", this::logScore)
                        .column(
                                "Counts outside",
                                j -> Words.count(
                                        outside.getOrDefault(cohorts.periods().get(j), 0L)))
                        .grid);
    }

    private void misses(Screen screen) {
        List<Backtest.Cell> outside = backtest.outside();
        if (!outside.isEmpty()) {
            List<Backtest.Cell> shown = outside.stream()
                    .sorted(Comparator.comparingDouble(cell -> -distance(cell)))
                    .limit(MOST_LISTED)
                    .toList();
            screen.table(
                    (shown.size() < outside.size() ? "The " + MOST_LISTED + " counts" : "The counts")
                            + " furthest outside their interval (--json and --csv have every cell)",
                    Grid.of(shown)
                            .label("Period", Backtest.Cell::period)
                            .label("Category", Backtest.Cell::category)
                            .column("Exposed", cell -> Words.count(cell.exposed()))
                            .column("Events", cell -> Words.count(cell.events()))
                            .column("Interval", BacktestResults::range)
                            .grid);
        }
    }

    /** Returns how far a count lies outside its interval, in widths of the interval. */
    private static double distance(Backtest.Cell cell) {
        long lower = cell.interval().lower();
        long upper = cell.interval().upper();
        return Math.max(lower - cell.events(), cell.events() - upper) / (upper - lower + 1.0);
    }

    private String logScore(int period) {
        return Figures.fixed(score.periods().get(period), 3);
    }

    private static String range(Backtest.Cell cell) {
        return Figures.interval(cell.interval());
    }

    @Override
    public Tree json() {
        List<Tree> periods = IntStream.range(0, cohorts.periods().size())
                .mapToObj(j -> new Tree()
                        .with("period", cohorts.periods().get(j))
                        .with("logScore", score.periods().get(j)))
                .toList();
        List<Tree> cells = backtest.cells().stream()
                .map(cell -> new Tree()
                        .with("period", cell.period())
                        .with("category", cell.category())
                        .with("exposed", cell.exposed())
                        .with("events", cell.events())
                        .with("expected", cell.expected())
                        .withInterval(cell.interval())
                        .with("outside", cell.isOutside()))
                .toList();
        return new Tree()
                .with("model", model.type().name())
                .with("categories", cohorts.categories())
                .with("logLikelihood", score.logLikelihood())
                .with("quadratureError", score.quadratureError())
                .with("evaluatedAt", at)
                .withProbabilities(probabilities)
                .with("assetCorrelation", ProbabilityTables.assetCorrelations(model))
                .with("level", backtest.level())
                .with("observedCoverage", backtest.observedCoverage())
                .with("expectedCoverage", backtest.expectedCoverage())
                .with("periods", periods)
                .with("cells", cells)
                .with("dataHash", cohorts.hash());
    }

    @Override
    public void csv(Rows rows) {
        Map<String, Double> scores = new HashMap<>();
        for (int j = 0; j < cohorts.periods().size(); j++) {
            scores.put(cohorts.periods().get(j), score.periods().get(j));
        }
        rows.header("period,category,exposed,events,expected,lower,upper,coverage,outside,periodLogScore");
        for (Backtest.Cell cell : backtest.cells()) {
            rows.startingWith(cell.period(), cell.category(), cell.exposed(), cell.events(), cell.expected())
                    .withInterval(cell.interval())
                    .add(cell.isOutside() ? 1 : 0, scores.get(cell.period()));
        }
    }
}
