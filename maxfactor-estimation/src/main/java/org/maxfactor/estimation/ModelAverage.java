package org.maxfactor.estimation;

import java.util.Comparator;
import java.util.List;
import org.maxfactor.api.Diagnostic;
import org.maxfactor.api.InputException;
import org.maxfactor.api.Mixture;

/**
 * The posteriors of one or more models of a table, and their average by posterior weight.
 *
 * @param posteriors each model's posterior, the heaviest first
 * @param options the prior, the number of draws and the seed
 * @param diagnostics what limits the trust in the average. They belong with any forecast of {@link #mixture()}
 */
public record ModelAverage(List<ModelPosterior> posteriors, BayesOptions options, List<Diagnostic> diagnostics) {
    /** A model with less weight is left out of the average, where it could move a probability by no more than that. */
    public static final double LEAST_WEIGHT = 1e-5;

    /** Copies the lists, and sorts the posteriors. */
    public ModelAverage {
        posteriors = posteriors.stream()
                .sorted(Comparator.comparingDouble(posterior -> -posterior.weight()))
                .toList();
        diagnostics = List.copyOf(diagnostics);
    }

    /** Returns the posterior of the model with the most weight. */
    public ModelPosterior best() {
        return posteriors.get(0);
    }

    /**
     * Returns the posterior of the model of this full name.
     *
     * @throws InputException if it was not sampled
     */
    public ModelPosterior posterior(String name) {
        return posteriors.stream()
                .filter(posterior -> posterior.name().equals(name))
                .findFirst()
                .orElseThrow(() -> new InputException("There is no posterior of " + name + "."));
    }

    /** Returns the draws of all the models that have weight, each weighted by its model's weight too. */
    public Mixture mixture() {
        return new Mixture(weighty().stream()
                .flatMap(posterior -> posterior.draws().draws().stream()
                        .map(draw -> new Mixture.Draw(posterior.weight() * draw.weight(), draw.model())))
                .toList());
    }

    /** Returns the posterior of a category's event probability, over all the models that have weight. */
    public Marginal probability(String category) {
        List<ModelPosterior> weighty = weighty();
        return Marginal.mixed(
                weighty.stream()
                        .map(posterior -> posterior.probability(category))
                        .toList(),
                weighty.stream().map(ModelPosterior::weight).toList());
    }

    private List<ModelPosterior> weighty() {
        return posteriors.stream()
                .filter(posterior -> posterior.weight() >= LEAST_WEIGHT)
                .toList();
    }
}
