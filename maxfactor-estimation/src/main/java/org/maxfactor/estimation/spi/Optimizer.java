package org.maxfactor.estimation.spi;

/** Climbs to a local maximum within a box. */
public interface Optimizer {

    /**
     * Climbs from a point in the box.
     *
     * @param tolerance the rise in value that is too small to pursue
     */
    Result maximize(Objective objective, double[] start, double tolerance);

    /** A smooth function in a box. An argument whose bounds are equal is held. */
    interface Objective {
        /** Evaluates the function. */
        Evaluation at(double[] point);

        /** Returns an argument's lower bound. */
        double lower(int argument);

        /** Returns an argument's upper bound. */
        double upper(int argument);

        /** Returns the size of a large change in an argument. */
        double unit(int argument);

        /** Returns how far rounding and quadrature may move the value between neighbouring points. */
        double noise();

        /** Returns whether the climb has reached ground that is known already, so that it may stop. */
        default boolean isKnown(Evaluation reached) {
            return false;
        }
    }

    /**
     * Where a climb ended.
     *
     * @param best the highest point reached
     * @param converged whether no step from there promises a rise above the tolerance
     */
    record Result(Evaluation best, boolean converged) {}
}
