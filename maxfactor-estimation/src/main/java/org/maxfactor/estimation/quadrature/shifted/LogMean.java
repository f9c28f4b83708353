package org.maxfactor.estimation.quadrature.shifted;

/** The log of K, the mean of h(shift + spread * P) over the own factor P, with its derivatives. A reusable holder. */
final class LogMean {
    double value;
    double byShift;
    double bySpread;
    double byShiftShift;
    double byShiftSpread;
    double bySpreadSpread;

    /** The third derivative by the shift, if P is normal and the rule finds it; else 0. */
    double third;

    /**
     * Sets all from four derivatives by the shift. For a normal P, K solves the heat equation: its derivative by the
     * spread is the spread times its second derivative by the shift.
     */
    void setNormal(double spread, double value, double first, double second, double third, double fourth) {
        this.value = value;
        this.third = third;
        byShift = first;
        byShiftShift = second;
        double heat = second + first * first;
        double heatSlope = third + 2 * first * second;
        bySpread = spread * heat;
        byShiftSpread = spread * heatSlope;
        bySpreadSpread = heat + spread * spread * (fourth + 2 * second * second + 2 * first * (third + heatSlope));
    }
}
