package org.maxfactor.estimation.bayes.sampling;

import java.util.List;
import java.util.function.UnaryOperator;

/**
 * Draws from a target that are independent or nearly so, and what they say of its integral.
 *
 * @param visits the draws
 * @param weights their weights, which sum to 1; some may be 0
 * @param effective the number of independent draws from the target that they are worth
 * @param logIntegral the logarithm of the target's integral
 * @param logIntegralError its Monte Carlo standard error
 * @param paretoK the shape of the weights' tail; NaN if the draws come from chains
 * @param rHat the largest split R-hat of a coordinate; NaN unless the draws come from chains
 * @param divergent the part of the chains' trajectories that broke off; 0 without chains
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and never changed.
public record WeightedDraws(
        List<Target.Visit> visits,
        double[] weights,
        double effective,
        double logIntegral,
        double logIntegralError,
        double paretoK,
        double rHat,
        double divergent) {
    /** Returns the same draws in other coordinates. */
    public WeightedDraws mapped(UnaryOperator<double[]> map) {
        List<Target.Visit> moved = visits.stream()
                .map(visit -> new Target.Visit(map.apply(visit.point()), Double.NaN, new double[0], visit.figures()))
                .toList();
        return new WeightedDraws(moved, weights, effective, logIntegral, logIntegralError, paretoK, rHat, divergent);
    }

    /** Returns the same draws with the integral corrected by a logarithm that has an error of its own. */
    public WeightedDraws corrected(double log, double error) {
        return new WeightedDraws(
                visits,
                weights,
                effective,
                logIntegral + log,
                Math.hypot(logIntegralError, error),
                paretoK,
                rHat,
                divergent);
    }
}
