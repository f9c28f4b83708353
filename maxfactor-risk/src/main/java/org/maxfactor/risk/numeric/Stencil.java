package org.maxfactor.risk.numeric;

/**
 * The weights of some neighbouring knots in the value at one point.
 *
 * @param first the index of the first of those knots
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and never changed.
public record Stencil(int first, double[] weights) {
    private static final double[] WHOLE = {1};

    /** Returns the stencil of a point that is a knot. */
    public static Stencil of(int knot) {
        return new Stencil(knot, WHOLE);
    }

    /** Returns the stencil among so many equally spaced knots from an index on, at a position counted in their steps. */
    public static Stencil between(int start, int knots, double position) {
        int cell = Math.max(Numerics.BELOW, Math.min(knots - Numerics.STENCIL + Numerics.BELOW, (int) position));
        return new Stencil(start + cell - Numerics.BELOW, Numerics.lagrange(position - cell));
    }

    /** Returns the value of the function that has these values at the knots. */
    public double of(double[] values) {
        double value = 0;
        for (int m = 0; m < weights.length; m++) {
            value += weights[m] * values[first + m];
        }
        return value;
    }

    /** Returns the same in a table, whose second index has another stencil. */
    public double of(double[][] values, Stencil second) {
        double value = 0;
        for (int m = 0; m < weights.length; m++) {
            value += weights[m] * second.of(values[first + m]);
        }
        return value;
    }

    /** Returns the weighted sum of the knots' rows of a table. */
    public double[] row(double[][] values) {
        double[] row = new double[values[first].length];
        for (int m = 0; m < weights.length; m++) {
            Vectors.add(row, weights[m], values[first + m]);
        }
        return row;
    }

    /** Adds an amount to the knots, so that a weighted sum over the knots equals that over the points. */
    public void spread(double[] sums, double amount) {
        for (int m = 0; m < weights.length; m++) {
            sums[first + m] += weights[m] * amount;
        }
    }
}
