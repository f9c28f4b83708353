package org.maxfactor.risk.scenario;

import java.util.ArrayList;
import java.util.Collection;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.maxfactor.api.Category;
import org.maxfactor.api.Diagnostic;
import org.maxfactor.api.Message;
import org.maxfactor.api.Model;
import org.maxfactor.api.Observation;
import org.maxfactor.api.Provenance;
import org.maxfactor.api.internal.Words;

/** What undermines a forecast, as far as the model and the scenario show it. */
public final class Caveats {
    /** Up to this scale the asset correlation is a millionth, and the worst stress moves a probability by about 1%. */
    private static final double NEGLIGIBLE_SCALE = 1e-3;

    private static final int MOST_NAMES = 8;

    private Caveats() {}

    /**
     * How a forecast uses one category.
     *
     * @param modelPd whether some risks have the category's own event probability
     * @param ownPd whether some risks have a pd of their own
     * @param uncertain whether the event of some risk is neither impossible nor sure
     */
    public record Use(boolean modelPd, boolean ownPd, boolean uncertain) {}

    /**
     * Returns the model's diagnostics as they bear on the categories in use, and then those of the forecast itself.
     *
     * @param baseline the covariates' values at which rows' own pds hold; none if no row has one
     */
    public static List<Diagnostic> of(
            Model model, List<Map<String, Double>> path, Map<String, Double> baseline, Map<String, Use> uses) {
        List<Diagnostic> certain = model.withProvenance(Provenance.none()).diagnostics(Map.of());
        List<Diagnostic> found = new ArrayList<>();
        for (Diagnostic diagnostic : model.diagnostics(path.get(0))) {
            if (certain.contains(diagnostic) && !diagnostic.categories().isEmpty()) {
                Category category = model.categories()
                        .get(model.indexOf(diagnostic.categories().get(0)));
                Optional.ofNullable(uses.get(category.name()))
                        .ifPresent(use -> found.add(use.ownPd ? overridden(category, use) : diagnostic));
            } else {
                found.add(qualified(diagnostic, uses.keySet()));
            }
        }
        for (String name : model.covariates()) {
            // Of the later periods, only the furthest out is named.
            if (model.extrapolations(Map.of(name, path.get(0).getOrDefault(name, Double.NaN)))
                            .isEmpty()
                    && path.size() > 1) {
                DoubleSummaryStatistics values = path.stream()
                        .mapToDouble(period -> period.getOrDefault(name, Double.NaN))
                        .summaryStatistics();
                found.addAll(model.extrapolations(Map.of(name, values.getMin())));
                found.addAll(model.extrapolations(Map.of(name, values.getMax())));
            }
        }
        model.extrapolations(baseline).forEach(outside -> found.add(outside.prefixed("The baseline ")));
        found.addAll(independent(model.categories().stream()
                .filter(category -> {
                    Use use = uses.get(category.name());
                    return use != null && use.uncertain && category.scale() <= NEGLIGIBLE_SCALE;
                })
                .toList()));
        return List.copyOf(found);
    }

    /** As {@link #of}, with what a model of claims means for a loss. */
    public static List<Diagnostic> ofLoss(
            Model model, List<Map<String, Double>> path, Map<String, Double> baseline, Map<String, Use> uses) {
        List<Diagnostic> found = new ArrayList<>(of(model, path, baseline, uses));
        if (model.provenance().observation() == Observation.POISSON) {
            found.add(
                    Diagnostic.warning(
                            "one-event-each",
                            "The model was fitted to claims on time at risk, but a loss counts at most one event for each risk: a second claim adds nothing to it."));
        }
        return List.copyOf(found);
    }

    /** Returns sentences as warnings of no known kind. */
    public static List<Diagnostic> untyped(List<String> warnings) {
        return warnings.stream()
                .map(sentence -> Diagnostic.warning("unspecified", sentence))
                .toList();
    }

    /** A fit's warning always travels, but says so if it is about categories that the forecast does not use. */
    private static Diagnostic qualified(Diagnostic warning, Collection<String> used) {
        List<String> about = warning.categories();
        if (about.isEmpty() || about.stream().anyMatch(used::contains)) {
            return warning;
        }
        Message message =
                Message.of(warning.message(), " This forecast has no risk in ", Words.list(about, MOST_NAMES), ".");
        return new Diagnostic(warning.code(), warning.severity(), message, about, warning.figures());
    }

    private static Diagnostic overridden(Category category, Use use) {
        boolean never = category.location() < 0;
        String others = never
                ? " Its other rows have probability 0, on its bound, which understates their risk."
                : " Its other rows have probability 1, on its bound.";
        return Diagnostic.warning(
                        "own-pd-in-certain-category",
                        "In " + category.name() + " the rows' own pds count, in place of the model's probability of ",
                        never ? "0" : "1",
                        ". Data with such a probability cannot tell how strongly these risks move together.",
                        use.modelPd ? others : "")
                .about(List.of(category.name()));
    }

    private static List<Diagnostic> independent(List<Category> categories) {
        if (categories.isEmpty()) {
            return List.of();
        }
        List<String> names = categories.stream().map(Category::name).toList();
        double largest = categories.stream().mapToDouble(Category::scale).max().orElseThrow();
        return List.of(Diagnostic.warning(
                        "zero-scale",
                        Words.list(names, MOST_NAMES),
                        names.size() == 1 ? " has" : " have",
                        largest == 0
                                ? " a scale of 0: these risks are independent, and no stress of the factor moves them."
                                : " a scale as good as 0: these risks are all but independent, and no stress of the"
                                        + " factor moves them much.",
                        " If they do move together, the tail is understated.")
                .about(names)
                .with("scale", largest));
    }
}
