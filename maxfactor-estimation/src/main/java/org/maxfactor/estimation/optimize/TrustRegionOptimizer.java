package org.maxfactor.estimation.optimize;

import java.util.Arrays;
import org.maxfactor.estimation.spi.Evaluation;
import org.maxfactor.estimation.spi.Optimizer;

/** Newton's method in a trust region, with the exact Hessian, on the arguments that no bound holds. */
public final class TrustRegionOptimizer implements Optimizer {

    /** Newton's method takes some ten steps. One that takes this many has not converged. */
    private static final int MAX_STEPS = 300;

    /** The trust region's first and least radius, in the arguments' units. */
    private static final double FIRST_RADIUS = 0.7;

    private static final double LEAST_RADIUS = 1e-9;

    /** How far off a steep bound a leap goes, in units, and how many steps to wait after one that failed. */
    private static final double LEAP = 0.005;

    private static final int LEAP_PAUSE = 6;

    /** Steps whose rise is lost in the noise are taken on trust, but only this many. */
    private static final int MAX_BLIND_STEPS = 8;

    /** A step that gives this part of the promised rise widens the region, and one below the second narrows it. */
    private static final double GOOD_RISE = 0.6;

    private static final double POOR_RISE = 0.2;

    /** Convergence is judged at this radius at least, since a tiny region promises little anywhere. */
    private static final double CONVERGENCE_RADIUS = 0.1;

    @Override
    public Result maximize(Objective objective, double[] start, double tolerance) {
        Evaluation current = objective.at(start);
        double radius = FIRST_RADIUS;
        double noise = objective.noise();
        int blindSteps = 0;
        int nextLeap = 0;
        for (int steps = 0; steps < MAX_STEPS && Double.isFinite(current.value()); steps++) {
            if (objective.isKnown(current)) {
                return new Result(current, true);
            }
            if (steps >= nextLeap) {
                double[] leap = offSteepBounds(objective, current);
                if (!Arrays.equals(leap, current.point())) {
                    Evaluation trial = objective.at(leap);
                    nextLeap = steps + (trial.value() > current.value() ? 1 : LEAP_PAUSE);
                    current = trial.value() > current.value() ? trial : current;
                }
            }
            QuadraticModel model = new QuadraticModel(objective, current);
            QuadraticModel.Step step = model.step(radius);
            if (step.rise < tolerance || blindSteps > MAX_BLIND_STEPS || radius < LEAST_RADIUS) {
                if (model.step(Math.max(radius, CONVERGENCE_RADIUS)).rise > Math.max(10 * tolerance, 100 * noise)) {
                    if (radius < LEAST_RADIUS) {
                        break;
                    }
                } else {
                    Evaluation escape = leaveSaddle(objective, model, current, Math.max(tolerance, noise));
                    if (escape.value() <= current.value()) {
                        return new Result(current, true);
                    }
                    current = escape;
                    radius = FIRST_RADIUS;
                    continue;
                }
            }
            Evaluation trial = objective.at(step.point);
            if (trial.value() < current.value() - noise && Double.isFinite(trial.value())) {
                trial = backOntoRidge(objective, trial, current.value() + 0.1 * step.rise, step.length);
            }
            double rise = trial.value() - current.value();
            if (step.rise < noise && rise > -noise) {
                blindSteps++;
                current = trial;
            } else if (rise > 0) {
                current = trial;
                radius = rise > GOOD_RISE * step.rise
                        ? Math.max(radius, 2.5 * step.length)
                        : rise < POOR_RISE * step.rise ? step.length / 2 : radius;
            } else {
                radius = step.length / 4;
            }
        }
        return new Result(current, false);
    }

    /**
     * Next to a lower bound the function can be like log(a + x) with a tiny a, where each Newton step only doubles x.
     * Returns the point with such arguments moved well clear.
     */
    private static double[] offSteepBounds(Objective objective, Evaluation at) {
        double[] point = at.point().clone();
        for (int i = 0; i < point.length; i++) {
            double clear = LEAP * objective.unit(i);
            double slope = at.gradient()[i];
            double newton = -slope / at.hessian()[i][i];
            boolean near = point[i] - objective.lower(i) + Math.abs(newton) < clear / 4;
            if (near && slope * clear > 3 && objective.lower(i) + clear < objective.upper(i)) {
                point[i] = objective.lower(i) + clear;
            }
        }
        return point;
    }

    /** A straight step along a narrow, curved ridge ends beside it; one more Newton step may climb back on. */
    private static Evaluation backOntoRidge(Objective objective, Evaluation trial, double wanted, double radius) {
        QuadraticModel.Step correction = new QuadraticModel(objective, trial).step(radius / 2);
        return trial.value() + correction.rise > wanted ? objective.at(correction.point) : trial;
    }

    /** Where the gradient vanishes but the function curves upward, tries that direction; else returns the point. */
    private static Evaluation leaveSaddle(
            Objective objective, QuadraticModel model, Evaluation current, double tolerance) {
        for (double[] point : model.upwardCurves(tolerance)) {
            Evaluation trial = objective.at(point);
            if (trial.value() > current.value() + tolerance) {
                return trial;
            }
        }
        return current;
    }
}
