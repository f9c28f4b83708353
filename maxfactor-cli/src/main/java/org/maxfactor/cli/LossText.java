package org.maxfactor.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import org.maxfactor.api.Portfolio;
import org.maxfactor.api.internal.Words;
import org.maxfactor.cli.report.LossReport;
import org.maxfactor.cli.report.LossReport.Uncertainty;
import org.maxfactor.cli.text.Figures;
import org.maxfactor.risk.Contributions;
import org.maxfactor.risk.LossDistribution;
import org.maxfactor.risk.LossSimulation;
import org.maxfactor.risk.TailRisk;

/** The screen that {@code loss} prints. */
final class LossText {
    private static final int MOST_CATEGORIES = 20;

    private final LossResults results;
    private final Screen screen;
    private final List<LossCase> cases;
    private final LossCase first;
    private final DoubleFunction<String> money;
    private final boolean simulated;

    /** One case at the k-th level, loss or retention. */
    private record Line(LossCase of, int k) {
        TailRisk tail() {
            return of.figures().tails().get(k);
        }
    }

    LossText(LossResults results, Screen screen) {
        this.results = results;
        this.screen = screen;
        cases = results.cases();
        first = cases.get(0);
        money = Figures.amounts(
                Math.max(first.forecast().expectedLoss(), first.forecast().standardDeviation()));
        simulated = first.forecast() instanceof LossSimulation;
    }

    void write() {
        opening();
        moments();
        tails();
        first.figures().uncertainty().ifPresent(this::intervals);
        queries("Exceedance probabilities", "Loss", "Probability of more", LossCase::exceedances, Figures::probability);
        queries(
                "Stop-loss premiums",
                "Retention",
                "Premium",
                LossCase::stopLosses,
                x -> Figures.amounts(x).apply(x));
        if (results.top() > 0) {
            first.figures().contributions().ifPresent(this::contributions);
        }
        screen.paragraph(method());
    }

    private void opening() {
        List<Portfolio.Row> rows = results.portfolio().rows();
        List<String> lines = new ArrayList<>();
        lines.add(Figures.portfolio(results.portfolio(), money));
        results.fitOf(first).ifPresent(fit -> lines.add("Fitted to " + Figures.data(fit.cohorts())));
        cases.stream()
                .filter(one -> !ScenarioOptions.Stress.describe(one.figures().scenario())
                        .isEmpty())
                .map(one -> (one.scenario().isEmpty() ? "The loss" : one.scenario() + ":")
                        + ScenarioOptions.Stress.describe(one.figures().scenario()))
                .distinct()
                .forEach(lines::add);
        if (rows.stream().anyMatch(row -> row.pd().isPresent())) {
            cases.stream()
                    .map(one -> Words.values(one.figures().baseline()))
                    .filter(values -> !values.isEmpty())
                    .distinct()
                    .forEach(values -> lines.add("A row's own pd holds at " + values + ", before any stress"));
            if (first.figures().uncertainty().isPresent()) {
                lines.add("The bootstrap takes a row's own pd as known");
            }
        }
        cases.stream().flatMap(one -> one.notes().stream()).distinct().forEach(lines::add);
        screen.lines(lines);
    }

    private void moments() {
        Grid.Of<LossCase> grid = Grid.of(cases).label("Model", LossCase::model);
        if (!first.scenario().isEmpty()) {
            grid.label("Scenario", LossCase::scenario);
        }
        if (results.fits().size() > 1) {
            grid.column(
                    "AIC", one -> Figures.fixed(results.fitOf(one).orElseThrow().aic(), 2));
        }
        grid.column("Expected loss", one -> amount(one.forecast().expectedLoss(), one.expectedLossError()))
                .column(
                        "Standard deviation",
                        one -> amount(one.forecast().standardDeviation(), one.standardDeviationError()));
        screen.table("Loss in " + results.horizon() + (simulated ? " (standard errors)" : ""), grid.grid);
    }

    private void tails() {
        Grid.Of<Line> grid = byLevel()
                .column(
                        "Value at risk",
                        line -> amount(line.tail().valueAtRisk(), line.tail().valueAtRiskError()))
                .column(
                        "Expected shortfall",
                        line -> amount(
                                line.tail().expectedShortfall(), line.tail().expectedShortfallError()))
                .column("Economic capital", line -> money.apply(line.tail().economicCapital()));
        screen.table("Tail risk; economic capital is the value at risk less the expected loss", grid.grid);
    }

    private void intervals(Uncertainty found) {
        screen.table(
                "Estimation risk: " + Words.level(found.level()) + " bootstrap intervals",
                byLevel()
                        .column(
                                "Value at risk",
                                line -> Figures.interval(line.of.interval(Uncertainty::valueAtRisk, line.k), money))
                        .column(
                                "Expected shortfall",
                                line -> Figures.interval(
                                        line.of.interval(Uncertainty::expectedShortfall, line.k), money))
                        .column(
                                "Failed",
                                line -> line.of
                                                .figures()
                                                .uncertainty()
                                                .orElseThrow()
                                                .failed() + " of " + found.replicates())
                        .grid);
    }

