package org.maxfactor.report.content;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.maxfactor.analysis.LossCase;
import org.maxfactor.analysis.LossResult;
import org.maxfactor.analysis.PredictiveCase;
import org.maxfactor.api.Model;
import org.maxfactor.api.PeriodLength;
import org.maxfactor.api.Portfolio;
import org.maxfactor.api.internal.Words;
import org.maxfactor.report.data.PortfolioHash;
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
    private final PredictiveSection predictive;
    private final BaselSection basel;

    /** The position of the highest level. */
    private final int highest;

    private LossDocument(LossResult result, Wording wording) {
        this.result = result;
        this.wording = wording;
        cases = Stream.concat(result.predictive().stream().map(PredictiveCase::average), result.cases().stream())
                .toList();
        first = cases.get(0);
        money = new Form(
                Figures.amounts(Math.max(
                        first.forecast().expectedLoss(), first.forecast().standardDeviation())),
                Typeset::money);
        highest = first.highest();
        predictive = new PredictiveSection(result.predictive(), money);
        basel = new BaselSection(result, money, wording);
    }

    /** Returns the document, whose screen lists so many rows' contributions. */
    public static Document of(LossResult result, Wording wording, int largestRows) {
        return new LossDocument(result, wording).build(largestRows);
    }

    private Document build(int largestRows) {
        int periods = first.scenario().value().horizon();
        String horizon = periods == 1
                ? result.periodLength().map(PeriodLength::toString).orElse("one period")
                : periods + " periods"
                        + result.periodLength().map(length -> " of " + length).orElse("");
        Document document = new Document("Loss report", portfolio(money.page()) + ", over " + horizon);
        document.on(Medium.SCREEN, screen -> {
            screen.paragraph(answer(money.screen()));
            screen.lines(opening());
            screen.lines(predictive.sentences(money.screen()));
            screen.lines(basel.sentences(money.screen()));
        });
        document.on(Medium.PAGE, page -> {
            findings(page);
            page.finding(notes());
            page.finding(wording.notes(result.caveats()));
            curves(page);
        });
        // The screen has the other models' plug-in figures in the table of the models.
        List<LossCase> few = cases.stream()
                .filter(one -> one.bootstrap().isPresent()
                        || result.predictiveOf(one)
                                .map(mixed -> mixed.plugIn().equals(one))
                                .orElse(true))
                .toList();
        document.on(Medium.SCREEN, screen -> {
            new MeasureSection(result, few, money).addTo(screen, horizon);
            screen.lines(wording.notes(result.caveats()));
        });
        document.on(Medium.PAGE, page -> new MeasureSection(result, cases, money).addTo(page, horizon));
        predictive.addTo(document);
        basel.addTo(document);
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
        result.cohorts().ifPresent(cohorts -> lines.add("Fitted to " + Descriptions.data(cohorts)));
        if (result.cohorts().isPresent() && result.fits().isEmpty()) {
            lines.add(Descriptions.NO_MAXIMUM);
        }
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
            result.cases()
                    .get(0)
                    .bootstrap()
                    .ifPresent(found -> lines.add("The bootstrap takes a row's own pd as known"));
        }
        lines.addAll(severity());
        lines.addAll(notes());
        return List.copyOf(lines);
    }

    private List<String> severity() {
        Portfolio portfolio = result.portfolio();
        DoubleSummaryStatistics spreads = portfolio.rows().stream()
                .mapToDouble(Portfolio.Row::lgdSd)
                .filter(sd -> sd > 0)
                .summaryStatistics();
        List<String> lines = new ArrayList<>();
        if (spreads.getCount() > 0) {
            lines.add("The lgd is random"
                    + (spreads.getCount() < portfolio.rows().size()
                            ? " in " + Words.count(spreads.getCount(), "row", "rows")
                            : "")
                    + ", with a standard deviation of " + Words.brief(spreads.getMin())
                    + (spreads.getMax() > spreads.getMin() ? " to " + Words.brief(spreads.getMax()) : ""));
        }
        if (portfolio.lgdCorrelation() > 0 && !portfolio.hasFixedLgd()) {
            lines.add("The mean lgd moves with the global factor, with a correlation of "
                    + Words.plain(portfolio.lgdCorrelation()));
        }
        return lines;
    }

    private List<String> notes() {
        return Stream.concat(
                        Descriptions.longRun(
                                cases.stream().map(one -> one.model().value()).toList(),
                                first.scenario().value(),
                                wording)
                                .stream(),
                        wording
                                .notes(cases.stream()
                                        .flatMap(one -> one.remarks().stream())
                                        .toList())
                                .stream())
                .toList();
    }

    /** Gives the first case's mean, and its tail at the highest level. */
    private String answer(DoubleFunction<String> amount) {
        TailRisk tail = first.tails().get(highest);
        return (first.isPredictive()
                        ? "Allowing for what the data leave open (" + first.name() + "),"
                        : "Under " + first.name())
                + " the expected loss is " + amount.apply(first.forecast().expectedLoss()) + ". With probability "
                + Words.level(tail.level())
                + " the loss is at most " + amount.apply(tail.valueAtRisk())
                + " (the value at risk), and over the worst " + Words.level(1 - tail.level())
                + " of periods it averages " + amount.apply(tail.expectedShortfall()) + " (the expected shortfall).";
    }

    private void findings(Document page) {
        page.finding(List.of(answer(Typeset::money)));
        page.finding(predictive.sentences(Typeset::money));
        page.finding(basel.sentences(Typeset::money));
        page.finding(severity().stream().map(line -> line + ".").toList());
        first.bootstrap()
                .ifPresent(found -> page.finding(List.of("The parameters are estimates: the "
                        + Words.level(found.level()) + " bootstrap interval for that value at risk is "
                        + Typeset.range(found.valueAtRisk().get(highest), Typeset::money) + ".")));
        if (result.cases().size() > 1) {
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
            DoubleUnaryOperator exceedance = one.forecast().curve();
            // Points on both sides of each value at risk keep its mark on the curve where the loss has an atom.
            List<double[]> curve = DoubleStream.concat(
                            IntStream.rangeClosed(0, CURVE_STEPS).mapToDouble(k -> end * k / CURVE_STEPS),
                            one.tails().stream()
                                    .flatMapToDouble(t -> DoubleStream.of(t.valueAtRisk() * 0.99999, t.valueAtRisk())))
                    .sorted()
                    .mapToObj(loss -> new double[] {loss, exceedance.applyAsDouble(loss)})
                    .toList();
            String name = MeasureSection.name(result, one);
            chart.add(Mark.CURVE, name, m, curve);
            chart.add(
                    Mark.TAIL,
                    name,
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
        if (first.simulations() > 0) {
            return "Simulated over " + Words.count(result.cases().get(0).simulations()) + " periods, with seed "
                    + result.seed() + ".";
        }
        if (first.isPredictive()) {
            return "The predictive figures rest on "
                    + Descriptions.draws(result.predictive().get(0).draws()) + ", with seed " + result.seed() + ".";
        }
        if (first.isSampled()) {
            return "The expected losses are computed. The distribution rests on sampled paths of the factors, with seed "
                    + result.seed() + ".";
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
        result.bayes().ifPresent(average -> new BayesSection(average, BayesSection.LEVEL).addTo(page));
        page.section("The models");
        Set<Model> shown = new HashSet<>();
        result.cases().stream().filter(one -> shown.add(one.model().value())).forEachOrdered(one -> {
            page.add(ParameterSection.given(one.name(), one.model().value()));
            ParameterSection.tree(page, one.name(), one.model().value());
        });
        page.fact("Portfolio hash (SHA-256)", PortfolioHash.of(result.portfolio()));
        page.fact("Severity", severity().isEmpty() ? "every lgd is fixed" : String.join(". ", severity()));
        result.cohorts()
                .ifPresentOrElse(
                        cohorts -> page.fact("Data hash (SHA-256)", cohorts.hash()),
                        () -> page.fact("Convergence", "nothing was fitted; the models are taken as given"));
        result.fits().forEach(fit -> Descriptions.convergence(page, fit));
        result.predictive().stream()
                .map(mixed -> Descriptions.draws(mixed.draws()))
                .distinct()
                .forEach(draws -> page.fact("Predictive figures", draws));
        cases.forEach(one -> page.fact("Loss under " + one.name(), account(one)));
    }

    private String account(LossCase one) {
        Scenario scenario = one.scenario().value();
        String method = one.simulations() > 0
                ? "simulated over " + Words.count(one.simulations()) + " periods"
                : one.isPredictive()
                        ? "a mixture over the draws, with a Monte Carlo error"
                        : one.isSampled()
                                ? "computed given sampled paths of the factors, with a Monte Carlo error"
                                : one.isExact() ? "computed, with no loss rounded" : "computed, with an error estimate";
        return method
                + (scenario.covariates().isEmpty() ? "" : ";" + Descriptions.course(scenario))
                + scenario.cycle()
                        .map(cycle -> "; point in time, after " + cycle.lastPeriod())
                        .orElse("")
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
