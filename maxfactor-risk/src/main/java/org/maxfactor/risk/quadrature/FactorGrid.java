package org.maxfactor.risk.quadrature;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.maxfactor.risk.factor.ConditionalExpectation;
import org.maxfactor.risk.numeric.Vectors;
import org.maxfactor.risk.portfolio.Segment;

/** The weights of the global factor's nodes, and the conditional expectations of the groups and the segments below it. */
public final class FactorGrid {

    public final double[] weights;

    /** The normal scores of the global factor's nodes. */
    private final double[] scores;

    /** By segment, from its nodes to those of its branch. */
    public final ConditionalExpectation[] expectations;

    public final List<Branch> branches;

    /** By segment, the mean of 1 at each node of its branch; empty unless events are given. */
    private final double[][] masses;

    /**
     * The segments that hang on one factor: a group's, or the global one itself.
     *
     * @param link the expectation from a group's nodes to the global factor's
     * @param nodes the number of the factor's nodes
     */
    @SuppressWarnings("ArrayRecordComponent") // Never compared, and never changed.
    public record Branch(Optional<ConditionalExpectation> link, int[] segments, int nodes) {
        /** Returns a function's means at the global factor's nodes. */
        public double[] up(double[] values) {
            return link.map(map -> map.apply(values)).orElse(values);
        }

        /** Carries weights of the global factor's nodes to this branch's. */
        public double[] down(double[] weights) {
            return link.map(map -> map.transpose(weights)).orElse(weights);
        }
    }

    FactorGrid(double[] weights, double[] scores, ConditionalExpectation[] expectations, List<Branch> branches) {
        this(weights, scores, expectations, branches, Vectors.zeros(expectations.length));
    }

    private FactorGrid(
            double[] weights,
            double[] scores,
            ConditionalExpectation[] expectations,
            List<Branch> branches,
            double[][] masses) {
        this.weights = weights;
        this.scores = scores;
        this.expectations = expectations;
        this.branches = branches;
        this.masses = masses;
    }

    /**
     * A part of the quadrature within which the mean lgds are the same.
     *
     * @param weight its probability
     * @param score the global factor's normal score
     * @param grid the quadrature given the part
     */
    public record Slice(double weight, double score, FactorGrid grid) {}

    /** Hands on a slice for each node of the global factor if the mean lgds move with it, and otherwise the whole.
     *
     * @param trifle a joint probability of two factors' nodes that may be left out
     */
    public void forEachSlice(boolean moving, double trifle, Consumer<Slice> action) {
        if (!moving) {
            action.accept(new Slice(1, 0, this));
            return;
        }
        for (int i = 0; i < weights.length; i++) {
            if (weights[i] > trifle) {
                action.accept(new Slice(weights[i], scores[i], at(i, trifle / weights[i])));
            }
        }
    }

    private FactorGrid at(int i, double trifle) {
        ConditionalExpectation[] rows = expectations.clone();
        List<Branch> cut = new ArrayList<>();
        for (Branch branch : branches) {
            if (branch.link.isEmpty()) {
                Arrays.stream(branch.segments).forEach(r -> rows[r] = expectations[r].at(i, trifle));
            }
            cut.add(new Branch(
                    branch.link.map(link -> link.at(i, trifle)),
                    branch.segments,
                    branch.link.isEmpty() ? 1 : branch.nodes));
        }
        return new FactorGrid(new double[] {1}, new double[] {scores[i]}, rows, cut);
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
        double total = Arrays.stream(new FactorGrid(weights, scores, weighted, branches, means).marginal(0))
                .sum();
        double[] scaled = Arrays.stream(weights)
                .map(w -> total > Double.MIN_NORMAL ? w / total : 0)
                .toArray();
        return new FactorGrid(scaled, scores, weighted, branches, means);
    }

    /** Returns the probability of each node of a segment's combined factor. */
    public double[] marginal(int segment) {
        Branch own = branches.stream()
                .filter(branch -> Arrays.binarySearch(branch.segments, segment) >= 0)
                .findFirst()
                .orElseThrow();
        double[] outer = weights.clone();
        for (Branch other : branches) {
            if (!other.equals(own) && Arrays.stream(other.segments).anyMatch(r -> masses[r].length > 0)) {
                double[] ones = new double[other.nodes];
                Arrays.fill(ones, 1);
                double[] means = other.up(withMasses(ones, other, segment));
                Arrays.setAll(outer, i -> outer[i] * means[i]);
            }
        }
        return expectations[segment].transpose(withMasses(own.down(outer), own, segment));
    }

    /** Multiplies values at a branch's nodes, in place, by the masses of all its segments but one. */
    private double[] withMasses(double[] values, Branch branch, int skipped) {
        for (int r : branch.segments) {
            for (int i = 0; i < masses[r].length && r != skipped; i++) {
                values[i] *= masses[r][i];
            }
        }
        return values;
    }
}
