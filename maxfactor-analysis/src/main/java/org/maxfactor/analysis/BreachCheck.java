package org.maxfactor.analysis;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.maxfactor.analysis.Validation.Forecast;
import org.maxfactor.api.Diagnostic;
import org.maxfactor.api.InputException;
import org.maxfactor.api.Mixture;
import org.maxfactor.api.Model;
import org.maxfactor.api.Portfolio;
import org.maxfactor.estimation.Fit;
import org.maxfactor.estimation.ModelAverage;
import org.maxfactor.risk.LossDistribution;
import org.maxfactor.risk.LossForecast;
import org.maxfactor.risk.PredictiveLoss;
import org.maxfactor.risk.PredictiveOptions;
import org.maxfactor.risk.Scenario;

/**
 * Sees how often the values at risk of one table are exceeded. The true model gives the probability of a loss above each, so no
 * future is simulated.
 */
final class BreachCheck {
    /**
     * Under importance sampling a table is always kept if a quick fit to it is breached this many times too often. Below that, its
     * chance falls with the root of the breach rate.
     */
    private static final double ALWAYS_KEPT = 64;

    /** The least such chance, which bounds a table's weight. */
    private static final double LEAST_CHANCE = 0.1;

    private final Portfolio portfolio;
    private final List<Double> levels;
    private final Model truth;
    private final LossDistribution trueLoss;
    private final List<Forecast> forecasts;

    BreachCheck(Model truth, Portfolio portfolio, Validation.Checks checks, boolean severalModels) {
        this.truth = truth;
        this.portfolio = portfolio;
        levels = checks.levels();
        trueLoss = LossDistribution.of(truth, portfolio);
        levels.forEach(trueLoss::valueAtRisk);
        boolean bayes = checks.bayes().isPresent();
        forecasts = Stream.of(Forecast.values())
                .filter(forecast -> switch (forecast) {
                    case TRUTH, PLUG_IN -> true;
                    case PLUG_IN_BEST -> severalModels;
                    case PREDICTIVE -> bayes;
                    case PREDICTIVE_AVERAGED -> bayes && severalModels;
                })
                .toList();
    }

    /** Returns the chance with which importance sampling keeps a table, from a quick fit to it. */
    double chance(Model quick) {
        double level = Collections.max(levels);
        double breach = trueLoss.exceedance(plugIn(quick).valueAtRisk(level)) / (1 - level);
        return Math.min(1, Math.max(LEAST_CHANCE, Math.sqrt(breach / ALWAYS_KEPT)));
    }

    /** Returns the figures by forecast and then by level. One that cannot be computed is NaN, and its cause is noted. */
    List<Double> valuesAtRisk(
            Optional<Fit> own,
            Optional<Fit> best,
            Optional<ModelAverage> average,
            long seed,
            Consumer<Diagnostic> faults) {
        Map<Object, LossForecast> losses = new HashMap<>();
        Function<Fit, LossForecast> plugIn = fit -> losses.computeIfAbsent(fit.name(), name -> plugIn(fit.model()));
        Function<ModelAverage, PredictiveLoss> averaged = found -> (PredictiveLoss)
                losses.computeIfAbsent(Forecast.PREDICTIVE_AVERAGED, key -> predictive(found.mixture(), seed));
        List<Double> figures = new ArrayList<>();
        for (Forecast forecast : forecasts) {
            try {
                Optional<? extends LossForecast> loss = switch (forecast) {
                    case TRUTH -> Optional.of(trueLoss);
                    case PLUG_IN -> own.map(plugIn);
                    case PLUG_IN_BEST -> best.map(plugIn);
                    case PREDICTIVE -> average.map(found -> ofTrueType(found, averaged.apply(found), seed));
                    case PREDICTIVE_AVERAGED -> average.map(averaged);
                };
                figures.addAll(levels.stream()
                        .map(level ->
                                loss.map(found -> found.valueAtRisk(level)).orElse(Double.NaN))
                        .toList());
            } catch (InputException e) {
                faults.accept(e.diagnostic());
                figures.addAll(Collections.nCopies(levels.size(), Double.NaN));
            }
        }
        return figures;
    }

    /** The average has it as a part, unless its weight is next to 0. */
    private PredictiveLoss ofTrueType(ModelAverage average, PredictiveLoss averaged, long seed) {
        String name = truth.type().name();
        if (average.posteriors().size() == 1) {
            return averaged;
        }
        return averaged.byModel().stream()
                .filter(part -> part.name().equals(name))
                .map(PredictiveLoss.Part::loss)
                .findFirst()
                .orElseGet(() -> predictive(average.posterior(name).draws(), seed));
    }

    private LossForecast plugIn(Model model) {
        return LossDistribution.approximate(model, portfolio, Scenario.none());
    }

    private PredictiveLoss predictive(Mixture mixture, long seed) {
        return PredictiveLoss.of(
                mixture,
                portfolio,
                Scenario.none(),
                PredictiveOptions.defaults().withSeed(seed));
    }

    List<Validation.Breach> summarise(List<List<Double>> valuesAtRisk, double[] weights) {
        List<Validation.Breach> breaches = new ArrayList<>();
        for (int k = 0; k < levels.size(); k++) {
            for (int f = 0; f < forecasts.size(); f++) {
                int position = f * levels.size() + k;
                double[] stated = valuesAtRisk.stream()
                        .mapToDouble(table -> table.get(position))
                        .toArray();
                WeightedMean rate = WeightedMean.of(
                        DoubleStream.of(stated)
                                .map(loss -> Double.isNaN(loss) ? loss : trueLoss.exceedance(loss))
                                .toArray(),
                        weights);
                breaches.add(
                        forecasts.get(f) == Forecast.TRUTH
                                ? new Validation.Breach(
                                        levels.get(k), Forecast.TRUTH, stated[0], trueLoss.exceedance(stated[0]), 0, 0)
                                : new Validation.Breach(
                                        levels.get(k),
                                        forecasts.get(f),
                                        WeightedMean.of(stated, weights).value(),
                                        rate.value(),
                                        rate.error(),
                                        rate.missing()));
            }
        }
        return breaches;
    }

    /** Returns what limits the trust in the true model's own figures. */
    List<Diagnostic> diagnostics() {
        return Stream.concat(
                        trueLoss.diagnostics().stream()
                                .filter(found -> !truth.diagnostics(Map.of()).contains(found)),
                        levels.stream().flatMap(level -> trueLoss.tail(level).diagnostics().stream()))
                .filter(found -> found.severity() == Diagnostic.Severity.WARNING)
                .toList();
    }
}
