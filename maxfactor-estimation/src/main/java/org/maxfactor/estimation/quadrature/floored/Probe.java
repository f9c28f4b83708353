package org.maxfactor.estimation.quadrature.floored;

import org.jspecify.annotations.Nullable;
import org.maxfactor.estimation.quadrature.FastExp;
import org.maxfactor.estimation.quadrature.GaussLegendre;

/** A rough look at the outer integrand of a floored law, and at each of its factors K, at one global factor. */
final class Probe {
    /** An atom that is less than exp(-this) of K does not shape the integrand. */
    private static final double ATOM_MATTERS = 2;

    final double global;
    final double logPrior;
    final double logValue;
    final Point[] floors;
    final double[] logMeans;

    /** The log of the mass that lies around this point, roughly. */
    final double logMass;

    private final double[] tailLevels;
    private final double[] tailMasses;

    /** Looks at a point, continuing the tails from a probe above it if there is one. */
    Probe(double global, TailApproximation[] approximations, @Nullable Probe above) {
        this.global = global;
        int count = approximations.length;
        floors = new Point[count];
        logMeans = new double[count];
        tailLevels = new double[count];
        tailMasses = new double[count];
        double curvature = FastExp.of(-global);
        double slope = curvature - 1;
        logPrior = -global - curvature;
        double sum = logPrior;
        for (int i = 0; i < count; i++) {
            FlooredCell cell = approximations[i].cell;
            Point floor = cell.floor(global);
            TailIntegral tail = approximations[i].tail;
            if (cell.own > 0 && above == null) {
                approximations[i].look(floor, null, 0, 0);
            } else if (cell.own > 0 && above != null) {
                approximations[i].look(floor, above.floors[i], above.tailLevels[i], above.tailMasses[i]);
            }
            floors[i] = floor;
            tailLevels[i] = tail.level;
            tailMasses[i] = tail.mass;
            logMeans[i] = cell.mean.log(floor, tail);
            sum += logMeans[i];
            if (floor.logAtom > logMeans[i] - ATOM_MATTERS) {
                curvature += floor.curvature;
                slope += floor.rise;
            }
        }
        logValue = sum;
        logMass = sum - GaussLegendre.roughLog(1 + Math.abs(slope) + Math.sqrt(curvature)) + 1;
    }
}
