package org.maxfactor.estimation.quadrature.floored;

import org.jspecify.annotations.Nullable;
import org.maxfactor.estimation.quadrature.FastExp;
import org.maxfactor.estimation.quadrature.GaussLegendre;

/** A rough look at the outer integrand of a floored law, and at each of its factors K, at one global factor. */
final class Probe {
    /** An atom that is less than exp(-this) of K does not shape the integrand. */
    private static final double ATOM_MATTERS = 2;

    private static final double[] NONE = {};

    final double global;
    final double logPrior;
    final double logValue;
    final Point[] floors;
    final double[] logMeans;

    /** For each group, its own E at the floor times its share, and the logs of its tail and of its K. */
    final double[] treeOwns;

    final double[] treeTails;
    final double[] treeMeans;

    /** The log of the mass that lies around this point, roughly. */
    final double logMass;

    private final double[] tailLevels;
    private final double[] tailMasses;

    /** Looks at a point, continuing the tails from a probe above it if there is one. */
    Probe(double global, Forest forest, TailApproximation[] approximations, @Nullable Probe above) {
        this.global = global;
        int count = approximations.length;
        floors = new Point[count];
        logMeans = new double[count];
        tailLevels = new double[count];
        tailMasses = new double[count];
        double curvature = forest.weight() * FastExp.of(-global);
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
            if (i < forest.loose()) {
                sum += logMeans[i];
                curvature += shapes(i) ? floor.curvature : 0;
                slope += shapes(i) ? floor.rise : 0;
            }
        }
        int trees = forest.trees().size();
        treeOwns = trees == 0 ? NONE : new double[trees];
        treeTails = trees == 0 ? NONE : new double[trees];
        treeMeans = trees == 0 ? NONE : new double[trees];
        for (int g = 0; g < trees; g++) {
            Forest.Tree tree = forest.trees().get(g);
            treeOwns[g] = tree.own() * FastExp.of(-tree.floor(global));
            treeTails[g] = tree.logTail().applyAsDouble(tree.floor(global));
            double logAtom = -treeOwns[g];
            for (int i = tree.from(); i < tree.to(); i++) {
                logAtom += logMeans[i];
            }
            treeMeans[g] = Forest.logSum(logAtom, treeTails[g]);
            sum += treeMeans[g];
            for (int i = tree.from(); i < tree.to() && logAtom > treeMeans[g] - ATOM_MATTERS; i++) {
                curvature += shapes(i) ? floors[i].curvature : 0;
                slope += shapes(i) ? floors[i].rise : 0;
            }
        }
        logValue = sum;
        logMass = sum - GaussLegendre.roughLog(1 + Math.abs(slope) + Math.sqrt(curvature)) + 1;
    }

    private boolean shapes(int cell) {
        return floors[cell].logAtom > logMeans[cell] - ATOM_MATTERS;
    }
}
