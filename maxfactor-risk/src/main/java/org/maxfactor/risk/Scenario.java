package org.maxfactor.risk;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.maxfactor.api.Cohorts;
import org.maxfactor.api.Cycle;
import org.maxfactor.api.CycleState;
import org.maxfactor.api.Diagnostic;
import org.maxfactor.api.InputException;
import org.maxfactor.api.Model;
import org.maxfactor.api.PeriodLength;
import org.maxfactor.api.Remedy;
import org.maxfactor.api.internal.Words;
import org.maxfactor.risk.scenario.ResolvedScenario;

/**
 * The conditions of the periods to be forecast.
 *
 * @param covariates the value of each of the model's covariates in the first period
 * @param baseline the covariates' values at which a portfolio row's own pd holds; {@link Model#baseline()} supplies
 *     those that are not given
 * @param factorQuantile if present, the global factor of the first period is held at this quantile: 0.995 is a 1-in-200
 *     bad period
 * @param cycle if present, the forecast is point-in-time, and starts from there; otherwise it is long-run
 * @param horizon the number of periods, from 1 to {@link #MAX_HORIZON}. Over them a risk has at most one event
 * @param paths for some covariates, the value in each period. The others keep theirs, but for the trend, which moves on
 */
public record Scenario(
        Map<String, Double> covariates,
        Map<String, Double> baseline,
        OptionalDouble factorQuantile,
        Optional<Cycle> cycle,
        int horizon,
        Map<String, List<Double>> paths) {
    /** The longest horizon: 50 years of months. */
    public static final int MAX_HORIZON = 600;

    /** Checks the values, and copies the maps. A path's first value is its covariate's in the first period. */
    public Scenario {
        InputException.requireWithin("The horizon", horizon, 1, MAX_HORIZON);
        Map<String, Double> first = new LinkedHashMap<>(covariates);
        Map<String, List<Double>> cut = new LinkedHashMap<>();
        for (Map.Entry<String, List<Double>> path : paths.entrySet()) {
            if (path.getValue().size() < horizon) {
                throw new InputException("The covariate " + path.getKey() + " has "
                        + Words.count(path.getValue().size(), "value", "values") + ", but the horizon is "
                        + Words.count(horizon, "period", "periods")
                        + ". Give one value for all periods, or one for each.");
            }
            path.getValue().forEach(value -> check(path.getKey(), value));
            first.put(path.getKey(), path.getValue().get(0));
            cut.put(path.getKey(), List.copyOf(path.getValue()));
        }
        covariates = checked(first);
        baseline = checked(baseline);
        paths = Collections.unmodifiableMap(cut);
        factorQuantile.ifPresent(level -> InputException.requireLevel("The global factor's quantile", level));
        if (factorQuantile.isPresent() && cycle.isPresent()) {
            throw new InputException(Diagnostic.error(
                    "conflicting-settings",
                    Remedy.Setting.FACTOR_QUANTILE,
                    " and ",
                    Remedy.Setting.AFTER,
                    " each say where the global factor stands next. Leave one of the two out."));
        }
    }

    /** Creates the long-run scenario of one period. */
    public Scenario(Map<String, Double> covariates, Map<String, Double> baseline, OptionalDouble factorQuantile) {
        this(covariates, baseline, factorQuantile, Optional.empty(), 1, Map.of());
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
        return new Scenario(covariates, baseline, factorQuantile, cycle, horizon, paths);
    }

    /** Returns this scenario with the global factor held at a quantile. Categories' own factors stay random. */
    public Scenario withFactorQuantile(double level) {
        return new Scenario(covariates, baseline, OptionalDouble.of(level), cycle, horizon, paths);
    }

    /** Returns this scenario from where a cycle stood. Rows' own pds count as long-run ones, which that moves. */
    public Scenario withCycle(Cycle cycle) {
        return new Scenario(covariates, baseline, factorQuantile, Optional.of(cycle), horizon, paths);
    }

    /** Returns this scenario in the long run. */
    public Scenario longRun() {
        return new Scenario(covariates, baseline, factorQuantile, Optional.empty(), horizon, paths);
    }

    /** Returns this scenario over so many periods. */
    public Scenario withHorizon(int periods) {
        return new Scenario(covariates, baseline, factorQuantile, cycle, periods, paths);
    }

    /** Returns this scenario with a covariate's value in each period. */
    public Scenario withPath(String covariate, List<Double> values) {
        Map<String, List<Double>> all = new LinkedHashMap<>(paths);
        all.put(covariate, values);
        return new Scenario(covariates, baseline, factorQuantile, cycle, horizon, all);
    }

    /** Returns this scenario without the covariates that a model lacks. */
    public Scenario within(Model model) {
        return new Scenario(
                only(model, covariates), only(model, baseline), factorQuantile, cycle, horizon, only(model, paths));
    }

    /** Returns the covariates in each period. The trend moves by the model's period in years, or else by 1. */
    public List<Map<String, Double>> covariatesByPeriod(Model model) {
        double step = model.provenance().periodLength().map(PeriodLength::years).orElse(1.0);
        return IntStream.range(0, horizon)
                .mapToObj(h -> {
                    Map<String, Double> values = new LinkedHashMap<>(covariates);
                    values.computeIfPresent(Cohorts.TREND, (name, start) -> start + h * step);
                    paths.forEach((name, path) -> values.put(name, path.get(h)));
                    return values;
                })
                .toList();
    }

    ResolvedScenario resolve(Model model) {
        return resolve(model, () -> cycle.map(known -> known.next(model)).orElse(CycleState.LONG_RUN));
    }

    /** Resolves one draw of many. */
    ResolvedScenario resolveDraw(Model model) {
        return resolve(model, () -> cycle.map(known -> known.roughlyNext(model)).orElse(CycleState.LONG_RUN));
    }

    ResolvedScenario resolve(Model model, Supplier<CycleState> state) {
        return ResolvedScenario.of(model, covariatesByPeriod(model), baseline, factorQuantile, state);
    }

    /** Checks that this is a scenario of one period, as a method needs. */
    Scenario ofOnePeriod() {
        if (horizon > 1) {
            throw new InputException(
                    "This is the loss of one period. For a horizon of " + horizon + ", use HorizonLoss.");
        }
        return this;
    }

    private static <T> Map<String, T> only(Model model, Map<String, T> values) {
        Map<String, T> own = new LinkedHashMap<>(values);
        own.keySet().retainAll(model.covariates());
        return own;
    }

    private static Map<String, Double> checked(Map<String, Double> values) {
        values.forEach(Scenario::check);
        return Collections.unmodifiableMap(new LinkedHashMap<>(values));
    }

    private static void check(String name, double value) {
        InputException.requireWithin("The covariate " + name, value, -Double.MAX_VALUE, Double.MAX_VALUE);
    }
}
