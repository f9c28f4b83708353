package org.maxfactor.report.content;

import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.maxfactor.analysis.LossBootstrap;
import org.maxfactor.analysis.LossCase;
import org.maxfactor.analysis.LossResult;
import org.maxfactor.api.internal.Words;
import org.maxfactor.report.document.Chart;
import org.maxfactor.report.document.Document;
import org.maxfactor.report.document.Figure;
import org.maxfactor.report.document.Figures;
import org.maxfactor.report.document.Form;
import org.maxfactor.report.document.Medium;
import org.maxfactor.report.document.Table;
import org.maxfactor.risk.TailRisk;

/** The moments and the tail measures of a loss. The screen has all levels in one table, and the page one for each. */
final class MeasureSection {
    private final LossResult result;
    private final Form money;
    private final List<LossCase> cases;
    private final LossCase first;
    private final boolean drawn;

    /** One case at the k-th level, loss or retention, which has a label. */
    private record Line(LossCase of, int k, String label) {
        TailRisk tail() {
            return of.tails().get(k);
        }

        TailRisk apart() {
            return of.groupsApart().get(k);
        }

        LossCase.DueToGroups added() {
            return of.dueToGroups().get(k);
        }

        LossBootstrap bootstrap() {
            return of.bootstrap().orElseThrow();
        }
    }

    MeasureSection(LossResult result, List<LossCase> cases, Form money) {
        this.result = result;
        this.money = money;
        this.cases = cases;
        first = cases.get(0);
        drawn = first.isSampled();
    }

    /** Returns a case's name, which says that it is a plug-in one where a predictive case stands beside it. */
    static String name(LossResult result, LossCase one) {
        return one.name() + kind(result, one);
    }

    private static String kind(LossResult result, LossCase one) {
        return result.predictiveOf(one).isPresent() ? " (plug-in)" : "";
    }

    private String model(LossCase one) {
        return one.model().name() + kind(result, one);
    }

    void addTo(Document document, String horizon) {
        document.section("Risk measures");
        document.add(moments()
                .titled(
                        "Loss in " + horizon + (drawn ? " (standard errors)" : ""),
                        "All amounts are in the units of the portfolio's exposures."));
        byPeriod(document);
        List<Line> lines = lines(
                first.tails().stream().map(tail -> Words.level(tail.level())).toList());
        document.on(Medium.SCREEN, screen -> {
            tails(screen, lines);
            groups(screen, lines);
            queries(
                    screen,
                    "Exceedance probabilities",
                    "Loss",
                    "Probability of more",
                    LossCase::exceedances,
                    Figures::probability);
            queries(
                    screen,
                    "Stop-loss premiums",
                    "Retention",
                    "Premium",
                    LossCase::stopLosses,
                    x -> Figures.amounts(x).apply(x));
        });
        document.on(Medium.PAGE, page -> {
            for (int from = 0; from < lines.size(); from += cases.size()) {
                tails(page, lines.subList(from, from + cases.size()));
            }
            groups(page, lines);
            page.paragraph(
                    "Economic capital is the value at risk less the expected loss. An error is that of the computation, or the standard error of a simulation"
                            + (first.isPredictive()
                                    ? " or of the posterior's draws. A plug-in figure takes the estimates as the truth, and a predictive one allows for the doubt about them."
                                    : "; it leaves out the doubt about the model and its parameters."));
        });
    }

    private void byPeriod(Document document) {
        int horizon = first.scenario().value().horizon();
        if (horizon > 1) {
            Map<LossCase, List<Double>> means = cases.stream()
                    .collect(Collectors.toMap(one -> one, one -> one.forecast().expectedLossByPeriod()));
            document.add(TermSection.columns(labelled(), horizon, one -> means.getOrDefault(one, List.of()), money)
                    .titled("Expected loss by period", "The expected loss in each period."));
            Chart chart = Chart.upright("", TermSection.ahead(horizon), ContributionSection.AMOUNTS);
            cases.forEach(one -> chart.add(
                    Chart.Mark.PATH,
                    name(result, one),
                    chart.series().size(),
                    TermSection.points(means.getOrDefault(one, List.of()), 1)));
            document.add(new Figure(
                    "The term structure of the expected loss. A risk that has had its event has no other.",
                    List.of(chart)));
        }
    }

    private Table<LossCase> labelled() {
        Table<LossCase> table =
                Table.of(cases).label("Model", this::model).onPage("Case").onPage(one -> name(result, one));
        if (!first.scenario().name().isEmpty()) {
            table.label("Scenario", one -> one.scenario().name()).only(Medium.SCREEN);
        }
        return table;
    }

    private Table<LossCase> moments() {
        Table<LossCase> table = labelled();
        if (result.fits().size() > 1 && !first.isPredictive()) {
            table.figure("AIC", one -> result.fitOf(one).orElseThrow().aic(), Form.fixed(2))
                    .only(Medium.SCREEN);
        }
        ToDoubleFunction<LossCase> meanError = one -> one.forecast().expectedLossError();
        amount(table, "Expected loss", one -> one.forecast().expectedLoss(), meanError);
        error(table, "Its std. error", meanError);
        amount(
                table,
                "Standard deviation",
                one -> one.forecast().standardDeviation(),
                one -> one.forecast().standardDeviationError());
        return table;
    }

