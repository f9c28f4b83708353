package org.maxfactor.risk;

import java.util.List;
import org.maxfactor.api.Category;
import org.maxfactor.api.InputException;
import org.maxfactor.api.Model;

/**
 * A model's forecast of next period's event rates and counts. Nothing in it is simulated.
 *
 * <pre>Prediction.of(model).count("BB", 900).interval(0.9)</pre>
 */
public final class Prediction {
    private final Model model;
    private final List<FactorLaw> factors;
    private final List<String> warnings;

    private Prediction(Model model, List<FactorLaw> factors, List<String> warnings) {
        this.model = model;
        this.factors = factors;
        this.warnings = List.copyOf(warnings);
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
        List<FactorLaw> factors = model.categories().stream()
                .map(c -> FactorLaw.of(model.type().family(), model.type().law(c.share()), scenario.heldFactor(model)))
                .toList();
        return new Prediction(scenario.apply(model), factors, model.warnings(scenario.covariates()));
    }

    /**
     * Returns the law of a category's event probability Q.
     *
     * @throws InputException if the model has no such category
     */
    public RateDistribution rate(String category) {
        int r = model.indexOf(category);
        return rate(r, model.categories().get(r));
    }

    /**
     * Returns the law of the number of events among so many risks of a category.
     *
     * @throws InputException if the model has no such category, or the number is not from 0 to a billion
     */
    public CountDistribution count(String category, long exposed) {
        return new CountDistribution(rate(category), exposed);
    }

    /** Returns what a user of these figures should know. */
    public List<String> warnings() {
        return warnings;
    }

    /** Returns the law of Q in the r-th category, when that has the location of {@code moved}. */
    RateDistribution rate(int r, Category moved) {
        return new RateDistribution(model.type().link(), factors.get(r), moved.location(), moved.scale());
    }
}
