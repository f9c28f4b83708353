package org.maxfactor.cli.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.maxfactor.api.Model;
import org.maxfactor.api.Portfolio;
import org.maxfactor.api.internal.Words;
import org.maxfactor.cli.report.Chart.Axis;
import org.maxfactor.cli.report.Chart.Mark;
import org.maxfactor.cli.text.Figures;
import org.maxfactor.estimation.Fit;
import org.maxfactor.estimation.Interval;
import org.maxfactor.risk.Contributions;
import org.maxfactor.risk.LossDistribution;
import org.maxfactor.risk.LossForecast;
import org.maxfactor.risk.LossSimulation;
import org.maxfactor.risk.Scenario;
import org.maxfactor.risk.TailRisk;

/**
 * The report of a portfolio's loss.
 *
 * @param portfolio the risks
 * @param cases the models or scenarios to set side by side, the leading one first; all have the same levels
 * @param fits the fits that gave the models, if they were fitted for this report; otherwise empty
 */
public record LossReport(Portfolio portfolio, List<Case> cases, List<Fit> fits) {
    private static final int CURVE_STEPS = 300;
    private static final int LARGEST_ROWS = 15;
    private static final String MONEY = "Loss (units of exposure)";

    /** Copies the lists. */
    public LossReport {
        cases = List.copyOf(cases);
        fits = List.copyOf(fits);
    }

    /**
     * The loss under one model and scenario.
     *
     * @param name what tells it from the other cases
     * @param model the model
     * @param scenario the conditions of the period
     * @param forecast the loss, by either method
     * @param tails the forecast's measures at each level; at least one
     * @param contributions who bears the risk, if that was computed
     * @param uncertainty the bootstrap's intervals, if it was run
     */
    public record Case(
            String name,
            Model model,
            Scenario scenario,
            LossForecast forecast,
            List<TailRisk> tails,
            Optional<Contributions> contributions,
            Optional<Uncertainty> uncertainty) {
        /** Copies the list. */
        public Case {
            tails = List.copyOf(tails);
        }

        /** Returns the covariates' values at which a row's own pd holds. */
        public Map<String, Double> baseline() {
            Map<String, Double> values = new LinkedHashMap<>(model.baseline());
            values.putAll(scenario.baseline());
            return values;
        }
    }

    /**
     * How far the estimation of the parameters leaves the tail measures in doubt.
     *
     * @param level the level of the intervals, such as 0.9
     * @param replicates how many bootstrap replicates were drawn
     * @param failed how many of them gave no figure
     * @param valueAtRisk an interval for each of the case's tails
     * @param expectedShortfall likewise
     */
    public record Uncertainty(
            double level, int replicates, int failed, List<Interval> valueAtRisk, List<Interval> expectedShortfall) {
        /** Copies the lists. */
        public Uncertainty {
            valueAtRisk = List.copyOf(valueAtRisk);
            expectedShortfall = List.copyOf(expectedShortfall);
        }
    }

    /** Returns the page. Without contributions for the leading case, it computes them where the method allows. */
    public String render(String horizon, List<String> notes, Provenance provenance) {
        Page page = new Page(
                "Loss report", Figures.portfolio(portfolio, LossReport::money) + ", over " + horizon, provenance);
        open(page);
        page.finding(notes);
        curves(page);
        measures(page);
        contributions(page);
        page.section("The models");
        List<Model> shown = new ArrayList<>();
        for (Case one : cases) {
            if (!shown.contains(one.model)) {
                shown.add(one.model);
                page.add(ParameterSection.given(one.name, one.model));
            }
        }
        close(page);
        return page.render();
    }

    /** Returns the parts that add most to the shortfall; of equal ones, the earlier. */
    public static List<Contributions.Part> largest(List<Contributions.Part> parts, int count) {
        Comparator<Integer> rising = Comparator.<Integer>comparingDouble(
                        i -> parts.get(i).expectedShortfall())
                .thenComparing(Comparator.reverseOrder());
        PriorityQueue<Integer> kept = new PriorityQueue<>(rising);
        for (int i = 0; i < parts.size(); i++) {
            kept.add(i);
            if (kept.size() > count) {
                kept.remove();
            }
        }
        return kept.stream().sorted(rising.reversed()).map(parts::get).toList();
    }

    /** Returns the position of the highest level. */
    private int top() {
        List<TailRisk> tails = cases.get(0).tails;
        return IntStream.range(0, tails.size())
                .boxed()
                .max(Comparator.comparingDouble(k -> tails.get(k).level()))
                .orElseThrow();
    }

