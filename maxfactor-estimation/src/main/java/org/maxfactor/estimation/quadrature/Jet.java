package org.maxfactor.estimation.quadrature;

/** A reusable holder for a function's value and its first two derivatives. */
final class Jet {
    double value;
    double slope;
    double second;

    void set(double value, double slope, double second) {
        this.value = value;
        this.slope = slope;
        this.second = second;
    }
}
