package org.maxfactor.estimation;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.maxfactor.api.Diagnostic;
import org.maxfactor.api.InputException;
import org.maxfactor.api.Mixture;
import org.maxfactor.api.Model;

/**
 * The posterior of one model's parameters.
 *
 * @param draws the weighted draws
 * @param fit the maximum-likelihood fit; empty if the table has none, as with no events or a single period
 * @param medianModel the model at the median of each probability, scale, share, slope and shape
 * @param marginals the posterior of the shape, if any, and then of each category's {@linkplain Parameter#PROBABILITY
 *     probability}, location, scale, {@linkplain Parameter#ASSET_CORRELATION asset correlation} and share (if it has
 *     them) and slopes. As in a {@link Fit}, a probability has any covariates at {@link Model#baseline()}
 * @param logMarginalLikelihood the logarithm of the table's probability under this model and the prior
 * @param logMarginalLikelihoodError its Monte Carlo standard error
 * @param priorWeight the model's probability beforehand, among those sampled with it
 * @param weight its posterior probability
 * @param weightError its Monte Carlo standard error
 * @param sampling how the draws were made, and how well
 * @param diagnostics what limits the trust in this posterior
 */
public record ModelPosterior(
        Mixture draws,
        Optional<Fit> fit,
        Model medianModel,
        Map<Parameter, Marginal> marginals,
        double logMarginalLikelihood,
        double logMarginalLikelihoodError,
        double priorWeight,
        double weight,
        double weightError,
        Sampling sampling,
        List<Diagnostic> diagnostics) {
    /** Copies the collections. */
    public ModelPosterior {
        marginals = Collections.unmodifiableMap(new LinkedHashMap<>(marginals));
        diagnostics = List.copyOf(diagnostics);
    }

    /** Returns the name of the model's type. */
    public String name() {
        return medianModel.type().name();
    }

    /** Returns the one model that stands for this posterior: the maximum-likelihood fit, or else the median model. */
    public Model plugIn() {
        return fit.map(Fit::model).orElse(medianModel);
    }

    /** Returns the posterior of a category's event probability. */
    public Marginal probability(String category) {
        return marginal(Parameter.of(Parameter.PROBABILITY, category));
    }

    /**
     * Returns the posterior of one parameter.
     *
     * @throws InputException if the model has no such parameter
     */
    public Marginal marginal(Parameter parameter) {
        Marginal marginal = marginals.get(parameter);
        if (marginal == null) {
            throw new InputException(name() + " has no parameter " + parameter + ".");
        }
        return marginal;
    }
}
