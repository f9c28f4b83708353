package org.maxfactor.estimation.search;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.maxfactor.estimation.optimize.QuadraticRise;
import org.maxfactor.estimation.spi.Evaluation;
import org.maxfactor.estimation.spi.Integrator;

/**
 * The local maxima of one problem that have been found with the coarse rule.
 *
 * <p>Most climbs end at a maximum that is known, and their last steps are wasted. So a climb stops once it is on the cap
 * of a known peak: close to it, a little below it, and about as high as that peak's quadratic model predicts. With
 * foresight it stops a step sooner, if it is as high as that model predicts and its next step would end on the cap.
 */
final class LocalMaxima {
    /** How closely the coarse rule and its climb settle a log-likelihood. */
    private static final double RESOLUTION = 1e-3;

    /** How far below a peak its cap reaches: about one standard error. */
    private static final double CAP_DEPTH = 0.6;

    /** How far from a peak its cap reaches, in any one argument's units. */
    private static final double CAP_RADIUS = 0.35;

    /** The fraction of the drop by which the quadratic model may miss on the cap. */
    private static final double MODEL_ERROR = 0.25;

    /** An argument with less curvature than this, per unit squared, may lie anywhere on the same peak. */
    private static final double FLAT = 1e-2;

    /** A step that promises to end this far above a known peak may lead to another. */
    private static final double OVERSHOOT = 0.1;

    final Problem problem;
    private final List<Evaluation> peaks = new ArrayList<>();

    /** Whether a climb also stops one step short of a cap. */
    private final boolean foresees;

    LocalMaxima(Problem problem, boolean foresees) {
        this.foresees = foresees;
        this.problem = problem;
    }

    /** Returns the peaks, highest first. */
    List<Evaluation> all() {
        return peaks;
    }

    /** Climbs from a point, and returns the peak unless it is known. */
    Optional<Evaluation> climb(double[] start) {
        Evaluation reached =
                problem.climb(start, Integrator.SEARCH, this::isKnown).best();
        if (isKnown(reached)) {
            return Optional.empty();
        }
        peaks.add(reached);
        peaks.sort(Comparator.comparingDouble(peak -> -peak.value()));
        return Optional.of(reached);
    }

    private boolean isKnown(Evaluation reached) {
        return peaks.stream().anyMatch(peak -> isOnCap(peak, reached) || (foresees && leadsToCap(peak, reached)));
    }

    private boolean isOnCap(Evaluation peak, Evaluation reached) {
        double drop = peak.value() - reached.value();
        return drop > -RESOLUTION
                && drop < CAP_DEPTH
                && distance(peak, reached.point()) < CAP_RADIUS
                && isPredicted(peak, reached);
    }

    /** Returns whether a peak's model predicts a point's height, and that point's own model has its top on the peak's cap. */
    private boolean leadsToCap(Evaluation peak, Evaluation reached) {
        if (reached.value() > peak.value() || !isPredicted(peak, reached)) {
            return false;
        }
        Evaluation top = QuadraticRise.top(problem.objective(Integrator.SEARCH, any -> false), reached, 2 * CAP_RADIUS);
        double drop = -QuadraticRise.of(peak, top.point());
        return drop > -RESOLUTION
                && drop < CAP_DEPTH
                && distance(peak, top.point()) < CAP_RADIUS
                && top.value() < peak.value() + OVERSHOOT;
    }

    private static boolean isPredicted(Evaluation peak, Evaluation reached) {
        double drop = peak.value() - reached.value();
        return Math.abs(QuadraticRise.of(peak, reached.point()) + drop) < MODEL_ERROR * drop + RESOLUTION;
    }

    /** Returns the largest move from a peak, in its units, of any argument that matters there. */
    private double distance(Evaluation peak, double[] point) {
        double distance = 0;
        for (int i = 0; i < point.length; i++) {
            double unit = problem.units[i];
            if (Math.abs(peak.hessian()[i][i]) * unit * unit > FLAT) {
                distance = Math.max(distance, Math.abs(point[i] - peak.point()[i]) / unit);
            }
        }
        return distance;
    }
}
