package org.maxfactor.estimation.bayes.sampling;

import java.util.Arrays;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.CholeskyDecomposition_F64;

/** A multivariate normal law, held as the map x = mean + L z from a standard one, with L lower triangular. Immutable. */
final class Gaussian {
    /** The first amount that is added to the diagonal of a matrix that is not positive definite, relative to it. */
    private static final double FIRST_RIDGE = 1e-10;

    /** The least curvature in any direction, so that a flat or a rising one gets a wide but finite spread. */
    private static final double LEAST_CURVATURE = 0.02;

    final double[] mean;

    /** The logarithm of L's determinant. */
    final double logVolume;

    private final double[][] factor;

    private Gaussian(double[] mean, DMatrixRMaj lower) {
        this.mean = mean;
        factor = new double[mean.length][];
        double sum = 0;
        for (int i = 0; i < mean.length; i++) {
            factor[i] = Arrays.copyOfRange(lower.data, i * mean.length, i * mean.length + i + 1);
            sum += Math.log(factor[i][i]);
        }
        logVolume = sum;
    }

    /** Returns Laplace's approximation: the law whose log density has this Hessian at this peak. */
    static Gaussian atPeak(double[] peak, double[][] hessian) {
        int size = peak.length;
        DMatrixRMaj precision = new DMatrixRMaj(size, size);
        for (double ridge = LEAST_CURVATURE; ridge < Double.POSITIVE_INFINITY; ridge *= 4) {
            for (int i = 0; i < size; i++) {
                for (int j = 0; j < size; j++) {
                    precision.set(i, j, (i == j ? ridge : 0) - (hessian[i][j] + hessian[j][i]) / 2);
                }
            }
            if (CommonOps_DDRM.invertSPD(precision, precision)) {
                return new Gaussian(peak, cholesky(precision));
            }
        }
        throw new IllegalStateException("A Hessian is not finite.");
    }

    /**
     * Returns the law with the mean and covariance of weighted points, drawn towards this law where the points are few.
     * The work is done in this law's standard coordinates, where a mean, a variance and a correlation each need about
     * as many points as any other of their kind.
     *
     * @param effective the number of independent points that the weighted ones are worth
     */
    Gaussian refitted(List<double[]> points, double[] weights, double effective) {
        int size = mean.length;
        double total = Arrays.stream(weights).sum();
        double[] centre = new double[size];
        DMatrixRMaj moments = new DMatrixRMaj(size, size);
        for (int n = 0; n < weights.length; n++) {
            double weight = weights[n] / total;
            if (weight > 0) {
                double[] z = standardise(points.get(n));
                for (int i = 0; i < size; i++) {
                    centre[i] += weight * z[i];
                    for (int j = 0; j <= i; j++) {
                        moments.data[i * size + j] += weight * z[i] * z[j];
                    }
                }
            }
        }
        double[] deviation = new double[size];
        double[] spread = new double[size];
        double trust = effective / (effective + 5);
        for (int i = 0; i < size; i++) {
            double variance = Math.max(Double.MIN_NORMAL, moments.get(i, i) - centre[i] * centre[i]);
            deviation[i] = Math.sqrt(variance);
            spread[i] = Math.sqrt(trust * variance + 1 - trust);
        }
        double squares = 0;
        for (int i = 0; i < size; i++) {
            for (int j = 0; j < i; j++) {
                double correlation = (moments.get(i, j) - centre[i] * centre[j]) / (deviation[i] * deviation[j]);
                moments.set(i, j, Math.max(-1, Math.min(1, correlation)));
                squares += moments.get(i, j) * moments.get(i, j);
            }
        }
        // Schaefer and Strimmer (2005): keep the part of the correlations that their noise does not explain.
        double kept = trust * Math.max(0, 1 - size * (size - 1) / (2 * effective * squares + Double.MIN_NORMAL));
        DMatrixRMaj covariance = new DMatrixRMaj(size, size);
        DMatrixRMaj own = new DMatrixRMaj(size, size);
        for (int i = 0; i < size; i++) {
            for (int j = 0; j <= i; j++) {
                double value = (i == j ? 1 : kept * moments.get(i, j)) * spread[i] * spread[j];
                covariance.set(i, j, value);
                covariance.set(j, i, value);
                own.set(i, j, factor[i][j]);
            }
            centre[i] *= trust;
        }
        return new Gaussian(at(centre), CommonOps_DDRM.mult(own, cholesky(covariance), null));
    }

    /** Returns mean + L z. */
    double[] at(double[] z) {
        double[] x = stretch(z);
        Arrays.setAll(x, i -> x[i] + mean[i]);
        return x;
    }

    /** Returns L z. */
    double[] stretch(double[] z) {
        double[] x = new double[mean.length];
        for (int i = 0; i < x.length; i++) {
            for (int j = 0; j <= i; j++) {
                x[i] += factor[i][j] * z[j];
            }
        }
        return x;
    }

    /** Returns the gradient by z of a function with this gradient by x. */
    double[] pullBack(double[] gradient) {
        double[] result = new double[mean.length];
        for (int i = 0; i < result.length; i++) {
            for (int j = 0; j <= i; j++) {
                result[j] += factor[i][j] * gradient[i];
            }
        }
        return result;
    }

    /** Returns the z of a point. */
    double[] standardise(double[] x) {
        double[] z = new double[mean.length];
        for (int i = 0; i < z.length; i++) {
            double rest = x[i] - mean[i];
            for (int j = 0; j < i; j++) {
                rest -= factor[i][j] * z[j];
            }
            z[i] = rest / factor[i][i];
        }
        return z;
    }

    /** Returns the squared Mahalanobis distance of a point from the mean. */
    double squaredDistance(double[] x) {
        return squaredLength(standardise(x));
    }

    static double squaredLength(double[] vector) {
        double sum = 0;
        for (double entry : vector) {
            sum += entry * entry;
        }
        return sum;
    }

    private static DMatrixRMaj cholesky(DMatrixRMaj covariance) {
        CholeskyDecomposition_F64<DMatrixRMaj> cholesky = DecompositionFactory_DDRM.chol(covariance.numRows, true);
        for (double ridge = 0; ridge < Double.POSITIVE_INFINITY; ridge = Math.max(FIRST_RIDGE, 10 * ridge)) {
            DMatrixRMaj copy = covariance.copy();
            for (int i = 0; i < copy.numRows; i++) {
                copy.set(i, i, copy.get(i, i) * (1 + ridge));
            }
            if (cholesky.decompose(copy)) {
                return cholesky.getT(null);
            }
        }
        throw new IllegalStateException("A covariance is not finite.");
    }
}
