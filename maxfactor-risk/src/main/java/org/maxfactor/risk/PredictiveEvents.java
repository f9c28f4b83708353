package org.maxfactor.risk;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.maxfactor.api.Diagnostic;
import org.maxfactor.api.InputException;
import org.maxfactor.api.Mixture;
import org.maxfactor.api.Model;
import org.maxfactor.risk.law.Intensity;
import org.maxfactor.risk.mixture.BatchRates;
import org.maxfactor.risk.mixture.Batches;
import org.maxfactor.risk.mixture.MixedRate;
import org.maxfactor.risk.mixture.PredictiveCaveats;

/**
 * The forecast of next period's event rates and counts under a {@link Mixture}, such as a posterior: the predictive twin
 * of {@link Prediction}. Nothing in it is random but the draws.
 *
 * <pre>PredictiveEvents.of(mixture).count("BB", 900).interval(0.9)</pre>
 */
public final class PredictiveEvents {
    private final Batches all;
    private final Batches batches;
    private final Scenario scenario;
    private final boolean small;

    /** By category, as far as they have been asked for. */
    private final Map<Integer, MixedRate> rates;

    private PredictiveEvents(
            Batches all, Batches batches, Scenario scenario, boolean small, Map<Integer, MixedRate> rates) {
        this.all = all;
        this.batches = batches;
        this.scenario = scenario;
        this.small = small;
        this.rates = rates;
    }

    /**
     * Returns the forecast under models without covariates.
     *
     * @throws InputException if the models have covariates
     */
    public static PredictiveEvents of(Mixture mixture) {
        return of(mixture, Scenario.none());
    }

    /**
     * Returns the forecast under a scenario. A held global factor is held at the same quantile in every draw.
     *
     * @throws InputException if the scenario's covariates are not the models'
     */
    public static PredictiveEvents of(Mixture mixture, Scenario scenario) {
        scenario.resolve(mixture.draws().get(0).model());
        Batches batches = Batches.of(scenario.cycle().isPresent() ? Batches.forFiltering(mixture) : mixture, false);
        return new PredictiveEvents(batches, batches, scenario, Batches.isSmall(mixture), new ConcurrentHashMap<>());
    }

    /**
     * One model's own predictive forecast.
     *
     * @param name the model's name
     * @param weight its weight in the mixture
     * @param events the forecast under its draws alone
     */
    public record Part(String name, double weight, PredictiveEvents events) {}

    /** Returns each model's own forecast. They share this one's computation. */
    public List<Part> byModel() {
        return batches.models()
                .mapToObj(model -> new Part(
                        batches.name(model),
                        batches.modelWeight(model),
                        new PredictiveEvents(all, batches.only(model), scenario, small, rates)))
                .toList();
    }

    /**
     * Returns the law of a category's event probability Q.
     *
     * @throws InputException if the models have no such category
     */
    public PredictiveRate rate(String category) {
        return new PredictiveRate(batches, mixed(category));
    }

    /**
     * Returns the law of the number of events among so many risks of a category.
     *
     * @throws InputException if the models have no such category, or the number is not from 0 to a billion
     */
    public PredictiveCount count(String category, long exposed) {
        return new PredictiveCount(batches, mixed(category), exposed);
    }

    /**
     * Returns the law of the number of claims in a time at risk, which is counted in periods.
     *
     * @throws InputException if there is no such category, or the time is not from 0 to a billion
     */
    public ClaimCount claims(String category, double timeAtRisk) {
        PredictiveRate rate = rate(category);
        MixedRate parts = mixed(category);
        double[] bulk = DoubleStream.of(1e-4, 0.05, 0.5, 0.95, 1 - 1e-4)
                .map(rate::quantile)
                .toArray();
        return new ClaimCount(
                Intensity.of(rate::exceedance, bulk),
                timeAtRisk,
                figure -> batches.error(b -> figure.applyAsDouble(Intensity.of(q -> parts.exceedance(b, q), bulk))));
    }

    /**
     * Returns the probability that a risk has an event within 1, 2, ... periods, up to the scenario's horizon.
     *
     * @throws InputException if the models have no such category
     */
    public TermForecast cumulativeProbability(String category) {
        MixedRate rate = mixed(category);
        double[][] terms = new double[batches.size()][];
        batches.used()
                .forEach(b -> terms[b] = scenario.horizon() == 1 ? new double[] {rate.mean(b)} : rate.cumulative(b));
        return new TermForecast(
                IntStream.range(0, scenario.horizon())
                        .mapToObj(h -> Math.min(1, batches.mean(b -> terms[b][h])))
                        .toList(),
                IntStream.range(0, scenario.horizon())
                        .mapToObj(h -> batches.error(b -> terms[b][h]))
                        .toList());
    }

    /**
     * Figures for 1, 2, ... periods.
     *
     * @param values the figures
     * @param errors their Monte Carlo errors; none if nothing was drawn
     */
    public record TermForecast(List<Double> values, List<Double> errors) {}

    /** Returns what a user of these figures should know. */
    public List<Diagnostic> diagnostics() {
        return diagnostics(firstDraw(0).categoryNames());
    }

    /**
     * Returns what a user of only these categories' figures should know.
     *
     * @throws InputException if the models have no such category
     */
    public List<Diagnostic> diagnostics(Collection<String> categories) {
        return PredictiveCaveats.of(
                batches, model -> Prediction.of(model, scenario.longRun()).diagnostics(categories));
    }

    private MixedRate mixed(String category) {
        return rates.computeIfAbsent(
                firstDraw(0).indexOf(category),
                r -> small
                        ? new SingleDrawRates(
                                IntStream.range(0, all.size())
                                        .mapToObj(b -> Prediction.of(firstDraw(b), scenario)
                                                .law(category))
                                        .toList(),
                                b -> Prediction.of(firstDraw(b), scenario).cumulativeProbability(category))
                        : new BatchRates(all, r, scenario::resolveDraw));
    }

    private Model firstDraw(int batch) {
        return all.get(batch).draws().get(0).model();
    }
}
