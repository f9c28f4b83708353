package org.maxfactor.api;

import java.util.Set;

/**
 * The draws from a posterior, as a model file keeps them.
 *
 * @param mixture the weighted draws of all the models that have weight
 * @param prior the name of the prior under which they were drawn
 */
public record PosteriorDraws(Mixture mixture, String prior) {
    /** Returns these draws if they have the categories and the covariates of the model that they stand beside. */
    public PosteriorDraws beside(Model model) {
        if (!mixture.categoryNames().equals(model.categoryNames())
                || !Set.copyOf(mixture.covariates()).equals(Set.copyOf(model.covariates()))) {
            throw new InputException("The draws must have the model's categories, in its order, and its covariates.");
        }
        return this;
    }
}
