package org.maxfactor.estimation;

import java.util.Optional;

/**
 * The likelihood-ratio test of a model against a larger one that contains it.
 *
 * @param smaller the name of the model under test
 * @param larger the name of the model that contains it
 * @param statistic twice the difference of their log-likelihoods
 * @param boundParameters how many of the larger model's parameters the smaller one holds on a bound
 * @param approximatePValue from the mixture of chi-squared laws with binomial weights
 * @param simulated the parametric bootstrap of the statistic, if it was run
 */
public record NestedTest(
        String smaller,
        String larger,
        double statistic,
        int boundParameters,
        double approximatePValue,
        Optional<Simulated> simulated) {

    /**
     * The statistic's law under the smaller model, by simulation.
     *
     * @param pValue (1 + the replicates with a statistic at least as large) / (1 + those that did not fail)
     * @param standardError the Monte Carlo error of that
     * @param replicates how many were drawn
     * @param failed how many of them could not be fitted, or did not converge
     */
    public record Simulated(double pValue, double standardError, int replicates, int failed) {}

    /** Returns the p-value that decides: the simulated one if there is one. */
    public double pValue() {
        return simulated.map(Simulated::pValue).orElse(approximatePValue);
    }
}
