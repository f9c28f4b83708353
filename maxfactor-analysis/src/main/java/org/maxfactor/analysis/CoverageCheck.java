package org.maxfactor.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.maxfactor.analysis.Validation.Method;
import org.maxfactor.api.Diagnostic;
import org.maxfactor.api.Model;
import org.maxfactor.api.ModelType;
import org.maxfactor.api.Probabilities;
import org.maxfactor.api.internal.Words;
import org.maxfactor.estimation.Bootstrap;
import org.maxfactor.estimation.Engine;
import org.maxfactor.estimation.Fit;
import org.maxfactor.estimation.Interval;
import org.maxfactor.estimation.ModelPosterior;
import org.maxfactor.estimation.Parameter;
import org.maxfactor.estimation.Profile;

/** Sees which intervals of one table hold a true model's figures. */
final class CoverageCheck {
    /** A figure and a kind of interval. A default correlation is no parameter, and has a function of the probabilities instead. */
    private record Target(
            String name,
            Method method,
            double truth,
            Optional<Parameter> parameter,
            Optional<ToDoubleFunction<Probabilities>> figure) {}

    private final Engine engine;
    private final Validation.Checks checks;
    private final List<Target> targets = new ArrayList<>();

    /** Default correlations are those within each category and with the next, so that their number grows no faster than the table. */
    CoverageCheck(Engine engine, Model truth, Validation.Checks checks) {
        this.engine = engine;
        this.checks = checks;
        Probabilities exact = engine.probabilities(truth);
        List<String> names = truth.categoryNames();
        int[] uncertain = IntStream.range(0, names.size())
                .filter(r -> !truth.categories().get(r).isCertain())
                .toArray();
        for (int r : uncertain) {
            Parameter probability = Parameter.of(Parameter.PROBABILITY, names.get(r));
            add(probability.toString(), exact.marginal(r), Optional.of(probability), Optional.of(p -> p.marginal(r)));
        }
        List<Parameter> parameters = new ArrayList<>();
        for (String kind : List.of(Parameter.LOCATION, Parameter.SCALE, Parameter.SHARE)) {
            if (!kind.equals(Parameter.SHARE) || truth.type().aggregator().hasShare()) {
                IntStream.of(uncertain).forEach(r -> parameters.add(Parameter.of(kind, names.get(r))));
            }
        }
        truth.groups().forEach(group -> parameters.add(Parameter.of(Parameter.SHARE, group.name())));
        truth.type().shape().ifPresent(shape -> parameters.add(Parameter.SHAPE));
        if (truth.persistence() > 0) {
            parameters.add(Parameter.PERSISTENCE);
        }
        parameters.forEach(parameter ->
                add(parameter.toString(), parameter.valueIn(truth), Optional.of(parameter), Optional.empty()));
        for (int k = 0; k < uncertain.length; k++) {
            int r = uncertain[k];
            for (int s : Arrays.copyOfRange(uncertain, k, Math.min(k + 2, uncertain.length))) {
                add(
                        "defaultCorrelation:" + names.get(r) + ":" + names.get(s),
                        exact.defaultCorrelation(r, s),
                        Optional.empty(),
                        Optional.of(p -> p.defaultCorrelation(r, s)));
            }
        }
    }

    /** Adds a figure under each method that was asked for and gives it an interval. */
    private void add(
            String name,
            double truth,
            Optional<Parameter> parameter,
            Optional<ToDoubleFunction<Probabilities>> figure) {
        for (Method method : Method.values()) {
            boolean given = switch (method) {
                case WALD -> figure.isEmpty();
                case PROFILE -> figure.isEmpty() && checks.profile();
                case BOOTSTRAP -> checks.bootstrap() > 0;
                case POSTERIOR -> parameter.isPresent() && checks.bayes().isPresent();
            };
            if (given) {
                targets.add(new Target(name, method, truth, parameter, figure));
            }
        }
    }

    /** Says where a posterior interval cannot cover, however well it is calibrated. */
    List<Diagnostic> diagnostics(ModelType type) {
        List<String> onBound = targets.stream()
                .filter(target -> target.method == Method.POSTERIOR)
                .filter(target -> {
                    Interval range = target.parameter.orElseThrow().range(type);
                    return target.truth == range.lower() || target.truth == range.upper();
                })
                .map(Target::name)
                .toList();
        return onBound.isEmpty()
                ? List.of()
                : List.of(
                        Diagnostic.warning(
                                "truth-on-bound",
                                "The true value of " + Words.series(onBound)
                                        + " is on a bound, which no central posterior interval reaches. Its coverage of 0 says nothing of the method."));
    }

    /** Returns 1 for each interval that holds the truth, 0 for one that does not, and NaN where there is none. */
    List<Double> hits(Optional<Fit> fit, Optional<ModelPosterior> posterior, long seed) {
        double level = checks.intervalLevel();
        Optional<Profile> profile = fit.filter(any -> checks.profile()).map(found -> engine.profile(found, level));
        Optional<Bootstrap> bootstrap = fit.filter(any -> checks.bootstrap() > 0)
                .map(found -> engine.bootstrap(found, checks.bootstrap(), seed));
        return targets.stream()
                .map(target -> {
                    Optional<Interval> interval = switch (target.method) {
                        case WALD ->
                            fit.map(found ->
                                    FitResult.wald(found, found.estimate(target.parameter.orElseThrow()), level));
                        case PROFILE -> profile.map(found -> found.intervals().get(target.parameter.orElseThrow()));
                        case BOOTSTRAP -> bootstrap.map(found -> resampled(found, target));
                        case POSTERIOR ->
                            posterior
                                    .map(found -> found.marginals().get(target.parameter.orElseThrow()))
                                    .map(marginal -> marginal.interval(level));
                    };
                    return interval.filter(found -> !Double.isNaN(found.lower()) && !Double.isNaN(found.upper()))
                            .map(found -> found.contains(target.truth) ? 1.0 : 0.0)
                            .orElse(Double.NaN);
                })
                .toList();
    }

    private Interval resampled(Bootstrap bootstrap, Target target) {
        return target.figure
                .map(figure -> bootstrap.interval(
                        replicate -> figure.applyAsDouble(replicate.probabilities()), checks.intervalLevel()))
                .orElseGet(() -> bootstrap.interval(target.parameter.orElseThrow(), checks.intervalLevel()));
    }

    List<Validation.Coverage> summarise(List<List<Double>> hits, double[] weights) {
        return IntStream.range(0, targets.size())
                .mapToObj(k -> {
                    WeightedMean rate = WeightedMean.of(
                            hits.stream().mapToDouble(table -> table.get(k)).toArray(), weights);
                    Target target = targets.get(k);
                    return new Validation.Coverage(
                            target.name, target.method, target.truth, rate.value(), rate.error(), rate.missing());
                })
                .toList();
    }
}
