package org.maxfactor.estimation.quadrature;

import org.jspecify.annotations.Nullable;
import org.maxfactor.estimation.quadrature.FlooredCell.Point;

/** A rough look at the outer integrand of a floored law, and at each of its factors K, at one global factor. */
final class Probe {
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
    Probe(double global, Scout[] scouts, @Nullable Probe above) {
        this.global = global;
        int count = scouts.length;
        floors = new Point[count];
        logMeans = new double[count];
        tailLevels = new double[count];
        tailMasses = new double[count];
        double curvature = Exp.of(-global);
        double slope = curvature - 1;
        logPrior = -global - curvature;
        double sum = logPrior;
        for (int i = 0; i < count; i++) {
            FlooredCell cell = scouts[i].cell;
            Point floor = cell.floor(global);
            Tail tail = scouts[i].tail;
            if (cell.own > 0 && above == null) {
                scouts[i].look(floor, null, 0, 0);
            } else if (cell.own > 0 && above != null) {
                scouts[i].look(floor, above.floors[i], above.tailLevels[i], above.tailMasses[i]);
            }
            floors[i] = floor;
            tailLevels[i] = tail.level;
            tailMasses[i] = tail.mass;
            logMeans[i] = cell.logMean(floor, tail);
            sum += logMeans[i];
            if (floor.logAtom > logMeans[i] - 2) {
                curvature += floor.curvature;
                slope += floor.rise;
            }
        }
        logValue = sum;
        logMass = sum - GaussRule.roughLog(1 + Math.abs(slope) + Math.sqrt(curvature)) + 1;
    }
}
