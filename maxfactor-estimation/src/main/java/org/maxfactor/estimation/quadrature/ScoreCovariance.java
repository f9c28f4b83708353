package org.maxfactor.estimation.quadrature;

import java.util.Arrays;

/**
 * How the scores at the outer nodes deviate from their means, and the covariance that follows.
 *
 * <p>The covariance is a sum of one outer product for each node. But all scores are smooth functions of one factor, so
 * that a few directions explain nearly all of it, and with many categories it pays to find those.
 */
public final class ScoreCovariance {

    /** With fewer scores than this, finding the directions costs more than it saves. */
    public static final int MANY = 72;

    /** The relative error that the unexplained rest may cause in the Hessian. */
    private static final double TOLERANCE = 1e-6;

    /** The fraction of a variance that is left by rounding alone. */
    private static final double ROUNDING = 1e-13;

    private final int length;
    private final OuterProducts products;
    private final double[] negligible;
    private final double[] variances;
    private double[][] rows = new double[0][];
    private double[] masses = new double[0];
    private double[] direction = new double[0];
    private int count;

    public ScoreCovariance(int length) {
        this.length = length;
        products = new OuterProducts(length);
        negligible = new double[length];
        variances = new double[length];
    }

    /** Adds a node, with the deviation of the log integrand's slope there, and returns its row for the caller to fill. */
    public double[] add(double mass, double slope) {
        if (count == rows.length) {
            rows = Arrays.copyOf(rows, 2 * count + 16);
            masses = Arrays.copyOf(masses, rows.length);
            direction = Arrays.copyOf(direction, rows.length);
            for (int node = count; node < rows.length; node++) {
                rows[node] = new double[length];
            }
        }
        masses[count] = mass;
        direction[count] = slope;
        return rows[count++];
    }

    /**
     * Adds the covariance to the Hessian, and forgets the nodes. The part of the scores that the slope explains is given
     * the slope's exact moments, in the gradient too.
     *
     * @param slopeError the rule's mean of the slope, which is truly 0
     * @param slopeVariance the slope's true variance
     */
    public void addTo(double[] gradient, double[][] hessian, double slopeError, double slopeVariance) {
        if (length >= MANY) {
            measure();
            // The covariance exceeds the Hessian about as many times as the posterior is sharper than the prior.
            double unexplained = Math.max(ROUNDING, TOLERANCE / (1 + Math.abs(slopeVariance)));
            Arrays.setAll(negligible, i -> unexplained * variances[i]);
        }
        double[] explained = products.next();
        takeOut(explained);
        for (int i = 0; i < length; i++) {
            gradient[i] -= explained[i] * slopeError;
        }
        products.add(slopeVariance, hessian);
        if (length >= MANY) {
            for (int rank = 1; rank < count && pointAtLeastExplained(); rank++) {
                products.add(takeOut(products.next()), hessian);
            }
        } else {
            for (int node = 0; node < count; node++) {
                System.arraycopy(rows[node], 0, products.next(), 0, length);
                products.add(masses[node], hessian);
            }
        }
        products.flush(hessian);
        count = 0;
    }

    /** Regresses each score on the direction, leaves the residuals in the rows, and returns the direction's variance. */
    private double takeOut(double[] coefficients) {
        Arrays.fill(coefficients, 0);
        double variance = 0;
        for (int node = 0; node < count; node++) {
            variance += masses[node] * direction[node] * direction[node];
        }
        for (int node = 0; node < count && variance > 0; node++) {
            addMultiple(masses[node] * direction[node] / variance, rows[node], coefficients);
        }
        for (int node = 0; node < count; node++) {
            addMultiple(-direction[node], coefficients, rows[node]);
        }
        return variance;
    }

    /** Makes the score of which most is left the direction; false if next to nothing is left of any. */
    private boolean pointAtLeastExplained() {
        measure();
        int pivot = -1;
        double most = 1;
        for (int i = 0; i < length; i++) {
            if (negligible[i] > 0 && variances[i] > most * negligible[i]) {
                most = variances[i] / negligible[i];
                pivot = i;
            }
        }
        for (int node = 0; node < count && pivot >= 0; node++) {
            direction[node] = rows[node][pivot];
        }
        return pivot >= 0;
    }

    private void measure() {
        Arrays.fill(variances, 0);
        for (int node = 0; node < count; node++) {
            double mass = masses[node];
            double[] row = rows[node];
            for (int i = 0; i < row.length; i++) {
                variances[i] += mass * row[i] * row[i];
            }
        }
    }

    private static void addMultiple(double factor, double[] from, double[] to) {
        for (int i = 0; i < from.length; i++) {
            to[i] += factor * from[i];
        }
    }
}
