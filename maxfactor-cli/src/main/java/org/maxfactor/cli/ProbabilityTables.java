package org.maxfactor.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.maxfactor.api.Model;
import org.maxfactor.api.Probabilities;
import org.maxfactor.api.internal.Words;
import org.maxfactor.cli.text.Figures;
import org.maxfactor.nonparametric.Nonparametric;

/** Shows a model's probabilities beside the plain averages of the observed rates. */
final class ProbabilityTables {
    /** With more categories, the pairs would fill the screen. */
    private static final int MOST_PAIRED = 4;

    private ProbabilityTables() {}

    /** Two categories, by position. */
    record Pair(int r, int s, String name) {}

    /** Returns the pairs that a screen has room for: all, or else each category with itself. */
    static List<Pair> pairs(List<String> categories) {
        List<Pair> pairs = new ArrayList<>();
        for (int r = 0; r < categories.size(); r++) {
            for (int s = r; s < (hasAllPairs(categories) ? categories.size() : r + 1); s++) {
                pairs.add(new Pair(r, s, categories.get(r) + (r == s ? "" : " with " + categories.get(s))));
            }
        }
        return pairs;
    }

    static boolean hasAllPairs(List<String> categories) {
        return categories.size() <= MOST_PAIRED;
    }

    /** Returns each category's asset correlation, or null where the model has none. */
    static @Nullable List<Double> assetCorrelations(Model model) {
        return model.type()
                .assetCorrelation()
                .map(tie -> model.categories().stream()
                        .map(category -> tie.ofScale(category.scale()))
                        .toList())
                .orElse(null);
    }

    /** Adds the tables; the model's figures hold at {@code at}, the last period's covariates. */
    static void add(
            Screen screen, Model model, Probabilities fitted, Map<String, Double> at, Nonparametric.Result data) {
        List<String> names = model.categoryNames();
        Probabilities seen = data.estimates();
        IntToDoubleFunction errors = data.errors()::marginal;
        Grid.Of<Integer> each = Grid.ofLabels("Category", names)
                .column("Probability", "model", r -> Figures.probability(fitted.marginal(r)))
                .column(
                        "data (error)",
                        r -> Figures.withError(
                                Figures.probability(seen.marginal(r)),
                                errors.applyAsDouble(r),
                                error -> Figures.digits(error, 2)))
                .column("Default correlation", "model", r -> Figures.correlation(fitted.defaultCorrelation(r, r)))
                .column("data", r -> Figures.correlation(seen.defaultCorrelation(r, r)));
        List<Double> assets = assetCorrelations(model);
        if (assets != null) {
            each.column("Asset", "correlation", r -> Figures.correlation(assets.get(r)));
        }
        screen.table(
                at.isEmpty()
                        ? "The model beside the data's averages over the periods"
                        : "The model at " + Words.values(at)
                                + " (the last period), beside the data's averages over all periods, which ignore covariates",
                each.grid);
        if (names.size() > 1 && hasAllPairs(names)) {
            screen.table(
                    "Two risks in the same period",
                    Grid.of(pairs(names))
                            .label("Categories", Pair::name)
                            .column("Joint probability", "model", p -> Figures.probability(fitted.joint(p.r, p.s)))
                            .column("data", p -> Figures.probability(seen.joint(p.r, p.s)))
                            .column(
                                    "Default correlation",
                                    "model",
                                    p -> Figures.correlation(fitted.defaultCorrelation(p.r, p.s)))
                            .column("data", p -> Figures.correlation(seen.defaultCorrelation(p.r, p.s)))
                            .column("Relative risk", "model", p -> Figures.fixed(fitted.relativeRisk(p.r, p.s), 2))
                            .column("data", p -> Figures.fixed(seen.relativeRisk(p.r, p.s), 2))
                            .grid);
        }
    }
}
