package org.maxfactor.estimation.likelihood;

import org.maxfactor.api.Diagnostic;
import org.maxfactor.api.Distribution;
import org.maxfactor.api.InputException;
import org.maxfactor.api.ModelType;
import org.maxfactor.api.Remedy;
import org.maxfactor.estimation.spi.Integrator;

/**
 * The likelihood of rates alone, which needs no integral: in a large pool the rate is Q, and so reveals the factor.
 *
 * <p>With x = (link^-1(rate) - location) / scale, a cell has the density f(x) / (scale link'). A rate of 0 is censored at
 * its category's smallest positive one, and has the probability F(x) of that; a rate of 1 likewise at the other end.
 * Categories that share one factor have no joint density, so their log-likelihoods are added.
 */
public final class RateTable implements Integrator.Table, Integrator.Evaluator {
    /** The relative step of the difference that gives the curvature of log f. */
    private static final double STEP = 1e-5;

    private final Distribution family;
    private final Counts counts;

    /** Each cell's predictor, or that at which it is censored, and the log of the link's density there. */
    private final double[][] predictors;

    private final double[][] logStretches;

    RateTable(ModelType type, Counts counts) {
        if (type.aggregator().hasShare()) {
            throw new InputException(Diagnostic.error(
                    "needs-sizes",
                    type + " needs cohort sizes, and the table has rates alone. Give approximate sizes with ",
                    Remedy.Setting.EXPOSED.to("N"),
                    ", or choose a model with a single factor."));
        }
        family = type.family();
        this.counts = counts;
        predictors = new double[counts.events().length][counts.events()[0].length];
        logStretches = new double[predictors.length][predictors[0].length];
        for (int r = 0; r < predictors[0].length; r++) {
            double least = counts.extremeRate(r, false);
            double most = counts.extremeRate(r, true);
            for (int j = 0; j < predictors.length; j++) {
                predictors[j][r] = Double.isNaN(least)
                        ? Double.NaN
                        : type.link().quantile(Math.max(least, Math.min(most, counts.events()[j][r])));
                logStretches[j][r] = type.link().logDensity(predictors[j][r]);
            }
        }
    }

    @Override
    public Integrator.Evaluator evaluator(int refinement) {
        return this;
    }

    @Override
    public double logLikelihood(int period, double[] parameters) {
        return logLikelihood(period, parameters, new double[0], new double[0][]);
    }

    /** Takes an empty gradient to mean that no derivatives are wanted. */
    @Override
    public double logLikelihood(int period, double[] parameters, double[] gradient, double[][] hessian) {
        int categories = predictors[period].length;
        double sum = 0;
        for (int r = 0; r < categories; r++) {
            if (counts.exposure()[period][r] == 0) {
                continue;
            }
            double scale = parameters[categories + r];
            int side = side(period, r);
            if (Double.isInfinite(parameters[r])) {
                sum += side * parameters[r] > 0 ? 0 : Double.NEGATIVE_INFINITY;
                continue;
            }
            if (Double.isNaN(predictors[period][r])) {
                throw new InputException(Diagnostic.error(
                        "needs-sizes",
                        "A category has no rate between 0 and 1, so there is none at which to censor the others. Leave it out, or give sizes with ",
                        Remedy.Setting.EXPOSED.to("N"),
                        "."));
            }
            double x = factor(period, r, parameters);
            double log = side == 0
                    ? family.logDensity(x) - Math.log(scale) - logStretches[period][r]
                    : side < 0 ? family.logCdf(x) : family.logSurvival(x);
            if (!Double.isFinite(log)) {
                return Double.NEGATIVE_INFINITY;
            }
            sum += log;
            if (gradient.length > 0) {
                double slope = side == 0 ? family.logDensitySlope(x) : -side * Math.exp(family.logDensity(x) - log);
                double second = side == 0 ? curvature(x) : slope == 0 ? 0 : slope * (family.logDensitySlope(x) - slope);
                double stretched = side == 0 ? 1 : 0;
                int s = categories + r;
                gradient[r] -= slope / scale;
                gradient[s] -= (slope * x + stretched) / scale;
                hessian[r][r] += second / (scale * scale);
                hessian[s][r] += (second * x + slope) / (scale * scale);
                hessian[s][s] += (second * x * x + 2 * slope * x + stretched) / (scale * scale);
            }
        }
        return sum;
    }

    /** Returns -1 if a cell is censored from below, 1 if from above, and otherwise 0. */
    int side(int period, int category) {
        double rate = counts.events()[period][category];
        return rate == 0 ? -1 : rate == 1 ? 1 : 0;
    }

    /** Returns the factor that a cell reveals, or beyond which it lies. */
    double factor(int period, int category, double[] parameters) {
        return (predictors[period][category] - parameters[category]) / parameters[predictors[period].length + category];
    }

    private double curvature(double x) {
        double room = Math.min(x - family.quantile(0), family.quantile(1) - x);
        double step = STEP * Math.min(Math.max(1, Math.abs(x)), room);
        return (family.logDensitySlope(x + step) - family.logDensitySlope(x - step)) / (2 * step);
    }
}
