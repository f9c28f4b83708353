package org.maxfactor.cli.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.maxfactor.api.Cohorts;
import org.maxfactor.api.ConditionalLaw;
import org.maxfactor.api.internal.Words;
import org.maxfactor.cli.report.Chart.Axis;
import org.maxfactor.cli.report.Chart.Mark;
import org.maxfactor.cli.text.Figures;
import org.maxfactor.estimation.Bootstrap;
import org.maxfactor.estimation.Comparison;
import org.maxfactor.estimation.Engine;
import org.maxfactor.estimation.Fit;
import org.maxfactor.estimation.NestedTest;
import org.maxfactor.estimation.Posterior;
import org.maxfactor.estimation.Profile;
import org.maxfactor.risk.Backtest;
import org.maxfactor.risk.Prediction;
import org.maxfactor.risk.RateDistribution;
import org.maxfactor.risk.Scenario;

/**
 * The report of a fit.
 *
 * @param comparison the fitted models
 * @param level the level of the intervals, such as 0.9
 * @param profile the best fit's profile intervals, if they were computed
 * @param bootstrap the best fit's bootstrap, if it was run
 * @param crossValidation each model's leave-one-period-out score, by its name; empty if it was not run
 * @param scope the periods that those scores cover, in words; empty if they cover all
 */
