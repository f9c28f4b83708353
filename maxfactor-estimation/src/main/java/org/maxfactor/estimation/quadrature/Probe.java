package org.maxfactor.estimation.quadrature;

import java.util.List;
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
    Probe(double global, List<FlooredCell> cells, Tail[] tails, @Nullable Probe above) {
        this.global = global;
        int count = cells.size();
        floors = new Point[count];
        logMeans = new double[count];
        tailLevels = new double[count];
        tailMasses = new double[count];
        double curvature = Exp.of(-global);
        double slope = curvature - 1;
        logPrior = -global - curvature;
        double sum = logPrior;
        for (int i = 0; i < count; i++) {
            FlooredCell cell = cells.get(i);
            Point floor = cell.floor(global);
            Tail tail = tails[i];
            if (cell.own > 0 && above == null) {
                tail.start(floor);
            } else if (cell.own > 0 && above != null) {
                tail.resume(above.tailLevels[i], above.tailMasses[i]);
                tail.lower(floor, above.floors[i]);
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
