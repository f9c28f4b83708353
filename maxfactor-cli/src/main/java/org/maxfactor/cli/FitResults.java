package org.maxfactor.cli;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.maxfactor.api.Diagnostic;
import org.maxfactor.api.Probabilities;
import org.maxfactor.cli.report.FitReport;
import org.maxfactor.cli.text.Figures;
import org.maxfactor.estimation.Bootstrap;
import org.maxfactor.estimation.Comparison;
import org.maxfactor.estimation.Fit;
import org.maxfactor.estimation.Interval;
import org.maxfactor.estimation.Parameter;
import org.maxfactor.estimation.Posterior;
import org.maxfactor.estimation.Profile;
import org.maxfactor.nonparametric.Nonparametric;

/**
 * All that {@code fit} found. The profile and the bootstrap belong to the best model.
 *
 * @param posteriors by the model's name; the best model always has one
 * @param aliases each model's short name, by its full one
 * @param reading the warnings about the table, which a model fitted to it keeps
 */
record FitResults(
        Comparison comparison,
        Nonparametric nonparametric,
        Map<String, Posterior> posteriors,
        Optional<Profile> profile,
        Optional<Bootstrap> bootstrap,
        List<CrossValidation> crossValidation,
        double level,
        long seed,
        Map<String, String> aliases,
        List<Diagnostic> reading)
        implements Answer {

    Fit best() {
        return comparison.best();
    }

    boolean isBest(Fit fit) {
        return fit.name().equals(best().name());
    }

    Posterior posterior() {
        return posterior(best());
    }

    Posterior posterior(Fit fit) {
        return Objects.requireNonNull(posteriors.get(fit.name()));
    }

    Interval profileOf(Parameter parameter) {

        return profile.map(Profile::intervals)
                .map(intervals -> intervals.get(parameter))
                .orElse(Figures.NO_INTERVAL);
    }

    Interval bootstrapOf(Parameter parameter) {
        return bootstrap.map(found -> found.interval(parameter, level)).orElse(Figures.NO_INTERVAL);
    }

    Interval bootstrapOf(ToDoubleFunction<Probabilities> figure) {
        return bootstrap
                .map(found -> found.interval(replicate -> figure.applyAsDouble(replicate.probabilities()), level))
                .orElse(Figures.NO_INTERVAL);
    }

    /** Returns the bootstrap interval of a category's asset correlation, in a model that has one. */
    Interval bootstrapOfAssetCorrelation(int r) {
        return bootstrap
                .map(found -> found.interval(
                        replicate -> Objects.requireNonNull(ProbabilityTables.assetCorrelations(replicate.model()))
                                .get(r),
                        level))
                .orElse(Figures.NO_INTERVAL);
    }

    FitReport report() {
        return new FitReport(
                comparison,
                level,
                profile,
                bootstrap,
                crossValidation.stream().collect(Collectors.toMap(CrossValidation::model, CrossValidation::total)),
                crossValidation.stream().findFirst().map(CrossValidation::scope).orElse(""));
    }

    @Override
    public void text(Screen screen) {
        new FitText(this, screen).write();
    }

    @Override
    public Tree json() {
        return new FitJson(this).all();
    }

    @Override
    public void csv(Rows rows) {
        FitCsv.write(this, rows);
    }
}
