package org.maxfactor.analysis;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.maxfactor.api.InputException;
import org.maxfactor.api.Observation;
import org.maxfactor.risk.Scenario;

/** What to forecast about the next period's events. Immutable. */
public final class PredictionRequest {
    final List<Named<Scenario>> scenarios;
    final Map<String, Double> exposed;

    /** Whether the exposed are times at risk. */
    final boolean timed;

    private final List<Double> levels;
    private final List<Double> quantiles;
    private final List<Double> rates;

    private PredictionRequest(
            List<Named<Scenario>> scenarios,
            Map<String, Double> exposed,
            boolean timed,
            List<Double> levels,
            List<Double> quantiles,
            List<Double> rates) {
        this.scenarios = Named.some("scenario", scenarios);
        this.exposed = new LinkedHashMap<>(exposed);
        this.timed = timed;
        this.levels = List.copyOf(levels);
        this.quantiles = List.copyOf(quantiles);
        this.rates = List.copyOf(rates);
        Stream.concat(levels.stream(), quantiles.stream())
                .forEach(level -> InputException.requireLevel("A level", level));
        rates.forEach(rate -> InputException.requireWithin("A rate", rate, 0, 1));
    }

    /** Returns the request for every category's event rate, with its 50%, 90%, 99% and 99.9% quantiles. */
    public static PredictionRequest defaults() {
        return new PredictionRequest(
                Named.alone(Scenario.none()), Map.of(), false, List.of(0.9), List.of(0.5, 0.9, 0.99, 0.999), List.of());
    }

    /** Sets the scenarios that stand side by side. One that starts from a cycle gets its long-run twin too. */
    public PredictionRequest withScenarios(List<Named<Scenario>> scenarios) {
        return new PredictionRequest(Named.withLongRun(scenarios), exposed, timed, levels, quantiles, rates);
    }

    /** Asks for the counts in cohorts of these sizes, and for their categories alone, in the map's order. */
    public PredictionRequest withExposed(Map<String, Integer> exposed) {
        Map<String, Double> sizes = new LinkedHashMap<>();
        exposed.forEach((name, size) -> sizes.put(name, (double) size));
        return new PredictionRequest(scenarios, sizes, false, levels, quantiles, rates);
    }

    /** Asks instead for the numbers of claims in these times at risk, which are counted in periods. */
    public PredictionRequest withTimeAtRisk(Map<String, Double> times) {
        return new PredictionRequest(scenarios, times, true, levels, quantiles, rates);
    }

    /** Returns the law of the counts that are asked for. */
    public Observation observation() {
        return timed ? Observation.POISSON : Observation.BINOMIAL;
    }

    /** Sets the levels of the counts' prediction intervals; 0.9 by default. */
    public PredictionRequest withLevels(List<Double> levels) {
        return new PredictionRequest(scenarios, exposed, timed, levels, quantiles, rates);
    }

    /** Sets the levels of the quantiles. */
    public PredictionRequest withQuantiles(List<Double> quantiles) {
        return new PredictionRequest(scenarios, exposed, timed, levels, quantiles, rates);
    }

    /** Asks for the probabilities that the event rate exceeds these. */
    public PredictionRequest withRates(List<Double> rates) {
        return new PredictionRequest(scenarios, exposed, timed, levels, quantiles, rates);
    }

    /** Returns the levels of the prediction intervals. */
    public List<Double> levels() {
        return levels;
    }

    /** Returns the levels of the quantiles. */
    public List<Double> quantiles() {
        return quantiles;
    }

    /** Returns the rates whose exceedance probabilities are wanted. */
    public List<Double> rates() {
        return rates;
    }
}
