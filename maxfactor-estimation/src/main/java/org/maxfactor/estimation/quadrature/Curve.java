package org.maxfactor.estimation.quadrature;

/** A function, at most 1, whose mean over a factor is taken: a cell's h, or the product of a group's means. */
public interface Curve {
    /** Evaluates its log. */
    void evaluate(double argument, Jet out);

    /** Returns about where it peaks, and the curvature of its log there. */
    double centre();

    double information();

    /** Returns about how fast that curvature changes there, relative to itself. */
    double steepness();

    /** Returns how far rounding may move a log of this size. */
    double rounding(double log);

    /** Returns whether it is far from a bell. */
    boolean isSparse();

    /**
     * Returns how fast x moves at a point, where the function is like exp(-exp(x)) and so is tame only within pi / 2 of the
     * real line.
     *
     * @param slope the derivative of its log
     * @param blur the spread of any own factor over which it has been averaged
     */
    double steepness(double log, double slope, double blur);

    /** Returns whether the link may reach 0 or 1 between two arguments. */
    boolean hasEdge(double low, double high);
}