    private void open(Page page) {
        Case first = cases.get(0);
        int top = top();
        TailRisk tail = first.tails.get(top);
        page.finding(List.of(
                "Under " + first.name + " the expected loss is " + money(first.forecast.expectedLoss()) + ".",
                "With probability " + Words.level(tail.level()) + " the loss is at most " + money(tail.valueAtRisk())
                        + " (the value at risk), and over the worst " + Words.level(1 - tail.level())
                        + " of periods it averages " + money(tail.expectedShortfall()) + " (the expected shortfall)."));
        first.uncertainty.ifPresent(u -> page.finding(List.of("The parameters are estimates: the "
                + Words.level(u.level) + " bootstrap interval for that value at risk is "
                + Format.range(u.valueAtRisk.get(top), LossReport::money) + ".")));
        if (cases.size() > 1) {
            List<String> sorted = cases.stream()
                    .sorted(Comparator.comparingDouble(one -> one.tails.get(top).valueAtRisk()))
                    .map(one -> money(one.tails.get(top).valueAtRisk()) + " (" + one.name + ")")
                    .toList();
            page.finding(List.of("Across the " + cases.size() + " cases, the value at risk runs from " + sorted.get(0)
                    + " to " + sorted.get(sorted.size() - 1) + "."));
        }
    }

    private void curves(Page page) {
        int top = top();
        DoubleSummaryStatistics shortfalls = cases.stream()
                .mapToDouble(one -> one.tails.get(top).expectedShortfall())
                .summaryStatistics();
        double end = shortfalls.getMax() > 0 ? 1.3 * shortfalls.getMax() : 1;
        double floor = Math.pow(
                10, Math.floor(Math.log10(1 - cases.get(0).tails.get(top).level()) + 1e-6) - 1);
        Chart chart = Chart.upright("", Axis.fromZero(MONEY), Axis.log("Exceedance probability (log scale)", floor));
        for (int m = 0; m < cases.size(); m++) {
            Case one = cases.get(m);
            // Points on both sides of each value at risk keep its mark on the curve where the loss has an atom.
            List<double[]> curve = DoubleStream.concat(
                            IntStream.rangeClosed(0, CURVE_STEPS).mapToDouble(k -> end * k / CURVE_STEPS),
                            one.tails.stream()
                                    .flatMapToDouble(t -> DoubleStream.of(t.valueAtRisk() * 0.99999, t.valueAtRisk())))
                    .sorted()
                    .mapToObj(loss -> new double[] {loss, one.forecast.exceedance(loss)})
                    .toList();
            chart.add(Mark.CURVE, one.name, m, curve);
            chart.add(
                    Mark.TAIL,
                    one.name,
                    m,
                    one.tails.stream()
                            .map(t -> new double[] {t.valueAtRisk(), 1 - t.level(), t.expectedShortfall()})
                            .toList());
        }
        page.section("How likely each loss is");
        page.add(new Figure(
                "The probability that the loss exceeds a given amount. The marks of a level stand at the height of its"
                        + " tail: 0.001 for 99.9%.",
                List.of(chart)));
    }

    private void measures(Page page) {
        page.section("Risk measures");
        page.add(Table.of(cases)
                .label("Case", Case::name)
                .figure("Expected loss", one -> money(one.forecast.expectedLoss()))
                .figure(
                        "Its std. error",
                        one -> one.forecast instanceof LossSimulation simulated
                                ? Format.significant(simulated.expectedLossError(), 2)
                                : Format.MISSING)
                .figure("Standard deviation", one -> money(one.forecast.standardDeviation()))
                .captioned("All amounts are in the units of the portfolio's exposures."));
        for (int k = 0; k < cases.get(0).tails.size(); k++) {
            tails(page, k);
        }
        page.text(
                "Economic capital is the value at risk less the expected loss. An error is that of the computation, or"
                        + " the standard error of a simulation; it leaves out the doubt about the model and its parameters.");
    }

    private void tails(Page page, int k) {
        String level = Words.level(cases.get(0).tails.get(k).level());
        page.add(Table.of(cases)
                .label("Case", Case::name)
                .figure("Value at risk", one -> money(one.tails.get(k).valueAtRisk()))
                .figure("Error", one -> Format.significant(one.tails.get(k).valueAtRiskError(), 2))
                .figure("Expected shortfall", one -> money(one.tails.get(k).expectedShortfall()))
                .figure("Error", one -> Format.significant(one.tails.get(k).expectedShortfallError(), 2))
                .figure("Economic capital", one -> money(one.tails.get(k).economicCapital()))
                .captioned("At the level " + level + "."));
        cases.stream()
                .flatMap(one -> one.uncertainty.stream())
                .findFirst()
                .ifPresent(first -> page.add(Table.of(cases)
                        .label("Case", Case::name)
                        .figure("Value at risk", one -> interval(one, u -> u.valueAtRisk.get(k)))
                        .figure("Expected shortfall", one -> interval(one, u -> u.expectedShortfall.get(k)))
                        .captioned("The " + Words.level(first.level) + " bootstrap intervals at the level " + level
                                + ".")));
    }

    private static String interval(Case one, Function<Uncertainty, Interval> measure) {
        return Format.range(one.uncertainty.map(measure).orElse(Figures.NO_INTERVAL), LossReport::money);
    }

