package org.maxfactor.estimation.quadrature.floored;

import java.util.List;
import org.maxfactor.estimation.quadrature.Coupling;
import org.maxfactor.estimation.quadrature.FastExp;
import org.maxfactor.estimation.quadrature.GaussLegendre;

/** A stretch of the global factor between two probes: how much mass it can hold, and what it takes to integrate it. */
final class Panel {
    /** A peak whose curvature times the squared width exceeds this is too narrow for the largest rule. */
    private static final double SPIKE = 200;

    /** At its peak K is at most twice the larger of its atom and its tail; this is log 2, rounded up. */
    private static final double LOG_TWO = 0.7;

    /** Where w E is larger than this the atom is below exp(-this), and its curvature no longer counts. */
    private static final double MOST_OWN_CURVATURE = 30;

    final Probe low;
    final Probe high;

    /** An upper bound on the log of the integral over this stretch. */
    final double logBound;

    private final List<FlooredCell> cells;
    private final double weight;
    private final double width;

    /** Bounds on the log of a product: at each end of a line above it, and throughout. */
    private double atLow;

    private double atHigh;
    private double flat;

    /** For each category and then each group, the largest curvature of its atom's log, and the log of the largest part of K that varies. */
    private final double[] curvatures;

    private final double[] logParts;

    /** Each factor is bounded by its maximum, or by its chord lifted for its curvature, whichever is lower. */
    Panel(Probe low, Probe high, Forest forest) {
        this.low = low;
        this.high = high;
        cells = forest.cells();
        weight = forest.weight();
        width = high.global - low.global;
        curvatures = new double[cells.size() + forest.trees().size()];
        logParts = new double[curvatures.length];
        double mode = weight == 1 ? 0 : Math.log(weight);
        double priorTop = low.global > mode ? low.logPrior : high.global < mode ? high.logPrior : -mode - 1;
        double lift = weight * FastExp.of(-low.global) * width * width / 8;
        boolean chord = (low.logPrior + high.logPrior) / 2 + lift < priorTop;
        atLow = chord ? low.logPrior + lift : priorTop;
        atHigh = chord ? high.logPrior + lift : priorTop;
        flat = priorTop;
        multiply(0, forest.loose());
        for (int g = 0; g < forest.trees().size(); g++) {
            multiply(forest.trees().get(g), g);
        }
        logBound = Math.min(flat, Math.max(atLow, atHigh)) + GaussLegendre.roughLog(width);
    }

    /** A group's K is at most the bound on its atom plus the tail at the low end, and varies only through the atom. */
    private void multiply(Forest.Tree tree, int g) {
        double othersAtLow = atLow;
        double othersAtHigh = atHigh;
        double others = flat;
        flat = -high.treeOwns[g];
        atLow = flat;
        atHigh = flat;
        multiply(tree.from(), tree.to());
        double logPart =
                Math.min(0, Math.min(flat, Math.max(atLow, atHigh)) - Math.min(low.treeMeans[g], high.treeMeans[g]));
        int own = cells.size() + g;
        curvatures[own] = Math.min(MOST_OWN_CURVATURE, low.treeOwns[g]);
        logParts[own] = Double.NEGATIVE_INFINITY;
        for (int i = tree.from(); i < tree.to(); i++) {
            logParts[i] += logPart;
            logParts[own] = Math.max(logParts[own], logParts[i]);
        }
        atLow = othersAtLow + Forest.logSum(atLow, low.treeTails[g]);
        atHigh = othersAtHigh + Forest.logSum(atHigh, low.treeTails[g]);
        flat = others + Forest.logSum(flat, low.treeTails[g]);
    }

    private void multiply(int from, int to) {
        for (int i = from; i < to; i++) {
            FlooredCell cell = cells.get(i);
            Point a = low.floors[i];
            Point b = high.floors[i];
            double logAtom = cell.maxLogH(a, b) - cell.own * b.e;
            double top = Math.max(low.logMeans[i], high.logMeans[i]);
            if (cell.peaksBetween(a, b)) {
                top = Math.min(0, Math.max(top, logAtom) + LOG_TWO);
            }
            double bend = cell.maxCurvature(a, b);
            double variation = Math.max(Math.abs(a.rise), Math.abs(b.rise)) + bend;
            curvatures[i] = bend + Math.min(MOST_OWN_CURVATURE, cell.own * a.e);
            logParts[i] = Math.min(0, logAtom - Math.min(low.logMeans[i], high.logMeans[i]))
                    + Math.min(0, GaussLegendre.roughLog(4 * variation));
            double lift = Math.max(curvatures[i] * width, 2 * (a.rise - b.rise)) * width / 8;
            boolean chord = (low.logMeans[i] + high.logMeans[i]) / 2 + lift < top;
            atLow += chord ? low.logMeans[i] + lift : top;
            atHigh += chord ? high.logMeans[i] + lift : top;
            flat += top;
        }
    }

    /** Returns the number of nodes for a relative error of exp(-depth); it may exceed the largest rule. */
    int order(double depth, Coupling coupling) {
        double strip = FlooredCell.STRIP;
        for (int i = 0; i < cells.size(); i++) {
            if (logParts[i] > -depth) {
                strip = Math.min(strip, cells.get(i).strip(low.floors[i], high.floors[i]));
            }
        }
        double coupled = coupling.curvature() > 0 ? coupling.curvature() * squaredScoreRate(low.global) : 0;
        double slope = Math.abs(high.logValue - low.logValue) / width + Math.sqrt(coupled * coupling.lift());
        double priorCurvature = weight * FastExp.of(-low.global) + coupled;
        return GaussLegendre.order(depth, width / 2, slope, strip, y -> {
            double growth = 0.5 * priorCurvature * y * y;
            for (int i = 0; i < logParts.length; i++) {
                if (logParts[i] > -depth) {
                    // Close to log(1 + part * (exp(x) - 1)), with half the log part to allow for the atom's flank.
                    double x = 0.5 * curvatures[i] * y * y;
                    growth += Math.max(x + logParts[i] / 2, Math.min(x, 1) / (1 - logParts[i]));
                }
            }
            return growth;
        });
    }

    /** Returns a bound on the squared derivative of the normal score by the coordinate, which falls as that rises. */
    private static double squaredScoreRate(double global) {
        return global < 0 ? 0.45 + 0.55 * FastExp.of(-global) : 1 / (1 + global);
    }

    /** Returns where to cut: at the lowest narrow spike, since the mass ends there, or at its foot; else in half. */
    double cut(double depth) {
        double lowest = Double.POSITIVE_INFINITY;
        double cut = (low.global + high.global) / 2;
        for (int i = 0; i < cells.size(); i++) {
            FlooredCell cell = cells.get(i);
            double peak = cell.peak - cell.offset;
            if (logParts[i] > -depth && cell.peakCurvature * width * width > SPIKE && peak < lowest) {
                double deviation = 1 / Math.sqrt(cell.peakCurvature);
                double foot = deviation * Math.sqrt(2 * depth + 4 + Math.log(1 + cell.peakCurvature));
                for (double point : new double[] {peak, peak - foot, peak + foot}) {
                    if (point > low.global + 2 * deviation && point < high.global - 2 * deviation) {
                        lowest = peak;
                        cut = point;
                        break;
                    }
                }
            }
        }
        return cut;
    }
}
