package org.maxfactor.risk;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.maxfactor.api.Diagnostic;
import org.maxfactor.api.InputException;
import org.maxfactor.api.Model;
import org.maxfactor.api.Remedy;

/**
 * The conditions of the period to be forecast.
 *
 * @param covariates the value of each of the model's covariates
 * @param baseline the covariates' values at which a portfolio row's own pd holds; {@link Model#baseline()} supplies
 *     those that are not given
 * @param factorQuantile if present, the global factor is held at this quantile: 0.995 is a 1-in-200 bad period
 */
public record Scenario(Map<String, Double> covariates, Map<String, Double> baseline, OptionalDouble factorQuantile) {

    /** Checks the values, and copies the maps. */
    public Scenario {
        covariates = checked(covariates);
        baseline = checked(baseline);
        factorQuantile.ifPresent(level -> InputException.requireLevel("The global factor's quantile", level));
    }

    /** Returns the scenario for a model without covariates, with no stress. */
    public static Scenario none() {
        return of(Map.of());
    }

    /** Returns the scenario in which the covariates have these values. */
    public static Scenario of(Map<String, Double> covariates) {
        return new Scenario(covariates, Map.of(), OptionalDouble.empty());
    }

    /** Returns this scenario with the covariates' values at which rows' own pds hold. */
    public Scenario withBaseline(Map<String, Double> baseline) {
        return new Scenario(covariates, baseline, factorQuantile);
    }

    /** Returns this scenario with the global factor held at a quantile. Categories' own factors stay random. */
    public Scenario withFactorQuantile(double level) {
        return new Scenario(covariates, baseline, OptionalDouble.of(level));
    }

    /** Returns the model at this scenario's covariates. */
    Model apply(Model model) {
        List<String> missing = missing(model, covariates);
        if (!missing.isEmpty()) {
            throw new InputException("The model depends on covariates, so a forecast needs a scenario with a value for "
                    + String.join(", ", missing) + ".");
        }
        model.at(completeBaselineWith(covariates));
        return model.at(covariates);
    }

    /** Returns the covariates' values at which rows' own pds hold. */
    Map<String, Double> baselineOf(Model model) {
        Map<String, Double> values = completeBaselineWith(model.baseline());
        List<String> missing = missing(model, values);
        if (!missing.isEmpty()) {
            throw new InputException(Diagnostic.error(
                    "missing-baseline",
                    "A row's own pd holds at a baseline, but the model does not record the last fitted value of ",
                    String.join(", ", missing),
                    ". State the baseline (",
                    Remedy.Setting.BASELINE,
                    ")."));
        }
        return values;
    }

    /** Returns the value at which the global factor is held, if it is. */
    OptionalDouble heldFactor(Model model) {
        return factorQuantile.isPresent()
                ? OptionalDouble.of(model.type().family().quantile(factorQuantile.getAsDouble()))
                : OptionalDouble.empty();
    }

    private Map<String, Double> completeBaselineWith(Map<String, Double> defaults) {
        Map<String, Double> values = new LinkedHashMap<>(defaults);
        values.putAll(baseline);
        return values;
    }

    private static List<String> missing(Model model, Map<String, Double> values) {
        return model.covariates().stream()
                .filter(name -> !values.containsKey(name))
                .toList();
    }

    private static Map<String, Double> checked(Map<String, Double> values) {
        values.forEach((name, value) ->
                InputException.requireWithin("The covariate " + name, value, -Double.MAX_VALUE, Double.MAX_VALUE));
        return Collections.unmodifiableMap(new LinkedHashMap<>(values));
    }
}
