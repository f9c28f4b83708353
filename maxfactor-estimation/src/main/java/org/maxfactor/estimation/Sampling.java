package org.maxfactor.estimation;

/**
 * How a posterior was sampled, and how well.
 *
 * @param method the sampler that the draws come from
 * @param effectiveDraws the number of independent draws from the posterior that they are worth
 * @param paretoK the shape of the tail of the importance weights, which should be below 0.7; NaN for chains
 * @param rHat the largest split R-hat of any parameter, which should be near 1; NaN without chains
 * @param reliable whether the draws passed every check. If not, a warning says which failed
 */
public record Sampling(Method method, double effectiveDraws, double paretoK, double rHat, boolean reliable) {
    /** A way to draw from a posterior. */
    public enum Method {
        /** Adaptive importance sampling, with Pareto-smoothed weights. */
        IMPORTANCE,
        /** Chains of Hamiltonian Monte Carlo, thinned to draws that are nearly independent. */
        HAMILTONIAN
    }
}
