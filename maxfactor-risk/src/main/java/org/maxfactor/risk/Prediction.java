package org.maxfactor.risk;

import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.maxfactor.api.Category;
import org.maxfactor.api.Diagnostic;
import org.maxfactor.api.InputException;
import org.maxfactor.api.Model;
import org.maxfactor.risk.factor.FactorLaw;
import org.maxfactor.risk.factor.FactorRule;
import org.maxfactor.risk.factor.GlobalScore;
import org.maxfactor.risk.factor.RateLaw;
import org.maxfactor.risk.numeric.NormalScores;
import org.maxfactor.risk.scenario.Caveats;
import org.maxfactor.risk.scenario.ResolvedScenario;
import org.maxfactor.risk.scenario.TermStructure;

/**
 * A model's forecast of next period's event rates and counts. Nothing in it is simulated.
 *
 * <pre>Prediction.of(model).count("BB", 900).interval(0.9)</pre>
 */
public final class Prediction {
    private final Model model;
    private final ResolvedScenario scenario;
    private final List<FactorLaw> factors;

    Prediction(ResolvedScenario scenario) {
        this.scenario = scenario;
        model = scenario.model();
        factors = model.categories().stream().map(scenario::factor).toList();
    }

    /**
     * Returns the forecast of a model without covariates.
     *
     * @throws InputException if the model has covariates
     */
    public static Prediction of(Model model) {
        return of(model, Scenario.none());
    }

    /**
     * Returns the forecast under a scenario.
     *
     * @throws InputException if the scenario's covariates are not the model's
     */
    public static Prediction of(Model model, Scenario scenario) {
        return new Prediction(scenario.resolve(model));
    }

    /**
     * Returns the law of a category's event probability Q.
     *
     * @throws InputException if the model has no such category
     */
    public RateDistribution rate(String category) {
        return new RateDistribution(law(category));
    }

    /**
     * Returns the law of the number of events among so many risks of a category.
     *
     * @throws InputException if the model has no such category, or the number is not from 0 to a billion
     */
    public CountDistribution count(String category, long exposed) {
        return new CountDistribution(law(category), exposed);
    }

    /**
     * Returns the law of the number of claims in a time at risk, which is counted in periods.
     *
     * @throws InputException if there is no such category, or the time is not from 0 to a billion
     */
    public ClaimCount claims(String category, double timeAtRisk) {
        return new ClaimCount(law(category), timeAtRisk);
    }

    /**
     * Returns the probability that a risk has an event within 1, 2, ... periods, up to the scenario's horizon.
     *
     * @throws InputException if the model has no such category
     */
    public List<Double> cumulativeProbability(String category) {
        int r = model.indexOf(category);
        if (scenario.horizon() == 1) {
            return List.of(law(category).mean());
        }
        return Arrays.stream(new TermStructure(scenario, r, true, new FactorRule.Cache())
                        .cumulative(scenario.categories().get(r).location()))
                .boxed()
                .toList();
    }

    /** Returns a quantile of the global factor so many periods after the first. */
    public double globalFactor(int later, double level) {
        GlobalScore law = scenario.first().next(Math.pow(model.persistence(), later));
        return NormalScores.value(
                model.type().family(),
                law.quantile(NormalScores.ofProbability(InputException.requireLevel("The level", level))));
    }

    /** Returns what a user of these figures should know. */
    public List<String> warnings() {
        return Diagnostic.sentences(diagnostics(), Diagnostic.Severity.WARNING);
    }

    /** Returns the {@link #warnings} as values. */
    public List<Diagnostic> diagnostics() {
        return diagnostics(model.categoryNames());
    }

    /**
     * Returns what a user of only these categories' figures should know.
     *
     * @throws InputException if the model has no such category
     */
    public List<Diagnostic> diagnostics(Collection<String> categories) {
        Map<String, Caveats.Use> uses = new HashMap<>();
        for (String name : categories) {
            uses.put(
                    name,
                    new Caveats.Use(
                            true,
                            false,
                            !model.categories().get(model.indexOf(name)).isCertain()));
        }
        return Caveats.of(model, scenario.path(), Map.of(), uses);
    }

    /** Returns the law of Q in the r-th category, when that has the location of {@code category}. */
    RateLaw law(int r, Category category) {
        return new RateLaw(model.type().link(), factors.get(r), category.location(), category.scale());
    }

    RateLaw law(String category) {
        int r = model.indexOf(category);
        return law(r, scenario.categories().get(r));
    }
}