    private void contributions(Page page) {
        Case first = cases.get(0);
        if (first.contributions.isEmpty() && first.forecast instanceof LossDistribution computed) {
            contributions(
                    page,
                    first.name,
                    computed.contributions(first.tails.get(top()).level()));
        } else if (first.contributions.isEmpty()) {
            page.section("Contributions");
            page.text("A simulation gives no contributions. Leave out --method to compute them.");
        }
        cases.forEach(one -> one.contributions.ifPresent(parts -> contributions(page, one.name, parts)));
    }

    private static void contributions(Page page, String name, Contributions contributions) {
        String shortfall = Words.level(contributions.level()) + " expected shortfall";
        List<Contributions.Part> categories = largest(contributions.categories(), Integer.MAX_VALUE);
        List<Contributions.Part> rows = largest(contributions.rows(), LARGEST_ROWS);
        double total = categories.stream()
                .mapToDouble(Contributions.Part::expectedShortfall)
                .sum();
        page.section("Contributions under " + name);
        page.add(new Figure(
                "Each part's mean loss over the worst " + Words.level(1 - contributions.level())
                        + " of periods, and over all periods.",
                List.of(
                        bars("By category", "Category", categories, shortfall),
                        bars("The largest rows", "Row", rows, shortfall))));
        page.add(parts(Table.of(categories).label("Category", Contributions.Part::name), shortfall, total)
                .captioned("By category. Each measure sums to the portfolio's."));
        page.add(parts(
                        Table.of(rows)
                                .label("Row", Contributions.Part::name)
                                .label("Category", Contributions.Part::category),
                        shortfall,
                        total)
                .captioned("The largest " + rows.size() + " of "
                        + Words.count(contributions.rows().size(), "row.", "rows.")));
    }

    private static Chart bars(String title, String axis, List<Contributions.Part> parts, String shortfall) {
        List<String> names = parts.stream().map(Contributions.Part::name).toList();
        return Chart.sideways(title, Axis.labels(axis, names), Axis.fromZero(MONEY))
                .add(Mark.BAR, shortfall, 0, Points.each(parts.size(), i ->
                        new double[] {i, parts.get(i).expectedShortfall()}))
                .add(Mark.BAR, "Expected loss", 4, Points.each(parts.size(), i ->
                        new double[] {i, parts.get(i).expectedLoss()}));
    }

    private static Table.Columns<Contributions.Part> parts(
            Table.Columns<Contributions.Part> columns, String shortfall, double total) {
        return columns.figure("Expected loss", part -> money(part.expectedLoss()))
                .figure("Standard deviation", part -> money(part.standardDeviation()))
                .figure(shortfall, part -> money(part.expectedShortfall()))
                .figure("Error", part -> Format.significant(part.expectedShortfallError(), 2))
                .figure("Of the shortfall", part -> Format.percent(part.expectedShortfall() / total, 3));
    }

    private void close(Page page) {
        page.fact("Portfolio hash (SHA-256)", PortfolioHash.of(portfolio));
        if (fits.isEmpty()) {
            page.fact("Convergence", "nothing was fitted; the models are taken as given");
        } else {
            page.fact("Data hash (SHA-256)", fits.get(0).cohorts().hash());
            fits.forEach(fit -> FitReport.convergence(page, fit));
        }
        for (Case one : cases) {
            page.fact(
                    "Loss under " + one.name,
                    method(one.forecast)
                            + conditions(one)
                            + one.uncertainty
                                    .map(u -> "; " + Words.count(u.replicates) + " bootstrap replicates, " + u.failed
                                            + " failed")
                                    .orElse(""));
        }
    }

    private static String method(LossForecast forecast) {
        if (forecast instanceof LossSimulation simulated) {
            return "simulated over " + Words.count(simulated.periods()) + " periods";
        }
        return forecast instanceof LossDistribution computed && computed.isExact()
                ? "computed, with no loss rounded"
                : "computed on a lattice, with an error estimate";
    }

    private String conditions(Case one) {
        Scenario scenario = one.scenario;
        Map<String, Double> baseline =
                portfolio.rows().stream().anyMatch(row -> row.pd().isPresent()) ? one.baseline() : Map.of();
        return (scenario.covariates().isEmpty() ? "" : "; at " + Words.values(scenario.covariates()))
                + (baseline.isEmpty() ? "" : "; rows' own pds hold at " + Words.values(baseline))
                + (scenario.factorQuantile().isPresent()
                        ? "; the global factor is held at its "
                                + Words.level(scenario.factorQuantile().getAsDouble()) + " quantile"
                        : "");
    }

    /** Drops trailing zeros, with which 40.000 would read as forty thousand in much of the world. */
    private static String money(double amount) {
        return Format.significant(amount, 5).replaceFirst("\\.0+$|(\\.\\d*[1-9])0+$", "$1");
    }
}
