package org.maxfactor.report.content;

import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.DoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.maxfactor.analysis.LossCase;
import org.maxfactor.analysis.LossResult;
import org.maxfactor.api.Model;
import org.maxfactor.api.PeriodLength;
import org.maxfactor.api.Portfolio;
import org.maxfactor.api.internal.Words;
import org.maxfactor.report.document.Chart;
import org.maxfactor.report.document.Chart.Axis;
import org.maxfactor.report.document.Chart.Mark;
import org.maxfactor.report.document.Document;
import org.maxfactor.report.document.Figure;
import org.maxfactor.report.document.Figures;
import org.maxfactor.report.document.Form;
import org.maxfactor.report.document.Medium;
import org.maxfactor.report.document.Typeset;
import org.maxfactor.report.document.Wording;
import org.maxfactor.risk.Contributions;
import org.maxfactor.risk.LossSimulation;
import org.maxfactor.risk.Scenario;
import org.maxfactor.risk.TailRisk;

/** What a loss forecast says: its tail under each case, who bears it, and how it was computed. */
public final class LossDocument {
    private static final int CURVE_STEPS = 300;

    private final LossResult result;
    private final Wording wording;
    private final List<LossCase> cases;
    private final LossCase first;
    private final Form money;

    /** The position of the highest level. */
    private final int highest;

    private LossDocument(LossResult result, Wording wording) {
        this.result = result;
        this.wording = wording;
        cases = result.cases();
        first = cases.get(0);
        money = new Form(
                Figures.amounts(Math.max(
                        first.forecast().expectedLoss(), first.forecast().standardDeviation())),
                Typeset::money);
        highest = IntStream.range(0, first.tails().size())
                .boxed()
                .max(Comparator.comparingDouble(k -> first.tails().get(k).level()))
                .orElseThrow();
    }

    /** Returns the document, whose screen lists so many rows' contributions. */
    public static Document of(LossResult result, Wording wording, int largestRows) {
        return new LossDocument(result, wording).build(largestRows);
    }

    private Document build(int largestRows) {
        String horizon = result.periodLength().map(PeriodLength::toString).orElse("one period");
        Document document = new Document("Loss report", portfolio(money.page()) + ", over " + horizon);
        document.on(Medium.SCREEN, screen -> screen.lines(opening()));
        document.on(Medium.PAGE, page -> {
            findings(page);
            page.finding(notes());
            curves(page);
        });
        new MeasureSection(result, money).addTo(document, horizon);
        new ContributionSection(cases, money, wording).addTo(document, largestRows);
        document.on(Medium.SCREEN, screen -> screen.paragraph(method()));
        document.on(Medium.PAGE, this::account);
        return document;
    }

    /** Says how many risks the portfolio holds, and how large they are. */
    private String portfolio(DoubleFunction<String> amount) {
        List<Portfolio.Row> rows = result.portfolio().rows();
        long risks = rows.stream().mapToLong(Portfolio.Row::count).sum();
        return Words.count(risks, "risk", "risks")
                + (risks == rows.size() ? "" : " in " + Words.count(rows.size(), "row", "rows"))
                + ", with an exposure of " + amount.apply(result.portfolio().totalExposure());
    }

    private List<String> opening() {
        Set<String> lines = new LinkedHashSet<>(List.of(portfolio(money.screen())));
        result.fitOf(first).ifPresent(fit -> lines.add("Fitted to " + Descriptions.data(fit.cohorts())));
        for (LossCase one : cases) {
            String conditions = Descriptions.conditions(one.scenario().value());
            if (!conditions.isEmpty()) {
                lines.add((one.scenario().name().isEmpty()
                                ? "The loss"
                                : one.scenario().name() + ":")
                        + conditions);
            }
        }
        if (result.portfolio().hasOwnPds()) {
            cases.stream()
                    .filter(one -> !one.baseline().isEmpty())
                    .forEach(one -> lines.add(
                            "A row's own pd holds" + Descriptions.at(one.baseline()) + ", before any stress"));
            first.bootstrap().ifPresent(found -> lines.add("The bootstrap takes a row's own pd as known"));
        }
        lines.addAll(notes());
        return List.copyOf(lines);
    }

    private List<String> notes() {
        return wording.notes(cases.stream()
                .flatMap(one -> one.forecast().diagnostics().stream())
                .toList());
    }

    private void findings(Document page) {
        TailRisk tail = first.tails().get(highest);
        page.finding(List.of(
                "Under " + first.name() + " the expected loss is "
                        + Typeset.money(first.forecast().expectedLoss()) + ".",
                "With probability " + Words.level(tail.level()) + " the loss is at most "
                        + Typeset.money(tail.valueAtRisk())
                        + " (the value at risk), and over the worst " + Words.level(1 - tail.level())
                        + " of periods it averages " + Typeset.money(tail.expectedShortfall())
                        + " (the expected shortfall)."));
        first.bootstrap()
                .ifPresent(found -> page.finding(List.of("The parameters are estimates: the "
                        + Words.level(found.level()) + " bootstrap interval for that value at risk is "
                        + Typeset.range(found.valueAtRisk().get(highest), Typeset::money) + ".")));
        if (cases.size() > 1) {
            List<String> sorted = cases.stream()
                    .sorted(Comparator.comparingDouble(
                            one -> one.tails().get(highest).valueAtRisk()))
                    .map(one -> Typeset.money(one.tails().get(highest).valueAtRisk()) + " (" + one.name() + ")")
                    .toList();
            page.finding(List.of("Across the " + cases.size() + " cases, the value at risk runs from " + sorted.get(0)
                    + " to " + sorted.get(sorted.size() - 1) + "."));
        }
    }

