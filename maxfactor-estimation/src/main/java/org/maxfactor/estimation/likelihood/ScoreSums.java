package org.maxfactor.estimation.likelihood;

import java.util.Arrays;
import org.maxfactor.estimation.chain.ChainDerivatives;
import org.maxfactor.estimation.quadrature.PeriodIntegral;

/** The sums of some periods' derivatives by the {@link ParameterValues}. For one thread. */
final class ScoreSums implements ChainDerivatives.Sums {
    private final Sample sample;
    private final int categories;
    private final double[] gradient;
    private final double[][] hessian;

    /** One period's derivatives, which only slopes need. */
    private final double[] periodGradient;

    private final double[][] periodHessian;

    /** Adds one period's derivatives by the integrator's parameters, and returns its log-likelihood. */
    interface Source {
        double addTo(double[] gradient, double[][] hessian);
    }

    ScoreSums(Sample sample) {
        this.sample = sample;
        categories = sample.categories.length;
        gradient = new double[sample.index(sample.columns.size(), 0)];
        hessian = triangle(gradient.length);
        periodGradient = new double[sample.covariates.length > 0 ? sample.index(ParameterValues.PERSISTENCE, 0) : 0];
        periodHessian = triangle(periodGradient.length);
    }

    @Override
    public double[] gradient() {
        return gradient;
    }

    @Override
    public double[][] hessian() {
        return hessian;
    }

    @Override
    public int persistence() {
        return sample.index(ParameterValues.PERSISTENCE, 0);
    }

    @Override
    public void add(int period, PeriodIntegral integral) {
        add(period, (first, second) -> {
            integral.differentiate(first, second);
            return 0;
        });
    }

    @Override
    public void deviate(int period, PeriodIntegral integral, int node, double[] deviation) {
        integral.deviate(node, deviation);
        for (int c = 0; c < sample.covariates.length; c++) {
            for (int r = 0; r < categories; r++) {
                deviation[sample.index(ParameterValues.SLOPE + c, r)] = sample.covariates[c][period] * deviation[r];
            }
        }
    }

    void clear() {
        clear(gradient, hessian);
    }

    double add(int period, Source source) {
        if (sample.covariates.length == 0) {
            return source.addTo(gradient, hessian);
        }
        clear(periodGradient, periodHessian);
        double logLikelihood = source.addTo(periodGradient, periodHessian);
        add(periodGradient, periodHessian);
        for (int c = 0; c < sample.covariates.length; c++) {
            addSlopes(c, period);
        }
        return logLikelihood;
    }

    void add(double[] first, double[][] second) {
        for (int i = 0; i < first.length; i++) {
            gradient[i] += first[i];
            double[] to = hessian[i];
            double[] from = second[i];
            for (int l = 0; l < from.length; l++) {
                to[l] += from[l];
            }
        }
    }

    /** A slope's derivatives are those of its location, times the covariate. */
    private void addSlopes(int c, int period) {
        double x = sample.covariates[c][period];
        int firstSlope = sample.index(ParameterValues.SLOPE, 0);
        for (int r = 0; r < categories; r++) {
            int slope = firstSlope + c * categories + r;
            double[] row = hessian[slope];
            gradient[slope] += x * periodGradient[r];
            for (int i = 0; i < periodGradient.length; i++) {
                row[i] += x * periodHessian[Math.max(i, r)][Math.min(i, r)];
            }
            for (int i = firstSlope; i <= slope; i++) {
                int s = (i - firstSlope) % categories;
                double other = sample.covariates[(i - firstSlope) / categories][period];
                row[i] += x * other * periodHessian[Math.max(s, r)][Math.min(s, r)];
            }
        }
    }

    /** Returns a lower triangle with this many rows. */
    private static double[][] triangle(int rows) {
        double[][] triangle = new double[rows][];
        Arrays.setAll(triangle, i -> new double[i + 1]);
        return triangle;
    }

    private static void clear(double[] gradient, double[][] hessian) {
        Arrays.fill(gradient, 0);
        for (double[] row : hessian) {
            Arrays.fill(row, 0);
        }
    }
}
