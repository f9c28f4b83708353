package org.maxfactor.estimation.quadrature.floored;

import org.jspecify.annotations.Nullable;
import org.maxfactor.estimation.quadrature.Accuracy;
import org.maxfactor.estimation.quadrature.FastExp;
import org.maxfactor.estimation.quadrature.StandardLaw;

/** Tells one category's {@link TailIntegral} to within some percent: in closed form if h is a narrow bell, else by a rough rule. */
final class TailApproximation {

    /** The least curvature of log h at which the own factor's density is close to linear in logs across the bell. */
    private static final double NARROW = 14;

    /** The most by which the own factor's density may move the bell, as a squared number of its deviations. */
    private static final double MOST_TILT = 0.3;

    final FlooredCell cell;
    final TailIntegral tail;

    /** The log of the integral over the whole bell, by Laplace's method; NaN if that does not suit. */
    private final double logBell;

    TailApproximation(FlooredCell cell) {
        this.cell = cell;
        tail = new TailIntegral(cell, Accuracy.SCOUT, null);
        logBell = cell.own > 0 && cell.peakCurvature > NARROW && !cell.isSparse() ? laplace(cell) : Double.NaN;
    }

    private static double laplace(FlooredCell cell) {
        double bend = cell.own * FastExp.of(-cell.peak);
        double curvature = cell.peakCurvature + bend;
        double tilt = (bend - 1) * (bend - 1) / curvature;
        double logBell = -cell.peak - bend + 0.5 * (tilt - Math.log(curvature)) + StandardLaw.LOG_ROOT_TWO_PI;
        // Towards the end of a factor's support h levels off, and may hold more mass where that factor is likeliest.
        Point likeliest = cell.at(Math.max(FlooredCell.LOWEST, Math.log(cell.own)));
        double distance = likeliest.u - cell.peak;
        boolean alone = distance * distance * curvature < 16 || likeliest.logTailDensity() < logBell - 3;
        return tilt < MOST_TILT && alone ? logBell : Double.NaN;
    }

    /**
     * Sets the tail to that above a floor.
     *
     * @param above a higher floor, if one has been seen
     * @param levelAbove the level of the tail there
     * @param massAbove its mass
     */
    void look(Point floor, @Nullable Point above, double levelAbove, double massAbove) {
        if (!Double.isNaN(logBell)) {
            double slope = cell.tailSlope(floor);
            // Mills' ratio, right at the top of the bell and far from it, and within 6% between.
            double width = 2 / (Math.abs(slope) + Math.sqrt(slope * slope + 8 / Math.PI * cell.tailCurvature(floor)));
            double logDensity = floor.logTailDensity();
            if (floor.u < cell.peak) {
                tail.resume(logBell, 1 - (width > 0 ? Math.min(0.7, width * FastExp.of(logDensity - logBell)) : 0));
            } else {
                tail.resume(logDensity, Math.min(1, width));
            }
        } else if (above == null) {
            tail.start(floor);
        } else {
            tail.resume(levelAbove, massAbove);
            tail.lower(floor, above);
        }
    }
}
