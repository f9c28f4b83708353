package org.maxfactor.cli;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.maxfactor.api.Probabilities;
import org.maxfactor.cli.text.Figures;
import org.maxfactor.estimation.Fit;
import org.maxfactor.estimation.Interval;
import org.maxfactor.estimation.NestedTest;
import org.maxfactor.estimation.Parameter;
import org.maxfactor.estimation.Posterior;

/** One fit's figures as CSV, each in a row of its own. */
final class FitCsv {
    private final FitResults results;
    private final Fit fit;
    private final Rows rows;

    private FitCsv(FitResults results, Fit fit, Rows rows) {
        this.results = results;
        this.fit = fit;
        this.rows = rows.startingWith(fit.name());
    }

    static void write(FitResults results, Rows rows) {
        rows.header("model,figure,category,with,value,standardError,status,"
                + "profileLower,profileUpper,bootstrapLower,bootstrapUpper");
        for (Fit fit : results.comparison().fits()) {
            FitCsv csv = new FitCsv(results, fit, rows);
            csv.criteria();
            csv.parameters();
            csv.probabilities();
        }
    }

    static void posteriors(Posterior posterior, Rows rows) {
        rows.header("period,globalFactor,globalLower,globalUpper,globalPercentile,"
                + "category,probability,probabilityLower,probabilityUpper,ownFactorWon");
        for (Posterior.Period period : posterior.periods()) {
            Interval global = period.globalInterval();
            Rows cells = rows.startingWith(
                    period.label(), period.globalFactor(), global.lower(), global.upper(), period.globalPercentile());
            for (int r = 0; r < period.cells().size(); r++) {
                Posterior.Cell cell = period.cells().get(r);
                cells.add(
                        posterior.categories().get(r),
                        cell.probability(),
                        cell.interval().lower(),
                        cell.interval().upper(),
                        cell.ownFactorWon());
            }
        }
    }

    private void criteria() {
        whole("logLikelihood", null, fit.logLikelihood());
        whole("parameterCount", null, fit.parameterCount());
        whole("aic", null, fit.aic());
        whole("bic", null, fit.bic());
        whole("converged", null, fit.converged() ? 1 : 0);
        whole("quadratureError", null, fit.quadratureError());
        fit.model().baseline().forEach((name, value) -> whole("evaluatedAt", name, value));
        results.crossValidation().stream()
                .filter(score -> score.model().equals(fit.name()))
                .forEach(score -> whole("crossValidation", null, score.total()));
        for (NestedTest test : results.comparison().tests()) {
            if (test.larger().equals(fit.name())) {
                whole("statistic", test.smaller(), test.statistic());
                whole("approximatePValue", test.smaller(), test.approximatePValue());
                test.simulated().ifPresent(found -> whole("simulatedPValue", test.smaller(), found.pValue()));
            }
        }
    }

    private void parameters() {
        boolean best = results.isBest(fit);
        Stream.concat(fit.parameters().stream(), fit.customaryParameters().stream())
                .forEach(estimate -> {
                    Parameter parameter = estimate.parameter();
                    Interval profile = best ? results.profileOf(parameter) : Figures.NO_INTERVAL;
                    Interval bootstrap = best ? results.bootstrapOf(parameter) : Figures.NO_INTERVAL;
                    rows.startingWith(parameter.name(), parameter.category(), parameter.covariate())
                            .startingWith(estimate.value(), estimate.standardError(), FitJson.status(estimate))
                            .add(profile.lower(), profile.upper(), bootstrap.lower(), bootstrap.upper());
                });
    }

    private void probabilities() {
        List<String> names = fit.model().categoryNames();
        List<Double> assets = ProbabilityTables.assetCorrelations(fit.model());
        for (int i = 0; i < names.size(); i++) {
            int r = i;
            String name = names.get(r);
            probability("probability", name, null, p -> p.marginal(r));
            if (assets != null) {
                Interval interval = results.isBest(fit) ? results.bootstrapOfAssetCorrelation(r) : Figures.NO_INTERVAL;
                add("assetCorrelation", name, null, assets.get(r), interval);
            }
            for (int j = 0; j < names.size(); j++) {
                int s = j;
                probability("jointProbability", name, names.get(s), p -> p.joint(r, s));
                probability("defaultCorrelation", name, names.get(s), p -> p.defaultCorrelation(r, s));
                probability("relativeRisk", name, names.get(s), p -> p.relativeRisk(r, s));
            }
        }
    }

    private void probability(String name, String category, @Nullable String with, ToDoubleFunction<Probabilities> of) {
        Interval interval = results.isBest(fit) ? results.bootstrapOf(of) : Figures.NO_INTERVAL;
        add(name, category, with, of.applyAsDouble(fit.probabilities()), interval);
    }

    private void whole(String figure, @Nullable String with, double value) {
        add(figure, null, with, value, Figures.NO_INTERVAL);
    }

    private void add(String figure, @Nullable String category, @Nullable String with, double value, Interval interval) {
        rows.add(figure, category, with, value, null, null, null, null, interval.lower(), interval.upper());
    }
}
