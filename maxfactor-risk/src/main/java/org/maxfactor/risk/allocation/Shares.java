package org.maxfactor.risk.allocation;

import java.util.function.IntToDoubleFunction;
import org.maxfactor.risk.numeric.Vectors;

/** The rows' parts in a figure and their estimated errors, by the rows' positions in the portfolio. */
public final class Shares {
    /** What the parts may lack of their sum, in relative terms: the rounding error of adding them. */
    private static final double ROUNDING = 1e-13;

    public final double[] parts;
    public final double[] errors;

    /** Starts with zeros. */
    public Shares(int rows) {
        parts = new double[rows];
        errors = new double[rows];
    }

    /** Adds a multiple of other parts. */
    public void add(double weight, Shares other) {
        Vectors.add(parts, weight, other.parts);
        Vectors.add(errors, weight, other.errors);
    }

    /**
     * Scales the parts to a sum, with none above its limit: what a row cannot take goes to the others. A change counts
     * as an error.
     */
    public Shares scaleTo(double sum, IntToDoubleFunction limit) {
        boolean[] full = new boolean[parts.length];
        for (boolean again = true; again; ) {
            double open = 0;
            double left = sum;
            for (int i = 0; i < parts.length; i++) {
                open += full[i] ? 0 : parts[i];
                left -= full[i] ? parts[i] : 0;
            }
            double excess = 0;
            for (int i = 0; i < parts.length; i++) {
                if (!full[i] && parts[i] > 0) {
                    double wanted = parts[i] * (Math.max(0, left) / open);
                    double part = Math.min(wanted, limit.applyAsDouble(i));
                    full[i] = part < wanted;
                    excess += wanted - part;
                    errors[i] += Math.abs(part - parts[i]);
                    parts[i] = part;
                }
            }
            again = excess > ROUNDING * sum;
        }
        return this;
    }
}