    private void curves(Document page) {
        double shortfall = cases.stream()
                .mapToDouble(one -> one.tails().get(highest).expectedShortfall())
                .max()
                .orElseThrow();
        double end = shortfall > 0 ? 1.3 * shortfall : 1;
        double floor = Math.pow(
                10, Math.floor(Math.log10(1 - first.tails().get(highest).level()) + 1e-6) - 1);
        Chart chart =
                Chart.upright("", ContributionSection.AMOUNTS, Axis.log("Exceedance probability (log scale)", floor));
        for (int m = 0; m < cases.size(); m++) {
            LossCase one = cases.get(m);
            // Points on both sides of each value at risk keep its mark on the curve where the loss has an atom.
            List<double[]> curve = DoubleStream.concat(
                            IntStream.rangeClosed(0, CURVE_STEPS).mapToDouble(k -> end * k / CURVE_STEPS),
                            one.tails().stream()
                                    .flatMapToDouble(t -> DoubleStream.of(t.valueAtRisk() * 0.99999, t.valueAtRisk())))
                    .sorted()
                    .mapToObj(loss -> new double[] {loss, one.forecast().exceedance(loss)})
                    .toList();
            chart.add(Mark.CURVE, one.name(), m, curve);
            chart.add(
                    Mark.TAIL,
                    one.name(),
                    m,
                    one.tails().stream()
                            .map(t -> new double[] {t.valueAtRisk(), 1 - t.level(), t.expectedShortfall()})
                            .toList());
        }
        page.section("How likely each loss is");
        page.add(new Figure(
                "The probability that the loss exceeds a given amount. The marks of a level stand at the height of its tail: 0.001 for 99.9%.",
                List.of(chart)));
    }

    private String method() {
        if (first.forecast() instanceof LossSimulation draws) {
            return "Simulated over " + Words.count(draws.periods()) + " periods, with seed " + result.seed() + ".";
        }
        if (cases.stream().allMatch(LossCase::isExact)) {
            return "Computed without simulation, and with no loss rounded.";
        }
        double error = cases.stream()
                .flatMap(one -> one.tails().stream())
                .mapToDouble(tail -> Math.max(tail.valueAtRiskError(), tail.expectedShortfallError()))
                .reduce(0, Math::max);
        return "Computed without simulation. The numerical error of the tail figures is estimated at "
                + Figures.digits(error, 2) + " at most"
                + first.contributions()
                        .map(parts -> ", and that of a contribution at "
                                + Figures.digits(
                                        parts.categories().stream()
                                                .mapToDouble(Contributions.Part::expectedShortfallError)
                                                .reduce(0, Math::max),
                                        2))
                        .orElse("")
                + ".";
    }

    /** Gives all that a validator needs to compute the figures again. */
    private void account(Document page) {
        page.section("The models");
        Set<Model> shown = new HashSet<>();
        cases.stream()
                .filter(one -> shown.add(one.model().value()))
                .forEachOrdered(one ->
                        page.add(ParameterSection.given(one.name(), one.model().value())));
        page.fact("Portfolio hash (SHA-256)", PortfolioHash.of(result.portfolio()));
        if (result.fits().isEmpty()) {
            page.fact("Convergence", "nothing was fitted; the models are taken as given");
        } else {
            page.fact("Data hash (SHA-256)", result.fits().get(0).cohorts().hash());
            result.fits().forEach(fit -> Descriptions.convergence(page, fit));
        }
        cases.forEach(one -> page.fact("Loss under " + one.name(), account(one)));
    }

    private String account(LossCase one) {
        Scenario scenario = one.scenario().value();
        String method = one.forecast() instanceof LossSimulation simulated
                ? "simulated over " + Words.count(simulated.periods()) + " periods"
                : one.isExact() ? "computed, with no loss rounded" : "computed, with an error estimate";
        return method
                + (scenario.covariates().isEmpty() ? "" : ";" + Descriptions.at(scenario.covariates()))
                + (one.baseline().isEmpty() || !result.portfolio().hasOwnPds()
                        ? ""
                        : "; rows' own pds hold" + Descriptions.at(one.baseline()))
                + Descriptions.stress(scenario, "; the global factor is held at its ")
                + one.bootstrap()
                        .map(found -> "; " + Words.count(found.replicates()) + " bootstrap replicates, "
                                + found.failed() + " failed")
                        .orElse("");
    }
}
