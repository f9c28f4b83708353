package org.maxfactor.estimation.quadrature;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.maxfactor.estimation.spi.Integrator;

/**
 * What the two forms of conditional law share: choosing a period's cells, and turning the derivatives of each log K at
 * the outer nodes into those of the log-likelihood. One instance serves one thread.
 */
abstract class PeriodIntegral implements Integrator.Evaluator {
    /**
     * An outer node notes this many derivatives of each category's log K: by location, scale and coordinate, then the
     * lower triangle of the second derivatives, row by row.
     */
    static final int NOTES = 9;

    final Kernel kernel;
    final Nodes nodes;

    /** The categories that take part in the current period, and how many they are. */
    final int[] active;

    int activeCount;

    private final @Nullable Cell[][] cells;
    private final int categories;
    /** Outer products wait here to be added four at a time, which reads the Hessian a quarter as often. */
    private final double[][] waiting;

    private final double[] waitingWeights = new double[4];
    private int waitingCount;
    private final double[] regression;

    PeriodIntegral(Kernel kernel, @Nullable Cell[][] cells) {
        this.kernel = kernel;
        this.cells = cells;
        categories = cells[0].length;
        nodes = new Nodes(NOTES * categories);
        active = new int[categories];
        waiting = new double[waitingWeights.length][3 * categories];
        regression = new double[3 * categories];
    }

    /** Sets up the category that takes the given place among the active ones. */
    abstract void place(int place, Cell cell, double location, double scale, double coordinate);

    /** Fills the outer nodes, and returns the log of the integral with every h relative to its peak. */
    abstract double integrate();

    /** Adds the posterior of an active category's predictor, and returns the chance that its own factor won, or NaN. */
    abstract double describe(int place, Masses predictor);

    /** Fills the outer nodes for a period, and returns its log-likelihood. */
    final double integrate(int period, double[] parameters) {
        double logPeaks = 0;
        activeCount = 0;
        for (int r = 0; r < categories; r++) {
            Cell cell = cells[period][r];
            double location = parameters[r];
            if (cell != null && Double.isFinite(location)) {
                place(activeCount, cell, location, parameters[categories + r], parameters[2 * categories + r]);
                active[activeCount++] = r;
                logPeaks += cell.logPeak;
            } else if (cell != null && (location < 0 ? cell.events : cell.nonEvents) > 0) {
                nodes.count = 0;
                return Double.NEGATIVE_INFINITY;
            }
        }
        double logLikelihood = logPeaks + integrate();
        return activeCount == 0 ? 0 : logLikelihood;
    }

    /**
     * With s the scores at a node, the gradient is the posterior mean of s, and the Hessian is the mean of their
     * derivatives plus their covariance. For large cohorts those two nearly cancel, which magnifies the rule's error.
     * But the slope p of the log integrand has mean 0 and variance -E[p'] exactly, so the part of s that is explained by
     * p is given its exact moments.
     */
    @Override
    public final double logLikelihood(int period, double[] parameters, double[] gradient, double[][] hessian) {
        double logLikelihood = integrate(period, parameters);
        Arrays.fill(gradient, 0);
        Arrays.fill(regression, 0);
        for (double[] row : hessian) {
            Arrays.fill(row, 0);
        }
        double meanSlope = 0;
        double meanSecond = 0;
        for (int node = 0; node < nodes.count; node++) {
            double mass = nodes.mass[node];
            if (mass > 0) {
                meanSlope += mass * nodes.slope[node];
                meanSecond += mass * nodes.second[node];
                addMeans(node, mass, gradient, hessian);
            }
        }
        double variance = 0;
        for (int node = 0; node < nodes.count; node++) {
            double mass = nodes.mass[node];
            if (mass > 0) {
                double slope = nodes.slope[node] - meanSlope;
                variance += mass * slope * slope;
                addCovariance(node, mass, slope, gradient, hessian);
            }
        }
        if (variance > 0) {
            for (int i = 0; i < gradient.length; i++) {
                regression[i] /= variance;
                gradient[i] -= regression[i] * meanSlope;
            }
            System.arraycopy(regression, 0, waiting[waitingCount], 0, regression.length);
            addWaiting(-meanSecond - variance, hessian);
        }
        while (waitingCount > 0) {
            Arrays.fill(waiting[waitingCount], 0);
            addWaiting(0, hessian);
        }
        return logLikelihood;
    }

    private void addMeans(int node, double mass, double[] gradient, double[][] hessian) {
        double[] notes = nodes.notes;
        for (int place = 0; place < activeCount; place++) {
            int at = node * nodes.stride + NOTES * place;
            int location = active[place];
            int scale = location + categories;
            int coordinate = scale + categories;
            gradient[location] += mass * notes[at];
            gradient[scale] += mass * notes[at + 1];
            gradient[coordinate] += mass * notes[at + 2];
            hessian[location][location] += mass * notes[at + 3];
            hessian[scale][location] += mass * notes[at + 4];
            hessian[scale][scale] += mass * notes[at + 5];
            hessian[coordinate][location] += mass * notes[at + 6];
            hessian[coordinate][scale] += mass * notes[at + 7];
            hessian[coordinate][coordinate] += mass * notes[at + 8];
        }
    }

    private void addCovariance(int node, double mass, double slope, double[] means, double[][] hessian) {
        double[] deviation = waiting[waitingCount];
        Arrays.fill(deviation, 0);
        for (int place = 0; place < activeCount; place++) {
            for (int kind = 0; kind < 3; kind++) {
                int i = active[place] + kind * categories;
                deviation[i] = nodes.notes[node * nodes.stride + NOTES * place + kind] - means[i];
                regression[i] += mass * slope * deviation[i];
            }
        }
        addWaiting(mass, hessian);
    }

    /** Gives the next waiting vector its weight, and adds the outer products once there are four. */
    private void addWaiting(double weight, double[][] triangle) {
        waitingWeights[waitingCount++] = weight;
        if (waitingCount < waiting.length) {
            return;
        }
        waitingCount = 0;
        double[] a = waiting[0];
        double[] b = waiting[1];
        double[] c = waiting[2];
        double[] d = waiting[3];
        for (int i = 0; i < a.length; i++) {
            double byA = waitingWeights[0] * a[i];
            double byB = waitingWeights[1] * b[i];
            double byC = waitingWeights[2] * c[i];
            double byD = waitingWeights[3] * d[i];
            if (byA != 0 || byB != 0 || byC != 0 || byD != 0) {
                double[] row = triangle[i];
                for (int j = 0; j < row.length; j++) {
                    row[j] += byA * a[j] + byB * b[j] + byC * c[j] + byD * d[j];
                }
            }
        }
    }
}
