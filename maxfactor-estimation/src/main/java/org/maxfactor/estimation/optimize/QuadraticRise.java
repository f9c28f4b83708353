package org.maxfactor.estimation.optimize;

import java.util.Arrays;
import org.maxfactor.estimation.spi.Evaluation;
import org.maxfactor.estimation.spi.Optimizer;

/** What the value and the derivatives at one point predict for another. */
public final class QuadraticRise {
    private QuadraticRise() {}

    /** Returns g d + d H d / 2 for the move d to a point. */
    public static double of(Evaluation from, double[] point) {
        double[] move = new double[point.length];
        Arrays.setAll(move, i -> point[i] - from.point()[i]);
        double rise = 0;
        for (int i = 0; i < move.length; i++) {
            double[] row = from.hessian()[i];
            double meanSlope = from.gradient()[i] + 0.5 * row[i] * move[i];
            for (int j = 0; j < i; j++) {
                meanSlope += row[j] * move[j];
            }
            rise += meanSlope * move[i];
        }
        return rise;
    }

    /**
     * Returns the top of the quadratic model at a point, within the box and within a radius in the arguments' units. Its
     * derivatives are the point's own.
     */
    public static Evaluation top(Optimizer.Objective objective, Evaluation from, double radius) {
        QuadraticModel.Step step = new QuadraticModel(objective, from).step(radius);
        return new Evaluation(step.point, from.value() + step.rise, from.gradient(), from.hessian());
    }
}
