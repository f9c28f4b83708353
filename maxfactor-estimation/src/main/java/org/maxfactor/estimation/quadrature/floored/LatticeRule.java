package org.maxfactor.estimation.quadrature.floored;

import java.util.List;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.maxfactor.estimation.quadrature.Accuracy;
import org.maxfactor.estimation.quadrature.FastExp;

/** How fine a lattice is. Threads share it. */
final class LatticeRule {
    /** The reach of the longest correction. */
    static final int PADDING = 8;

    static final EndCorrection LONGEST = EndCorrection.of(PADDING);

    /** The steps, from 0.4 down, of which every third is half as long. */
    static final int LEVELS = 18;

    static final double[] STEPS = IntStream.range(0, LEVELS)
            .mapToDouble(level -> 0.4 * Math.pow(2, -level / 3.0))
            .toArray();

    /** The nodes stand within 0.6 deviations, so that they can be drawn from, and a polynomial can follow the law between them. */
    static final LatticeRule POSTERIOR = new LatticeRule(Accuracy.DENSE.depth(), 2, -3.25, 0.27, LONGEST, 1e-6);

    /** The rule of a search, the standard one, and one that checks that. */
    private static final List<LatticeRule> BY_REFINEMENT = List.of(
            new LatticeRule(10, 1, -2.75, 0.75, EndCorrection.of(3), 1e-3),
            new LatticeRule(22, 1, -3.5, 0.27, LONGEST, 3e-9),
            new LatticeRule(28, 1, -3.75, 0.2, LONGEST, 3e-11));

    /** It aims at a relative error of exp(-depth), with outer nodes that stand split times closer than that needs. */
    final double depth;

    final int split;

    /** The global factor that leaves out less than that. */
    private final double lowest;

    /** Its node. Those below it only serve the correction. */
    final int bottom;

    /** The step, in deviations of the narrowest cell, at which the correction is good enough. */
    final double fineness;

    final EndCorrection correction;
    final EndCorrection lastTerm;

    /** The largest relative size of the correction's last term. */
    final double tolerance;

    private final AtomicReferenceArray<double @Nullable []> priors = new AtomicReferenceArray<>(LEVELS);

    private LatticeRule(
            double depth, int split, double lowest, double fineness, EndCorrection correction, double tolerance) {
        this.depth = depth;
        this.split = split;
        this.lowest = lowest;
        this.fineness = fineness;
        this.correction = correction;
        this.tolerance = tolerance;

        bottom = correction.reach();
        lastTerm = correction.lastTerm();
    }

    static LatticeRule of(int refinement) {
        return BY_REFINEMENT.get(refinement);
    }

    /** Returns the global factor's coordinate at a node. */
    double coordinate(int level, int node) {
        return lowest + (node - bottom) * STEPS[level];
    }

    /** Returns the factor's density times the step, at so many nodes or more. Two threads may both compute it, with the same result. */
    double[] prior(int level, int count) {
        double[] prior = priors.get(level);
        if (prior == null || prior.length < count) {
            prior = IntStream.range(0, 2 * count)
                    .mapToDouble(node -> FastExp.of(-coordinate(level, node)))
                    .map(e -> STEPS[level] * e * FastExp.of(-e))
                    .toArray();
            priors.set(level, prior);
        }
        return prior;
    }
}
