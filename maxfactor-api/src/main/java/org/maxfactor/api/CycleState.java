package org.maxfactor.api;

import java.util.List;
import java.util.stream.IntStream;

/**
 * What is known of the global factor in some period. Its normal score is {@code carry * S + sqrt(1 - carry^2) * E},
 * where S is its score in an earlier period, and E is standard normal.
 *
 * @param scores the values that S may have
 * @param weights their probabilities
 * @param carry how much of S is left: the persistence to the power of the periods between, from 0 to below 1
 */
public record CycleState(List<Double> scores, List<Double> weights, double carry) {
    /** The state of which nothing is known. */
    public static final CycleState LONG_RUN = new CycleState(List.of(0.0), List.of(1.0), 0);

    /** Checks the ranges, and copies the lists. */
    public CycleState {
        scores = List.copyOf(scores);
        weights = List.copyOf(weights);
        InputException.requireWithin("The carry", carry, 0, Model.MAX_PERSISTENCE);
        if (scores.size() != weights.size()
                || !scores.stream().allMatch(Double::isFinite)
                || weights.stream().anyMatch(weight -> weight < 0)
                || !(Math.abs(weights.stream().mapToDouble(weight -> weight).sum() - 1) < 1e-9)) {
            throw new InputException(
                    "A state needs a probability for each of its finite scores, and they must sum to 1.");
        }
    }

    /** Returns the mean of the normal score: above 0 in a bad stretch of the cycle. */
    public double mean() {
        return carry
                * IntStream.range(0, scores.size())
                        .mapToDouble(i -> weights.get(i) * scores.get(i))
                        .sum();
    }

    /** Returns the standard deviation of the normal score, which is 1 in the long run. */
    public double standardDeviation() {
        double mean = mean();
        return Math.sqrt(1
                - carry * carry
                + IntStream.range(0, scores.size())
                        .mapToDouble(i -> weights.get(i) * Math.pow(carry * scores.get(i) - mean, 2))
                        .sum());
    }

    /** Returns the state so many periods later, under a persistence. */
    public CycleState later(double persistence, int periods) {
        return new CycleState(scores, weights, carry * Math.pow(persistence, periods));
    }
}
