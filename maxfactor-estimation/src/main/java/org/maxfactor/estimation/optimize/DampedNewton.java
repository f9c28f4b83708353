package org.maxfactor.estimation.optimize;

import org.jspecify.annotations.Nullable;
import org.maxfactor.estimation.spi.Evaluation;
import org.maxfactor.estimation.spi.Optimizer;

/**
 * Newton's method with a damping that is carried from step to step, after Levenberg and Marquardt. It is for functions so
 * cheap that the algebra of a {@link TrustRegionOptimizer} would cost more than they do, and it does not look for saddles.
 */
public final class DampedNewton implements Optimizer {
    private static final int MAX_TRIALS = 60;

    /** The damping, per unit squared: at first, at least and at most; and the factor by which it changes. */
    private static final double FIRST_DAMPING = 10;

    private static final double LEAST_DAMPING = 0.3;
    private static final double MOST_DAMPING = 1e30;
    private static final double CHANGE = 4;

    /** The longest step, in any argument's units. */
    private static final double LONGEST = 0.7;

    /** A step that gives this part of the promised rise lowers the damping. */
    private static final double GOOD_RISE = 0.6;

    @Override
    public Result maximize(Objective objective, double[] start, double tolerance) {
        Evaluation current = objective.at(start);
        double damping = FIRST_DAMPING;
        int trials = 0;
        while (trials < MAX_TRIALS && damping < MOST_DAMPING && Double.isFinite(current.value())) {
            if (objective.isKnown(current)) {
                return new Result(current, true);
            }
            double[] point = step(objective, current, damping);
            double promised = point == null ? -1 : QuadraticRise.of(current, point);
            if (point == null || !(promised >= 0)) {
                damping *= CHANGE;
                continue;
            }
            if (promised < tolerance) {
                return new Result(current, true);
            }
            trials++;
            Evaluation trial = objective.at(point);
            double rise = trial.value() - current.value();
            if (rise > 0) {
                current = trial;
                damping = rise > GOOD_RISE * promised ? Math.max(LEAST_DAMPING, damping / CHANGE) : damping;
            } else {
                // Less than the curvature along this step would hardly shorten it.
                damping = Math.max(CHANGE * damping, promised / squaredLength(objective, current.point(), point));
            }
        }
        return new Result(current, false);
    }

    /** Returns where a damped step ends, cut back to the box; null if that damping is too little. */
    private static double @Nullable [] step(Objective objective, Evaluation at, double damping) {
        int[] free = QuadraticModel.free(objective, at);
        double[] move = QuadraticModel.solve(
                QuadraticModel.curvature(objective, at, free), damping, QuadraticModel.gradient(objective, at, free));
        if (move == null || !(QuadraticModel.length(move) <= LONGEST)) {
            return null;
        }
        double[] point = at.point().clone();
        for (int a = 0; a < free.length; a++) {
            int i = free[a];
            point[i] =
                    Math.max(objective.lower(i), Math.min(objective.upper(i), point[i] + move[a] * objective.unit(i)));
        }
        return point;
    }

    private static double squaredLength(Objective objective, double[] from, double[] to) {
        double sum = 0;
        for (int i = 0; i < from.length; i++) {
            double move = (to[i] - from[i]) / objective.unit(i);
            sum += move * move;
        }
        return sum;
    }
}
