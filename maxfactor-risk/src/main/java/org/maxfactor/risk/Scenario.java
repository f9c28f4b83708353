package org.maxfactor.risk;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.OptionalDouble;
import org.maxfactor.api.InputException;
import org.maxfactor.api.Model;
import org.maxfactor.risk.scenario.ResolvedScenario;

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

    ResolvedScenario resolve(Model model) {
        return ResolvedScenario.of(model, covariates, baseline, factorQuantile);
    }

    private static Map<String, Double> checked(Map<String, Double> values) {
        values.forEach((name, value) ->
                InputException.requireWithin("The covariate " + name, value, -Double.MAX_VALUE, Double.MAX_VALUE));
        return Collections.unmodifiableMap(new LinkedHashMap<>(values));
    }
}