    private void tails(Document document, List<Line> lines) {
        String level = lines.get(0).label;
        Table<Line> table = table("Level", lines);
        amount(
                table,
                "Value at risk",
                line -> line.tail().valueAtRisk(),
                line -> line.of.isSampled() ? line.tail().valueAtRiskError() : Double.NaN);
        error(table, "Error", line -> line.tail().valueAtRiskError());
        amount(
                table,
                "Expected shortfall",
                line -> line.tail().expectedShortfall(),
                line -> line.of.isSampled() ? line.tail().expectedShortfallError() : Double.NaN);
        error(table, "Error", line -> line.tail().expectedShortfallError());
        document.add(table.figure("Economic capital", line -> line.tail().economicCapital(), money)
                .titled(
                        "Tail risk; economic capital is the value at risk less the expected loss",
                        "At the level " + level + "."));
        result.cases()
                .get(0)
                .bootstrap()
                .ifPresent(found -> document.add(table(
                                "Level",
                                lines.stream()
                                        .filter(line -> line.of.bootstrap().isPresent())
                                        .toList())
                        .interval(
                                "Value at risk",
                                line -> line.bootstrap().valueAtRisk().get(line.k),
                                money)
                        .interval(
                                "Expected shortfall",
                                line -> line.bootstrap().expectedShortfall().get(line.k),
                                money)
                        .column("Failed", line -> line.bootstrap().failed() + " of " + found.replicates())
                        .only(Medium.SCREEN)
                        .titled(
                                "Estimation risk: " + Words.level(found.level()) + " bootstrap intervals",
                                "The " + Words.level(found.level()) + " bootstrap intervals at the level " + level
                                        + ".")));
    }

    private void groups(Document document, List<Line> all) {
        List<Line> lines =
                all.stream().filter(line -> !line.of.groupsApart().isEmpty()).toList();
        if (!lines.isEmpty()) {
            String title =
                    "What the groups add to the tail, against each category with its own copy of its group's factor"
                            + (lines.get(0).of.isSampled() ? " (standard errors)" : "");
            document.add(table("Level", lines)
                    .label("Level", Line::label)
                    .only(Medium.PAGE)
                    .figure("Value at risk", "without", line -> line.apart().valueAtRisk(), money)
                    .onPage("Value at risk without")
                    .column(
                            "added",
                            line -> added(
                                    line,
                                    line.added().valueAtRisk(),
                                    line.added().valueAtRiskError()))
                    .figure("Shortfall", "without", line -> line.apart().expectedShortfall(), money)
                    .onPage("Shortfall without")
                    .column(
                            "added",
                            line -> added(
                                    line,
                                    line.added().expectedShortfall(),
                                    line.added().expectedShortfallError()))
                    .titled(title, title + "."));
        }
    }

    /** A small difference of two sampled figures may be all noise, so the page shows its error too. */
    private String added(Line line, double amount, double error) {
        return Figures.withError(
                money.screen().apply(amount), line.of.isSampled() ? error : Double.NaN, money.screen());
    }

    private void queries(
            Document document,
            String title,
            String amount,
            String value,
            Function<LossCase, List<LossCase.Query>> queries,
            DoubleFunction<String> form) {
        List<String> asked = queries.apply(first).stream()
                .map(query -> money.screen().apply(query.amount()))
                .toList();
        if (!asked.isEmpty()) {
            boolean errors = cases.stream()
                    .anyMatch(one -> !one.isExact()
                            && !Double.isNaN(queries.apply(one).get(0).error()));
            document.add(table(amount, lines(asked))
                    .column(value, line -> {
                        LossCase.Query query = queries.apply(line.of).get(line.k);
                        return Figures.withError(
                                form.apply(query.value()),
                                line.of.isExact() ? Double.NaN : query.error(),
                                e -> Figures.digits(e, 2));
                    })
                    .titled(title + (errors ? " (errors)" : "")));
        }
    }

    /** Returns lines in which the cases stand together under each of these labels. */
    private List<Line> lines(List<String> labels) {
        return IntStream.range(0, labels.size())
                .boxed()
                .flatMap(k -> cases.stream().map(one -> new Line(one, k, labels.get(k))))
                .toList();
    }

    private Table<Line> table(String heading, List<Line> lines) {
        Table<Line> table =
                Table.of(lines).label(heading, Line::label).onPage("Case").onPage(line -> name(result, line.of));
        if (cases.stream()
                .anyMatch(one -> !one.model().name().equals(first.model().name()))) {
            table.label("Model", line -> model(line.of)).only(Medium.SCREEN);
        }
        return first.scenario().name().isEmpty()
                ? table
                : table.label("Scenario", line -> line.of.scenario().name()).only(Medium.SCREEN);
    }

    /** Adds a column of amounts. On the screen one that comes from draws has its error in brackets. */
    private <T> void amount(Table<T> table, String heading, ToDoubleFunction<T> value, ToDoubleFunction<T> error) {
        table.column(
                        heading,
                        row -> Figures.withError(
                                money.screen().apply(value.applyAsDouble(row)),
                                error.applyAsDouble(row),
                                (first.isSampled() && first.simulations() == 0) || first.isPredictive()
                                        ? Figures::error
                                        : money.screen()))
                .onPage(row -> money.page().apply(value.applyAsDouble(row)));
    }

    private static <T> void error(Table<T> table, String heading, ToDoubleFunction<T> error) {
        table.column(heading, row -> Figures.digits(error.applyAsDouble(row), 2))
                .only(Medium.PAGE);
    }
}
