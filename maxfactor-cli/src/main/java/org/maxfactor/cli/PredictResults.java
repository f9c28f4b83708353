package org.maxfactor.cli;

import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.maxfactor.api.PeriodLength;
import org.maxfactor.api.internal.Words;
import org.maxfactor.cli.text.Figures;
import org.maxfactor.risk.CountDistribution;
import org.maxfactor.risk.RateDistribution;
import org.maxfactor.risk.Scenario;

/**
 * All that {@code predict} found.
 *
 * @param length the length of a period, if the model knows it
 * @param levels the levels of the prediction intervals
 * @param quantiles the levels of the quantiles
 * @param rates the rates whose excess probabilities are wanted
 */
record PredictResults(
        String model,
        Optional<PeriodLength> length,
        List<Case> cases,
        List<Double> levels,
        List<Double> quantiles,
        List<Double> rates)
        implements Answer {
    static final String DISTRIBUTION_HEADER = "scenario,category,exposed,from,to,probability,cumulative,exceedance";

    /** A distribution's rows end where less than this is left, and the last row takes that rest. */
    private static final double FAR_TAIL = 1e-6;

    private static final int MOST_ROWS = 2000;

    /** The forecast under one scenario. */
    record Case(String name, Scenario scenario, List<Line> lines, List<String> warnings) {}

    /** One category's forecast, which has a count if its cohort's size is known. */
    record Line(String scenario, String category, RateDistribution rate, Optional<CountDistribution> count) {
        CountDistribution events() {
            return count.orElseThrow();
        }
    }

    List<Line> lines() {
        return cases.stream().flatMap(one -> one.lines.stream()).toList();
    }

    /** Returns a count's distribution as CSV rows. A row holds one count, or a range of them where there are many. */
    static String distribution(Line line) {
        CountDistribution count = line.events();
        StringBuilder text = new StringBuilder();
        Rows rows = Rows.inFile(text).startingWith(line.scenario, line.category, count.exposed());
        long first = count.quantile(FAR_TAIL);
        long last = count.quantile(1 - FAR_TAIL);
        long step = (last - first) / MOST_ROWS + 1;
        double below = 0;
        double above = 1;
        for (long from = 0, to = first; from <= count.exposed(); from = to + 1, to += step) {
            to = from > last ? count.exposed() : Math.min(to, count.exposed());
            // Each tail keeps its own relative precision.
            boolean left = below < 0.5;
            double tail = left ? count.cdf(to) : count.exceedance(to);
            double mass = Math.max(0, left ? tail - below : above - tail);
            below = left ? tail : 1 - tail;
            above = left ? 1 - tail : tail;
            rows.add(from, to, mass, below, above);
        }
        return text.toString();
    }

    @Override
    public void text(Screen screen) {
        Case first = cases.get(0);
        String next = "Next period" + length.map(known -> " (" + known + ")").orElse("") + " under " + model;
        if (first.name.isEmpty()) {
            screen.paragraph(next + ScenarioOptions.Stress.describe(first.scenario));
        } else {
            screen.paragraph(next);
            screen.lines(cases.stream()
                    .map(one -> one.name + ":" + ScenarioOptions.Stress.describe(one.scenario))
                    .toList());
        }
        if (first.lines.get(0).count.isPresent()) {
            screen.table("Number of events", counts());
        }
        Grid.Of<Line> grid = grid().column("Mean", line -> Figures.probability(line.rate.mean()))
                .column("Standard", "deviation", line -> Figures.probability(line.rate.standardDeviation()));
        for (double level : quantiles) {
            grid.column(Words.level(level), "quantile", line -> Figures.probability(line.rate.quantile(level)));
        }
        screen.table("Event rate Q, which a very large cohort would show", grid.grid);
        if (!rates.isEmpty()) {
            Grid.Of<Line> excess = grid();
            rates.forEach(rate -> excess.column(
                    "P(Q > " + Words.brief(rate) + ")", line -> Figures.probability(line.rate.exceedance(rate))));
            screen.table("Exceedance probabilities", excess.grid);
        }
    }

    private Grid counts() {
        Grid.Of<Line> grid = grid().column(
                        "Exposed", line -> Words.count(line.events().exposed()))
                .column("Expected", line -> events(line.events().mean()))
                .column("Standard", "deviation", line -> events(line.events().standardDeviation()));
        for (double level : levels) {
            grid.column(
                            Words.level(level),
                            "interval",
                            line -> Figures.interval(line.events().interval(level)))
                    .column(
                            "Its true",
                            "coverage",
                            line -> Figures.fixed(
                                            100 * line.events().interval(level).coverage(), level > 0.99 ? 3 : 1)
                                    + "%");
        }
        return grid.grid;
    }

    private static String events(double mean) {
        return mean < 1 ? Figures.digits(mean, 3) : Figures.grouped(mean, 2);
    }

    /** Returns a table in which a category's scenarios stand together. */
    private Grid.Of<Line> grid() {
        List<Line> rows = IntStream.range(0, cases.get(0).lines.size())
                .boxed()
                .flatMap(r -> cases.stream().map(one -> one.lines.get(r)))
                .toList();
        Grid.Of<Line> grid = Grid.of(rows).label("Category", Line::category);
        return cases.get(0).name.isEmpty() ? grid : grid.label("Scenario", Line::scenario);
    }

    @Override
    public Tree json() {
        return Tree.sideBySide(cases.stream()
                .map(one -> new Tree()
                        .with("model", model)
                        .withAll(ScenarioOptions.Stress.json(one.name, one.scenario))
                        .with("periodLength", length.map(PeriodLength::years).orElse(null))
                        .with("periodName", length.map(PeriodLength::toString).orElse(null))
                        .with("categories", one.lines.stream().map(this::json).toList())
                        .with("warnings", one.warnings))
                .toList());
    }

    private Tree json(Line line) {
        RateDistribution rate = line.rate;
        Tree tree = new Tree().with("name", line.category).with("probability", rate.mean());
        line.count.ifPresent(count -> tree.with("exposed", count.exposed())
                .with("expected", count.mean())
                .with("standardDeviation", count.standardDeviation())
                .with("intervals", each(levels, p -> new Tree().with("level", p).withInterval(count.interval(p))))
                .with(
                        "quantiles",
                        each(quantiles, p -> new Tree().with("level", p).with("events", count.quantile(p)))));
        return tree.with("rateStandardDeviation", rate.standardDeviation())
                .with(
                        "rateQuantiles",
                        each(quantiles, p -> new Tree().with("level", p).with("rate", rate.quantile(p))))
                .with(
                        "exceedance",
                        each(rates, q -> new Tree().with("rate", q).with("probability", rate.exceedance(q))));
    }

    private static List<Tree> each(List<Double> values, DoubleFunction<Tree> entry) {
        return values.stream().map(entry::apply).toList();
    }

    @Override
    public void csv(Rows all) {
        all.header("scenario,category,figure,at,value");
        for (Line line : lines()) {
            Rows rows = all.startingWith(line.scenario, line.category);
            rows.add("probability", null, line.rate.mean());
            line.count.ifPresent(count -> {
                rows.add("exposed", null, count.exposed());
                rows.add("expected", null, count.mean());
                rows.add("standardDeviation", null, count.standardDeviation());
                for (double level : levels) {
                    CountDistribution.Interval interval = count.interval(level);
                    rows.add("lower", level, interval.lower());
                    rows.add("upper", level, interval.upper());
                    rows.add("coverage", level, interval.coverage());
                }
                quantiles.forEach(level -> rows.add("quantile", level, count.quantile(level)));
            });
            rows.add("rateStandardDeviation", null, line.rate.standardDeviation());
            quantiles.forEach(level -> rows.add("rateQuantile", level, line.rate.quantile(level)));
            rates.forEach(rate -> rows.add("exceedance", rate, line.rate.exceedance(rate)));
        }
    }
}
