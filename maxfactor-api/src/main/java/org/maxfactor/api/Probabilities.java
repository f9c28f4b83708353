package org.maxfactor.api;

import java.util.Arrays;
import java.util.List;

/**
 * Marginal and joint event probabilities, from a model or from an estimator. NaN marks one that is missing.
 *
 * @param marginal for each category r, the probability pi_r that a risk has an event
 * @param joint for each r and s, the probability pi_rs that two distinct risks both have one in the same period
 */
public record Probabilities(List<Double> marginal, List<List<Double>> joint) {

    /** Copies the lists. */
    public Probabilities {
        marginal = List.copyOf(marginal);
        joint = joint.stream().map(List::copyOf).toList();
    }

    /** Returns the probabilities in these arrays. */
    public static Probabilities of(double[] marginal, double[][] joint) {
        return new Probabilities(
                boxed(marginal), Arrays.stream(joint).map(Probabilities::boxed).toList());
    }

    /** Returns pi_r. */
    public double marginal(int r) {
        return marginal.get(r);
    }

    /** Returns pi_rs. */
    public double joint(int r, int s) {
        return joint.get(r).get(s);
    }

    /** Returns the correlation of the events of two distinct risks; NaN if either event is certain or impossible. */
    public double defaultCorrelation(int r, int s) {
        double variances = marginal(r) * (1 - marginal(r)) * marginal(s) * (1 - marginal(s));
        return variances > 0 ? (joint(r, s) - marginal(r) * marginal(s)) / Math.sqrt(variances) : Double.NaN;
    }

    /** Returns the mean of that correlation over the pairs of different categories from two lists; NaN if there is none. */
    public double meanCorrelation(List<Integer> some, List<Integer> others) {
        return some.stream()
                .flatMapToDouble(
                        r -> others.stream().filter(s -> !s.equals(r)).mapToDouble(s -> defaultCorrelation(r, s)))
                .filter(correlation -> !Double.isNaN(correlation))
                .average()
                .orElse(Double.NaN);
    }

    /** Returns how many times likelier an event in r is when a risk in s has one than when it has none. */
    public double relativeRisk(int r, int s) {
        return joint(r, s) * (1 - marginal(s)) / ((marginal(r) - joint(r, s)) * marginal(s));
    }

    private static List<Double> boxed(double[] values) {
        return Arrays.stream(values).boxed().toList();
    }
}
