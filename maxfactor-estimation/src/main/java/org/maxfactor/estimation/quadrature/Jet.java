package org.maxfactor.estimation.quadrature;

/** A reusable holder for a function's value and its first two derivatives. */
public final class Jet {
    public double value;
    public double slope;
    public double second;

    public void set(double value, double slope, double second) {
        this.value = value;
        this.slope = slope;
        this.second = second;
    }
}