    private void queries(
            String title,
            String amount,
            String value,
            Function<LossCase, List<LossCase.Query>> queries,
            DoubleFunction<String> form) {
        List<LossCase.Query> asked = queries.apply(first);
        if (!asked.isEmpty()) {
            Grid.Of<Line> grid = by(
                            amount,
                            asked.stream()
                                    .map(query -> money.apply(query.amount()))
                                    .toList())
                    .column(value, line -> {
                        LossCase.Query query = queries.apply(line.of).get(line.k);
                        return Figures.withError(
                                form.apply(query.value()),
                                isExact(line.of) ? Double.NaN : query.error(),
                                e -> Figures.digits(e, 2));
                    });
            boolean errors = cases.stream()
                    .anyMatch(one -> !isExact(one)
                            && !Double.isNaN(queries.apply(one).get(0).error()));
            screen.table(title + (errors ? " (errors)" : ""), grid.grid);
        }
    }

    private Grid.Of<Line> byLevel() {
        return by(
                "Level",
                first.figures().tails().stream()
                        .map(tail -> Words.level(tail.level()))
                        .toList());
    }

    /** Returns a table in which the cases stand together under each of these labels. */
    private Grid.Of<Line> by(String heading, List<String> labels) {
        List<Line> lines = new ArrayList<>();
        for (int k = 0; k < labels.size(); k++) {
            for (LossCase one : cases) {
                lines.add(new Line(one, k));
            }
        }
        Grid.Of<Line> grid = Grid.of(lines).label(heading, line -> labels.get(line.k));
        if (cases.stream().anyMatch(one -> !one.model().equals(first.model()))) {
            grid.label("Model", line -> line.of.model());
        }
        return first.scenario().isEmpty() ? grid : grid.label("Scenario", line -> line.of.scenario());
    }

    private void contributions(Contributions parts) {
        String level = Words.level(parts.level());
        double total = parts.categories().stream()
                .mapToDouble(Contributions.Part::expectedShortfall)
                .sum();
        List<Contributions.Part> categories = LossReport.largest(parts.categories(), MOST_CATEGORIES);
        screen.table(
                "Contributions by category"
                        + (cases.size() > 1 ? " under " + first.figures().name() : "")
                        + (categories.size() < parts.categories().size() ? ": the largest " + MOST_CATEGORIES : ""),
                measures(Grid.of(categories).label("Category", Contributions.Part::name), level, total));
        List<Contributions.Part> rows = LossReport.largest(parts.rows(), results.top());
        screen.table(
                rows.size() < parts.rows().size()
                        ? "The largest contributions by row (--contributions FILE writes all)"
                        : "Contributions by row",
                measures(
                        Grid.of(rows)
                                .label("Row", Contributions.Part::name)
                                .label("Category", Contributions.Part::category),
                        level,
                        total));
    }

    private Grid measures(Grid.Of<Contributions.Part> grid, String level, double total) {
        return grid.column("Expected", "loss", part -> money.apply(part.expectedLoss()))
                .column("Standard", "deviation", part -> money.apply(part.standardDeviation()))
                .column(level, "shortfall", part -> money.apply(part.expectedShortfall()))
                .column("Share of", "shortfall", part -> Figures.percent(part.expectedShortfall() / total))
                .grid;
    }

    private String method() {
        if (first.forecast() instanceof LossSimulation draws) {
            return "Simulated over " + Words.count(draws.periods()) + " periods, with seed " + results.seed() + ".";
        }
        if (cases.stream().allMatch(LossText::isExact)) {
            return "Computed without simulation, and with no loss rounded.";
        }
        double error = cases.stream()
                .flatMap(one -> one.figures().tails().stream())
                .mapToDouble(tail -> Math.max(tail.valueAtRiskError(), tail.expectedShortfallError()))
                .reduce(0, Math::max);
        return "Computed without simulation. The numerical error of the tail figures is estimated at "
                + Figures.digits(error, 2) + " at most"
                + first.figures()
                        .contributions()
                        .map(parts -> ", and that of a contribution at "
                                + Figures.digits(
                                        parts.categories().stream()
                                                .mapToDouble(Contributions.Part::expectedShortfallError)
                                                .reduce(0, Math::max),
                                        2))
                        .orElse("")
                + ".";
    }

    private static boolean isExact(LossCase one) {
        return one.forecast() instanceof LossDistribution loss && loss.isExact();
    }

    private String amount(double value, double error) {
        return Figures.withError(money.apply(value), simulated ? error : Double.NaN, money);
    }
}
