package org.maxfactor.risk.scenario;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.maxfactor.api.Category;
import org.maxfactor.api.Diagnostic;
import org.maxfactor.api.InputException;
import org.maxfactor.api.Model;
import org.maxfactor.api.Remedy;
import org.maxfactor.risk.factor.FactorLaw;

/**
 * A model under the conditions of the period to be forecast. Every forecast starts from one.
 *
 * @param model the model as given
 * @param categories its categories at the covariates
 * @param statedBaseline the covariates' values at which rows' own pds hold, as far as the user gave them
 * @param held the value at which the global factor is held, if it is
 */
public record ResolvedScenario(
        Model model,
        List<Category> categories,
        Map<String, Double> covariates,
        Map<String, Double> statedBaseline,
        OptionalDouble held) {

    /** Checks that the covariates and the baseline suit the model. */
    public static ResolvedScenario of(
            Model model, Map<String, Double> covariates, Map<String, Double> baseline, OptionalDouble factorQuantile) {
        List<String> missing = missing(model, covariates);
        if (!missing.isEmpty()) {
            throw new InputException("The model depends on covariates, so a forecast needs a scenario with a value for "
                    + String.join(", ", missing) + ".");
        }
        // This refuses a baseline of a covariate that the model lacks.
        model.at(overlay(covariates, baseline));
        OptionalDouble held =
                factorQuantile.stream().map(model.type().family()::quantile).findFirst();
        return new ResolvedScenario(model, model.at(covariates).categories(), covariates, baseline, held);
    }

    /** Returns these conditions with the global factor random. */
    public ResolvedScenario unstressed() {
        return new ResolvedScenario(model, categories, covariates, statedBaseline, OptionalDouble.empty());
    }

    /** Returns the law of a category's combined factor. */
    public FactorLaw factor(Category category) {
        return FactorLaw.of(model.type().family(), model.type().law(category.share()), held);
    }

    /** Returns the covariates' values at which rows' own pds hold. */
    public Map<String, Double> baseline() {
        Map<String, Double> values = overlay(model.baseline(), statedBaseline);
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

    /** Returns how far the covariates move the r-th category's location from the baseline. */
    public double shift(int r) {
        Category category = model.categories().get(r);
        return category.shift(covariates) - category.shift(baseline());
    }

    private static Map<String, Double> overlay(Map<String, Double> defaults, Map<String, Double> stated) {
        Map<String, Double> values = new LinkedHashMap<>(defaults);
        values.putAll(stated);
        return values;
    }

    private static List<String> missing(Model model, Map<String, Double> values) {
        return model.covariates().stream()
                .filter(name -> !values.containsKey(name))
                .toList();
    }
}
