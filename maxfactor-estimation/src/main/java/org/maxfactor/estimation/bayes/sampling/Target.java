package org.maxfactor.estimation.bayes.sampling;

import org.maxfactor.estimation.spi.Evaluation;

/** A density that need not integrate to 1, in coordinates in which 1 is a large step. Threads may share it. */
public interface Target {
    /** Returns the number of coordinates. */
    int dimension();

    /** Returns an evaluator for one thread. */
    Evaluator evaluator();

    /** Evaluates the log density. It is negative infinity, never NaN, where the density is 0 or cannot be computed. */
    interface Evaluator {
        /** Returns the value, with an empty gradient. */
        Visit value(double[] point);

        /** Returns the value and the gradient. */
        Visit gradient(double[] point);

        /** Returns the value, the gradient and the Hessian. */
        Evaluation hessian(double[] point);
    }

    /**
     * What is known at a point. Nobody changes the arrays once they are in here.
     *
     * @param point the coordinates
     * @param value the log density
     * @param gradient its first derivatives, if they were asked for
     * @param figures whatever else the target computed on the way, and wants back with a draw
     */
    @SuppressWarnings("ArrayRecordComponent") // Never compared, and too many to copy.
    record Visit(double[] point, double value, double[] gradient, double[] figures) {}
}
