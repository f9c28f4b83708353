package org.maxfactor.report.content;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.maxfactor.analysis.CrossValidation;
import org.maxfactor.analysis.FitResult;
import org.maxfactor.api.ConditionalLaw;
import org.maxfactor.api.Remedy;
import org.maxfactor.api.internal.Words;
import org.maxfactor.estimation.Comparison;
import org.maxfactor.estimation.Fit;
import org.maxfactor.estimation.Posterior;
import org.maxfactor.report.document.Block;
import org.maxfactor.report.document.Chart;
import org.maxfactor.report.document.Chart.Axis;
import org.maxfactor.report.document.Chart.Mark;
import org.maxfactor.report.document.Document;
import org.maxfactor.report.document.Figure;
import org.maxfactor.report.document.Figures;
import org.maxfactor.report.document.Medium;
import org.maxfactor.report.document.Points;
import org.maxfactor.report.document.Typeset;
import org.maxfactor.report.document.Wording;
import org.maxfactor.risk.Backtest;
import org.maxfactor.risk.Prediction;
import org.maxfactor.risk.RateDistribution;
import org.maxfactor.risk.Scenario;

/** What a fit says: the ranking, the best model's parameters and probabilities, and what drove each period. */
public final class FitDocument {
    /** The smallest exceedance probability that the curves reach. */
    private static final double FAR_TAIL = 1e-4;

    private final FitResult result;
    private final Wording wording;
    private final Comparison comparison;
    private final Fit best;

    private FitDocument(FitResult result, Wording wording) {
        this.result = result;
        this.wording = wording;
        comparison = result.comparison();
        best = result.best();
    }

    public static Document of(FitResult result, Wording wording) {
        return result.fits().isEmpty() ? ofPosterior(result, wording) : new FitDocument(result, wording).build();
    }

    /** Returns the document of a table that has a posterior, and no maximum of the likelihood. */
    private static Document ofPosterior(FitResult result, Wording wording) {
        Document document = new Document("Fit report", Descriptions.data(result.cohorts()));
        document.on(Medium.SCREEN, screen -> screen.lines(List.of(document.subject(), Descriptions.NO_MAXIMUM)));
        document.finding(List.of(Descriptions.NO_MAXIMUM));
        document.on(Medium.PAGE, new PeriodSections(result.cohorts())::data);
        bayes(document, result, wording);
        return document;
    }

    private static void bayes(Document document, FitResult result, Wording wording) {
        result.bayes().ifPresent(average -> {
            BayesSection section = new BayesSection(average, result.request().level());
            section.addTo(document);
            document.finding(List.of(section.verdict()));
            document.on(
                    Medium.SCREEN,
                    screen -> screen.paragraph(wording.say(
                            "A model saved with ",
                            Remedy.Setting.SAVE,
                            " keeps the draws, and its forecasts are then predictive.")));
        });
    }

    private Document build() {
        Document document = new Document("Fit report", Descriptions.data(best.cohorts()));
        PeriodSections periods = new PeriodSections(best.cohorts());
        document.on(Medium.PAGE, periods::data);
        new RankingSection(result, wording).addTo(document);
        bayes(document, result, wording);
        ParameterSection parameters = new ParameterSection(result, wording);
        parameters.addTo(document);
        new ProbabilitySection(
                        best.model(),
                        best.probabilities(),
                        best.model().baseline(),
                        result.nonparametric(),
                        Optional.of(result))
                .addTo(document);
        document.on(Medium.SCREEN, screen -> {
            new IntervalSection(result).addTo(screen);
            screen.lines(notes());
        });
        document.on(Medium.PAGE, page -> {
            Posterior posterior = result.posterior(best);
            Backtest backtest = result.backtest();
            findings(page, posterior, backtest);
            periods.bands(page, best.model(), backtest);
            page.paragraph(PeriodSections.coverage(backtest, result.cohorts())
                    + " The model was fitted to these same counts, and the bands take its parameters as known.");
            new FitCheckSection(best, wording).addTo(page);
            excess(page);
            result.outlook().ifPresent(outlook -> TermSection.outlook(page, best.model(), posterior, outlook));
            periods.factors(page, best.name(), posterior);
            if (!Block.DominanceMap.suits(posterior)) {
                runnerUpMap(page);
            }
        });
        comparison.fits().forEach(fit -> Descriptions.convergence(document, fit));
        result.bootstrap()
                .ifPresent(found -> document.fact(
                        "Bootstrap",
                        Words.count(found.replicates().size(), "replicate", "replicates") + " converged, "
                                + Words.count(found.failures().size()) + " failed"));
        return document;
    }

    private List<String> notes() {
        List<String> notes = new ArrayList<>(wording.notes(best.diagnostics()));
        notes.addAll(result.posteriorMeans(best).notablePeriods());
        double error =
                comparison.fits().stream().mapToDouble(Fit::quadratureError).reduce(0, Math::max);
        notes.add("The estimated quadrature error of each log-likelihood is " + Figures.errorBound(error) + ".");
        return notes;
    }

    private void findings(Document page, Posterior posterior, Backtest backtest) {
        List<String> verdict = new ArrayList<>(comparison.verdict());
        if (verdict.isEmpty()) {
            verdict.add(best.name() + " was fitted, with log-likelihood " + Typeset.fixed(best.logLikelihood(), 3)
                    + " and " + Words.count(best.parameterCount(), "free parameter.", "free parameters."));
        }
        List<CrossValidation> scores = result.crossValidation();
        if (scores.size() > 1 && Double.isFinite(scores.get(0).total())) {
            verdict.add(scores.get(0).model() + " predicts left-out periods best.");
        }
        page.finding(verdict);
        page.finding(List.of(probabilities(), PeriodSections.coverage(backtest, result.cohorts())));
        page.finding(posterior.notablePeriods().stream().limit(2).toList());
    }

    private String probabilities() {
        List<Double> marginal = best.probabilities().marginal();
        List<String> sorted = IntStream.range(0, marginal.size())
                .boxed()
                .sorted(Comparator.comparingDouble(marginal::get))
                .map(r -> Typeset.percent(marginal.get(r), 3) + " for "
                        + best.model().categoryNames().get(r))
                .toList();
        return "Under " + best.name() + Descriptions.at(best.model().baseline())
                + " the probability of an event in one period "
                + (sorted.size() == 1
                        ? "is " + sorted.get(0)
                        : "runs from " + sorted.get(0) + " to " + sorted.get(sorted.size() - 1))
                + ".";
    }

    private void excess(Document page) {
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
                        + Descriptions.at(best.model().baseline())
                        + ". Models that fit the data equally well can differ far in the tail.",
                best.model().categoryNames(),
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
    private void runnerUpMap(Document page) {
        comparison.fits().stream()
                .skip(1)
                .filter(fit -> fit.model().type().law(0.5).form() == ConditionalLaw.Form.FLOORED)
                .map(fit -> new Block.DominanceMap(fit.name(), result.posterior(fit)))
                .filter(map -> Block.DominanceMap.suits(map.posterior()))
                .findFirst()
                .ifPresent(map -> {
                    page.paragraph("The map shows " + map.model() + " instead, which ranks lower.");
                    page.add(map);
                });
    }
}
