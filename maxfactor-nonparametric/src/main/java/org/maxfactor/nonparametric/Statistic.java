package org.maxfactor.nonparametric;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.maxfactor.api.Cohorts;
import org.maxfactor.api.Observation;

/**
 * A figure from one category's counts in each period, which is unbiased for a power of the period's probability Q.
 *
 * <p>Given Q, the mean of its square is a polynomial in Q. Term k of that polynomial has {@code coefficients[k]}, and
 * its power of Q has two estimates, {@code factorialRates[k]} and {@code ratePowers[k]}. Term 0 is the statistic's own
 * power. Every array runs over the periods, with NaN where a period is too small for an estimate.
 */
final class Statistic {
    private static final double ENDLESS = 1e30;

    final double[][] coefficients;
    final double[][] factorialRates;
    final double[][] ratePowers;

    private Statistic(double[][] coefficients, double[][] factorialRates, double[][] ratePowers) {
        this.coefficients = coefficients;
        this.factorialRates = factorialRates;
        this.ratePowers = ratePowers;
    }

    /** Returns the constant 1, by which a statistic is multiplied when it stands alone. */
    static Statistic one(int periods) {
        double[][] ones = new double[1][periods];
        Arrays.fill(ones[0], 1);
        return new Statistic(ones, ones, ones);
    }

    /** Returns M / m, whose mean square is (Q + (m - 1) Q^2) / m. */
    static Statistic rate(Cohorts cohorts, int category) {
        return of(cohorts, category, 1, m -> 1 / m, m -> (m - 1) / m);
    }

    /** Returns M (M - 1) / (m (m - 1)), whose mean square is (2 Q^2 + 4 (m - 2) Q^3 + (m - 2) (m - 3) Q^4) / (m (m - 1)). */
    static Statistic pairRate(Cohorts cohorts, int category) {
        return of(
                cohorts,
                category,
                2,
                m -> 2 / (m * (m - 1)),
                m -> 4 * (m - 2) / (m * (m - 1)),
                m -> (m - 2) * (m - 3) / (m * (m - 1)));
    }

    /** Returns M (M - 1) ... / (m (m - 1) ...) with {@code power} factors in each, which is unbiased for Q^power. */
    static double[] factorialRates(Cohorts cohorts, int category, int power) {
        double[] rates = new double[cohorts.periods().size()];
        for (int j = 0; j < rates.length; j++) {
            if (cohorts.observation() != Observation.BINOMIAL) {
                rates[j] = size(cohorts, j, category) > 0 ? Math.pow(cohorts.rate(j, category), power) : Double.NaN;
                continue;
            }
            long exposed = cohorts.exposed(j, category);
            long events = cohorts.events(j, category);
            rates[j] = exposed < power ? Double.NaN : 1;
            for (int i = 0; i < power && rates[j] > 0; i++) {
                rates[j] *= (double) (events - i) / (double) (exposed - i);
            }
        }
        return rates;
    }

    /** Returns the statistic in each period. */
    double[] values() {
        return factorialRates[0];
    }

    private static Statistic of(Cohorts cohorts, int category, int power, DoubleUnaryOperator... terms) {
        int periods = cohorts.periods().size();
        double[][] coefficients = new double[terms.length][periods];
        double[][] factorialRates = new double[terms.length][];
        double[][] ratePowers = new double[terms.length][periods];
        for (int k = 0; k < terms.length; k++) {
            factorialRates[k] = factorialRates(cohorts, category, power + k);
            for (int j = 0; j < periods; j++) {
                double exposed = size(cohorts, j, category);
                boolean usable = exposed >= power;
                coefficients[k][j] = usable ? terms[k].applyAsDouble(exposed) : 0;
                ratePowers[k][j] = usable ? Math.pow(cohorts.rate(j, category), power + k) : Double.NaN;
            }
        }
        return new Statistic(coefficients, factorialRates, ratePowers);
    }

    /** A rate alone is that of a cohort too large to add noise. Claims have no risks to pair, so none of them is usable. */
    private static double size(Cohorts cohorts, int period, int category) {
        return switch (cohorts.observation()) {
            case BINOMIAL -> cohorts.exposure(period, category);
            case RATE -> cohorts.isObserved(period, category) ? ENDLESS : 0;
            case POISSON -> 0;
        };
    }
}
