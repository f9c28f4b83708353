package org.maxfactor.risk.scenario;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import org.maxfactor.api.Category;
import org.maxfactor.api.CycleState;
import org.maxfactor.api.Diagnostic;
import org.maxfactor.api.InputException;
import org.maxfactor.api.Model;
import org.maxfactor.api.Remedy;
import org.maxfactor.risk.factor.FactorLaw;
import org.maxfactor.risk.factor.GlobalScore;
import org.maxfactor.risk.factor.Lineage;
import org.maxfactor.risk.numeric.NormalScores;

/**
 * A model under the conditions of the period to be forecast. Every forecast starts from one.
 *
 * @param model the model as given
 * @param categories its categories at the covariates
 * @param statedBaseline the covariates' values at which rows' own pds hold, as far as the user gave them
 * @param path the covariates in each period
 * @param held the value at which the first period's global factor is held, if it is
 * @param start gives that factor's law otherwise, which takes a filter and is often not needed
 */
public record ResolvedScenario(
        Model model,
        List<Category> categories,
        List<Map<String, Double>> path,
        Map<String, Double> statedBaseline,
        OptionalDouble held,
        Supplier<CycleState> start) {

    /** Checks that the covariates and the baseline suit the model. */
    public static ResolvedScenario of(
            Model model,
            List<Map<String, Double>> path,
            Map<String, Double> baseline,
            OptionalDouble factorQuantile,
            Supplier<CycleState> start) {
        Map<String, Double> covariates = path.get(0);
        List<String> missing = missing(model, covariates);
        if (!missing.isEmpty()) {
            throw new InputException("The model depends on covariates, so a forecast needs a scenario with a value for "
                    + String.join(", ", missing) + ".");
        }
        // This refuses a baseline of a covariate that the model lacks.
        model.at(overlay(covariates, baseline));
        OptionalDouble held =
                factorQuantile.stream().map(model.type().family()::quantile).findFirst();
        return new ResolvedScenario(model, model.at(covariates).categories(), path, baseline, held, start);
    }

    /** Returns the first period of these conditions, with the global factor under its long-run law. */
    public ResolvedScenario unstressed() {
        return new ResolvedScenario(
                model,
                categories,
                path.subList(0, 1),
                statedBaseline,
                OptionalDouble.empty(),
                () -> CycleState.LONG_RUN);
    }

    /** Returns the covariates of the first period. */
    public Map<String, Double> covariates() {
        return path.get(0);
    }

    public int horizon() {
        return path.size();
    }

    /** Returns the law of the first period's global factor, unless it is held. */
    public GlobalScore global() {
        return GlobalScore.of(start.get());
    }

    /** Returns whether the global factor is held above groups. A quadrature then keeps its nodes, and weights one alone. */
    public boolean isPinned() {
        return held.isPresent() && model.groups().stream().anyMatch(group -> group.share() > 0);
    }

    /** Returns that law, held or not. */
    public GlobalScore first() {
        return held.isPresent() ? GlobalScore.at(NormalScores.of(model.type().family(), held.getAsDouble())) : global();
    }

    /** Returns the law of a category's combined factor in the first period. */
    public FactorLaw factor(Category category) {
        return Lineage.of(model, category).factor(held, global());
    }

    /** Returns how far the covariates move the r-th category's location in each period, from the first. */
    public double[] drifts(int r) {
        Category category = model.categories().get(r);
        double first = category.shift(covariates());
        return path.stream()
                .mapToDouble(values -> category.shift(values) - first)
                .toArray();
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
        return category.shift(covariates()) - category.shift(baseline());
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