public record FitReport(
        Comparison comparison,
        double level,
        Optional<Profile> profile,
        Optional<Bootstrap> bootstrap,
        Map<String, Double> crossValidation,
        String scope) {
    private static final double FAR_TAIL = 1e-4;

    /** Copies the map. */
    public FitReport {
        crossValidation = Map.copyOf(crossValidation);
    }

    /** Returns the page. It computes the posteriors with the engine, and the prediction bands on so many threads. */
    public String render(Engine engine, int threads, Provenance provenance) {
        Fit best = comparison.best();
        Cohorts cohorts = best.cohorts();
        Posterior posterior = engine.posterior(best.model(), cohorts, level);
        Backtest backtest = Backtest.of(best.model(), cohorts, level, threads);
        Page page = new Page("Fit report", Figures.data(cohorts), provenance);
        open(page, posterior, backtest);
        PeriodSections periods = new PeriodSections(page, cohorts);
        periods.data();
        ranking(page);
        new ParameterSection(best, level, profile, bootstrap).addTo(page);
        new ProbabilitySection(best.model(), best.probabilities(), best.model().baseline(), bootstrap, level)
                .addTo(page, cohorts);
        periods.bands(best.name(), backtest);
        page.text(PeriodSections.coverage(backtest)
                + " The model was fitted to these same counts, and the bands take its parameters as known.");
        excess(page);
        periods.factors(best.name(), posterior);
        if (!DominanceMap.suits(posterior)) {
            runnerUpMap(page, engine);
        }
        close(page);
        return page.render();
    }

    private void open(Page page, Posterior posterior, Backtest backtest) {
        Fit best = comparison.best();
        List<String> verdict = new ArrayList<>(comparison.verdict());
        if (verdict.isEmpty()) {
            verdict.add(best.name() + " was fitted, with log-likelihood " + Format.fixed(best.logLikelihood(), 3)
                    + " and " + Words.count(best.parameterCount(), "free parameter.", "free parameters."));
        }
        if (crossValidation.size() > 1
                && comparison.fits().stream().allMatch(fit -> !Double.isNaN(heldOut(fit)))
                && comparison.fits().stream().anyMatch(fit -> Double.isFinite(heldOut(fit)))) {
            Fit winner = comparison.fits().stream()
                    .max(Comparator.comparingDouble(this::heldOut))
                    .orElse(best);
            verdict.add(winner.name() + " predicts left-out periods best.");
        }
        page.finding(verdict);
        page.finding(List.of(probabilities(best), PeriodSections.coverage(backtest)));
        page.finding(posterior.notablePeriods().stream().limit(2).toList());
    }

    private static String probabilities(Fit fit) {
        List<Double> marginal = fit.probabilities().marginal();
        List<String> sorted = IntStream.range(0, marginal.size())
                .boxed()
                .sorted(Comparator.comparingDouble(marginal::get))
                .map(r -> Format.percent(marginal.get(r), 3) + " for "
                        + fit.model().categoryNames().get(r))
                .toList();
        return "Under " + fit.name() + at(fit) + " the probability of an event in one period "
                + (sorted.size() == 1
                        ? "is " + sorted.get(0)
                        : "runs from " + sorted.get(0) + " to " + sorted.get(sorted.size() - 1))
                + ".";
    }

    private static String at(Fit fit) {
        Map<String, Double> baseline = fit.model().baseline();
        return baseline.isEmpty() ? "" : " at " + Words.values(baseline);
    }

    private double heldOut(Fit fit) {
        return crossValidation.getOrDefault(fit.name(), Double.NaN);
    }

    private void ranking(Page page) {
        page.section("The ranking");
        page.add(Table.of(comparison.fits())
                .label("Model", Fit::name)
                .figure("Log-likelihood", fit -> Format.fixed(fit.logLikelihood(), 3))
                .figure("Parameters", fit -> Words.count(fit.parameterCount()))
                .figure("AIC", fit -> Format.fixed(fit.aic(), 2))
                .figure(
                        "Above best",
                        fit -> Format.fixed(fit.aic() - comparison.best().aic(), 2))
                .figure("BIC", fit -> Format.fixed(fit.bic(), 2))
                .figure("Left-out log score", fit -> Format.fixed(heldOut(fit), 2))
                .label("Converged", fit -> fit.converged() ? "yes" : "NO")
                .captioned("Lower AIC and BIC are better. Parameters on a bound are not counted."
                        + (crossValidation.isEmpty()
                                ? ""
                                : " A higher score on left-out periods is better" + scope + ".")));
        if (!comparison.tests().isEmpty()) {
            page.add(Table.of(comparison.tests())
                    .label("Smaller model", NestedTest::smaller)
                    .label("Larger model", NestedTest::larger)
                    .figure("Statistic", test -> Format.fixed(test.statistic(), 3))
                    .figure("Approximate p", test -> Format.typeset(Figures.pValue(test.approximatePValue())))
                    .figure(
                            "Simulated p ± error",
                            test -> test.simulated()
                                    .map(s -> Format.typeset(Figures.pValue(s.pValue())) + " ± "
                                            + Format.fixed(s.standardError(), 3))
                                    .orElse(Format.MISSING))
                    .figure(
                            "Failed replicates",
                            test -> test.simulated()
                                    .map(s -> Words.count(s.failed()) + " of " + Words.count(s.replicates()))
                                    .orElse(Format.MISSING))
                    .captioned("Likelihood-ratio tests. A small p speaks for the larger model; a simulated p, which"
                            + " --bootstrap gives, decides."));
        }
    }

    private void excess(Page page) {
        List<Fit> fits = comparison.fits();
        List<Prediction> predictions = fits.stream()
                .map(fit -> Prediction.of(fit.model(), Scenario.of(fit.model().baseline())))
                .toList();
        double[] tails = DoubleStream.concat(
                        DoubleStream.of(0.9999, 0.99, 0.95, 0.9, 0.8, 0.7, 0.6, 0.5, 0.4),
                        IntStream.rangeClosed(3, 24).mapToDouble(k -> Math.pow(FAR_TAIL, k / 24.0)))
                .toArray();
        page.section("How bad a period can be");
        page.add(Figure.of(
                "The probability that a period's event rate, in a very large cohort, exceeds a given rate"
                        + at(comparison.best()) + ". Models that fit the data equally well can differ far in the tail.",
                comparison.best().model().categoryNames(),
                category -> {
                    Chart chart = Chart.sideways(
                            category,
                            Axis.log("Excess probability (log scale)", FAR_TAIL),
                            Axis.fromZero("Event rate (%)"));
                    for (int m = 0; m < fits.size(); m++) {
                        RateDistribution rate = predictions.get(m).rate(category);
                        chart.add(Mark.CURVE, fits.get(m).name(), m, Points.each(tails.length, k ->
                                new double[] {tails[k], 100 * rate.quantile(1 - tails[k])}));
                    }
                    return chart;
                }));
    }

    /** Maps the best of the models in which factors compete, if one was fitted. */
    private void runnerUpMap(Page page, Engine engine) {
        comparison.fits().stream()
                .skip(1)
                .filter(fit -> fit.model().type().law(0.5).form() == ConditionalLaw.Form.FLOORED)
                .map(fit -> new DominanceMap(fit.name(), engine.posterior(fit.model(), fit.cohorts(), level)))
                .filter(map -> DominanceMap.suits(map.posterior()))
                .findFirst()
                .ifPresent(map -> {
                    page.text("The map shows " + map.model() + " instead, which ranks lower.");
                    page.add(map);
                });
    }

    /** Records whether a fit converged. */
    static void convergence(Page page, Fit fit) {
        page.fact(
                "Fit of " + fit.name(),
                (fit.converged() ? "converged" : "DID NOT CONVERGE") + "; a finer rule moves the log-likelihood by "
                        + Format.significant(fit.quadratureError(), 2));
    }

    private void close(Page page) {
        comparison.fits().forEach(fit -> convergence(page, fit));
        bootstrap.ifPresent(b -> page.fact(
                "Bootstrap",
                Words.count(b.replicates().size(), "replicate", "replicates") + " converged, "
                        + Words.count(b.failures().size()) + " failed"));
    }
}
