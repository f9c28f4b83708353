package org.maxfactor.risk.quadrature;

import java.util.Arrays;
import java.util.List;
import org.maxfactor.risk.factor.ConditionalExpectation;
import org.maxfactor.risk.numeric.Vectors;
import org.maxfactor.risk.portfolio.Segment;

/** The weights of the global factor's nodes, and each segment's conditional expectation. */
public final class FactorGrid {
    public final double[] weights;
    public final ConditionalExpectation[] expectations;

    /** By segment, the mean of 1 at each node of the global factor; empty unless events are given. */
    private final double[][] masses;

    FactorGrid(double[] weights, ConditionalExpectation[] expectations) {
        this(weights, expectations, Vectors.zeros(expectations.length));
    }

    private FactorGrid(double[] weights, ConditionalExpectation[] expectations, double[][] masses) {
        this.weights = weights;
        this.expectations = expectations;
        this.masses = masses;
    }

    /** Returns the quadrature given some events in each segment, by Bayes' rule: each node times its likelihood. */
    public FactorGrid given(List<Segment> segments, List<List<Segment.Observed>> observed) {
        if (observed.stream().allMatch(List::isEmpty)) {
            return this;
        }
        ConditionalExpectation[] weighted = expectations.clone();
        double[][] means = Vectors.zeros(expectations.length);
        for (int r = 0; r < expectations.length; r++) {
            if (!observed.get(r).isEmpty()) {
                double[] likelihoods = segments.get(r).likelihoods(observed.get(r), expectations[r].nodes);
                weighted[r] = expectations[r].weighted(likelihoods);
                means[r] = expectations[r].apply(likelihoods);
            }
        }
        double total = Arrays.stream(new FactorGrid(weights, weighted, means).marginal(0))
                .sum();
        double[] scaled = Arrays.stream(weights)
                .map(w -> total > Double.MIN_NORMAL ? w / total : 0)
                .toArray();
        return new FactorGrid(scaled, weighted, means);
    }

    /** Returns the probability of each node of a segment's combined factor. */
    public double[] marginal(int segment) {
        double[] outer = weights.clone();
        for (int r = 0; r < masses.length; r++) {
            for (int i = 0; i < masses[r].length && r != segment; i++) {
                outer[i] *= masses[r][i];
            }
        }
        return expectations[segment].transpose(outer);
    }
}
