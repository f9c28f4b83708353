package org.maxfactor.estimation.search;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.maxfactor.api.Distribution;
import org.maxfactor.estimation.likelihood.Counts;
import org.maxfactor.estimation.likelihood.Sample;

/** What one category's observed rates say at a glance, on the scale of the link: a weighted regression on covariates. */
final class MomentEstimates {
    /** The weights depend on the spread and the spread on the weights; a start needs no more rounds than this. */
    private static final int PASSES = 4;

    /** The spread keeps these parts of the whole variance and of the noise, since a scale of 0 is a saddle. */
    private static final double LEAST_OF_VARIANCE = 0.2;

    private static final double LEAST_OF_NOISE = 0.02;

    /** Keeps the regression solvable where a category was observed in too few periods. */
    private static final double RIDGE = 1e-8;

    /** The predictor at the covariates' means, then the slopes. */
    final double[] coefficients;

    /** The standard deviation between periods, beyond sampling noise; never 0. */
    final double spread;

    /** The standard deviation of the sampling noise in a typical period. */
    final double noise;

    /** Each period's deviation from the regression, shrunk by its noise; 0 for a missing cell. */
    final double[] residuals;

    /** The predictor of each period's rate, and its sampling variance, which is infinite for a missing cell. */
    final double[] observed;

    final double[] variances;

    MomentEstimates(Sample sample, Counts counts, int category, Distribution link) {
        int periods = sample.periods.length;
        observed = new double[periods];
        variances = new double[periods];
        double count = 0;
        double exposed = counts.totalExposure(category);
        double events = counts.totalEvents(category);
        double rarer = Math.min(events, counts.nonEvents(exposed, events));
        for (int j = 0; j < periods; j++) {
            double size = counts.exposure()[j][category];
            double prior = events / exposed;
            double weight = 0.5 * exposed / rarer;
            double rate = (counts.events()[j][category] + weight * prior) / (size + weight);
            observed[j] = counts.predictor(link, rate);
            variances[j] = size == 0 ? Double.POSITIVE_INFINITY : counts.variance(link, rate) / (size + weight);
            count += size == 0 ? 0 : 1;
        }
        double pooledNoise = counts.variance(link, events / exposed) * count / exposed;
        double between = pooledNoise;
        double[] fitted = new double[1 + sample.covariates.length];
        residuals = new double[periods];
        for (int pass = 0; pass < PASSES; pass++) {
            double added = between;
            double[] weights =
                    Arrays.stream(variances).map(v -> 1 / (v + added)).toArray();
            fitted = regress(sample, observed, weights, residuals);
            double squares = 0;
            double excess = 0;
            double total = 0;
            for (int j = 0; j < periods; j++) {
                if (weights[j] > 0) {
                    squares += weights[j] * residuals[j] * residuals[j];
                    excess += weights[j] * (residuals[j] * residuals[j] - variances[j]);
                    total += weights[j];
                }
            }
            between = Math.max(excess / total, LEAST_OF_VARIANCE * squares / total + LEAST_OF_NOISE * pooledNoise);
        }
        if (rarer < 2 * count) {
            // With so few events the cells' own rates mislead; let the rate vary by about half itself.
            double rate = events / exposed;
            fitted[0] = counts.predictor(link, rate);
            between = Math.max(between, 0.25 * rarer / exposed * counts.variance(link, rate));
        }
        for (int j = 0; j < periods; j++) {
            residuals[j] *= between / (between + variances[j]);
        }
        coefficients = fitted;
        spread = Math.sqrt(between);
        noise = Math.sqrt(pooledNoise);
    }

    /** Returns the correlation of neighbouring residuals. */
    double serialCorrelation() {
        double product = 0;
        double squares = residuals[0] * residuals[0];
        for (int j = 1; j < residuals.length; j++) {
            product += residuals[j] * residuals[j - 1];
            squares += residuals[j] * residuals[j];
        }
        return squares > 0 ? product / squares : 0;
    }

    /** Returns the correlation of two categories' residuals. */
    double correlation(MomentEstimates other) {
        double product = 0;
        double own = 0;
        double others = 0;
        for (int j = 0; j < residuals.length; j++) {
            product += residuals[j] * other.residuals[j];
            own += residuals[j] * residuals[j];
            others += other.residuals[j] * other.residuals[j];
        }
        return own * others > 0 ? product / Math.sqrt(own * others) : 0;
    }

    private static double[] regress(Sample sample, double[] observed, double[] weights, double[] residuals) {
        int size = 1 + sample.covariates.length;
        DMatrixRMaj products = new DMatrixRMaj(size, size);
        DMatrixRMaj right = new DMatrixRMaj(size, 1);
        for (int j = 0; j < observed.length; j++) {
            for (int a = 0; a < size; a++) {
                double weighted = weights[j] * regressor(sample, a, j);
                right.add(a, 0, weighted * observed[j]);
                products.add(a, a, a == 0 ? 0 : RIDGE * weights[j]);
                for (int b = 0; b < size; b++) {
                    products.add(a, b, weighted * regressor(sample, b, j));
                }
            }
        }
        DMatrixRMaj coefficients = new DMatrixRMaj(size, 1);
        CommonOps_DDRM.solve(products, right, coefficients);
        for (int j = 0; j < observed.length; j++) {
            residuals[j] = observed[j];
            for (int a = 0; a < size; a++) {
                residuals[j] -= coefficients.get(a) * regressor(sample, a, j);
            }
        }
        return coefficients.data;
    }

    private static double regressor(Sample sample, int index, int period) {
        return index == 0 ? 1 : sample.covariates[index - 1][period];
    }
}
