package org.maxfactor.risk;

import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.maxfactor.api.Category;
import org.maxfactor.api.Diagnostic;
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
    private final Map<String, Double> covariates;

    /** The model at those covariates. */
    private final Model moved;

    private Prediction(Model model, List<FactorLaw> factors, Scenario scenario) {
        this.model = model;
        this.factors = factors;
        this.covariates = scenario.covariates();
        this.moved = scenario.apply(model);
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
        return new Prediction(model, factors, scenario);
    }

    /**
     * Returns the law of a category's event probability Q.
     *
     * @throws InputException if the model has no such category
     */
    public RateDistribution rate(String category) {
        int r = model.indexOf(category);
        return rate(r, moved.categories().get(r));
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
        return Caveats.of(model, covariates, Map.of(), uses);
    }

    /** Returns the law of Q in the r-th category, when that has the location of {@code category}. */
    RateDistribution rate(int r, Category category) {
        return new RateDistribution(model.type().link(), factors.get(r), category.location(), category.scale());
    }
}
