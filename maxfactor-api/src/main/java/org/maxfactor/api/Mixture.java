package org.maxfactor.api;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.maxfactor.api.internal.Words;

/**
 * Weighted models, such as the draws from a posterior. A forecast of it is the mixture of the models' forecasts.
 *
 * <p>The models have the same categories, in one order, and the same covariates. Their types and shapes may differ.
 * Monte Carlo errors take the draws of one model name as independent, and their weights as importance weights.
 *
 * @param draws from 1 to {@link #MAX_DRAWS} draws. Their weights are scaled to sum to 1, and those without weight are
 *     left out
 */
public record Mixture(List<Draw> draws) {
    /** The most draws in a mixture, over all its models. */
    public static final int MAX_DRAWS = 200_000;

    /** Weights whose sum is this close to 1 are kept as they are, so that a copy equals its original. */
    private static final double ROUNDING = 1e-12;

    /** Checks that the models match, and scales the weights. */
    public Mixture {
        if (draws.size() > MAX_DRAWS) {
            throw new InputException("A mixture holds at most " + Words.count(MAX_DRAWS) + " draws, but this one has "
                    + Words.count(draws.size()) + ".");
        }
        double total = draws.stream().mapToDouble(Draw::weight).sum();
        if (!(total > 0 && Double.isFinite(total))) {
            throw new InputException(
                    "The weights of a mixture must have a finite sum above 0, but it is " + Words.plain(total) + ".");
        }
        requireAlike(draws);
        double divisor = Math.abs(total - 1) <= ROUNDING ? 1 : total;
        draws = draws.stream()
                .map(draw -> new Draw(draw.weight() / divisor, draw.model()))
                .filter(draw -> draw.weight() > 0)
                .toList();
    }

    /** Returns the mixture of one model, whose forecasts are the model's own. */
    public static Mixture of(Model model) {
        return new Mixture(List.of(new Draw(1, model)));
    }

    /** Returns the mixture in which these models have equal weights. */
    public static Mixture ofEqual(List<Model> models) {
        return new Mixture(models.stream().map(model -> new Draw(1, model)).toList());
    }

    /** Returns the categories' names. */
    public List<String> categoryNames() {
        return draws.get(0).model().categoryNames();
    }

    /** Returns the names of the covariates. */
    public List<String> covariates() {
        return draws.get(0).model().covariates();
    }

    /** Returns Kish's effective number of draws: 1 over the sum of the squared weights. */
    public double effectiveDraws() {
        return 1 / draws.stream().mapToDouble(d -> d.weight() * d.weight()).sum();
    }

    /** Returns the draws of each {@linkplain ModelType#name model name}, in the order in which the names first occur. */
    public List<Part> byModel() {
        Map<String, List<Draw>> named = new LinkedHashMap<>();
        for (Draw draw : draws) {
            named.computeIfAbsent(draw.model().type().name(), name -> new ArrayList<>())
                    .add(draw);
        }
        List<Part> parts = new ArrayList<>();
        named.forEach((name, own) ->
                parts.add(new Part(name, own.stream().mapToDouble(Draw::weight).sum(), new Mixture(own))));
        return List.copyOf(parts);
    }

    private static void requireAlike(List<Draw> draws) {
        Model first = draws.get(0).model();
        List<String> categories = first.categoryNames();
        Set<String> covariates = Set.copyOf(first.covariates());
        for (int d = 1; d < draws.size(); d++) {
            Model model = draws.get(d).model();
            if (!model.categoryNames().equals(categories)) {
                throw unlike("categories", d, model.categoryNames(), categories);
            }
            if (!Set.copyOf(model.covariates()).equals(covariates)) {
                throw unlike("covariates", d, model.covariates(), first.covariates());
            }
        }
    }

    private static InputException unlike(String what, int draw, List<String> found, List<String> first) {
        return new InputException("The models of a mixture must have the same " + what + ", but draw " + (draw + 1)
                + " has " + listed(found) + " and the first has " + listed(first) + ".");
    }

    private static String listed(List<String> names) {
        return names.isEmpty() ? "none" : String.join(", ", names);
    }

    /**
     * One model of a mixture.
     *
     * @param weight its weight, at least 0
     * @param model the model
     */
    public record Draw(double weight, Model model) {
        /** Checks the weight. */
        public Draw {
            InputException.requireWithin("A draw's weight", weight, 0, Double.MAX_VALUE);
        }
    }

    /**
     * The draws that share a model name.
     *
     * @param name the name, such as {@code gumbel-max}
     * @param weight the sum of their weights in the whole mixture
     * @param mixture these draws alone
     */
    public record Part(String name, double weight, Mixture mixture) {}
}
