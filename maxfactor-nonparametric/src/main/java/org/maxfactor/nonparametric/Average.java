package org.maxfactor.nonparametric;

import java.util.Optional;

/** Both estimates of one probability, with their standard errors; NaN where the table gives none. */
record Average(double unweighted, double unweightedError, double weighted, double weightedError, Weighting weighting) {

    /** A variance is a difference of moments. Below this part of the mean square it is rounding error, not positive. */
    private static final double ROUNDING = 32 * Math.ulp(1.0);

    /** Averages the product of two statistics that are independent given the factors. */
    static Average ofProduct(Statistic a, Statistic b) {
        double[] x = a.values();
        double[] y = b.values();
        double mean = meanProduct(x, y);
        int periods = 0;
        double squares = 0;
        for (int j = 0; j < x.length; j++) {
            double deviation = x[j] * y[j] - mean;
            if (!Double.isNaN(deviation)) {
                periods++;
                squares += deviation * deviation;
            }
        }
        // One period shows nothing of the variation between periods, so any variance from it would be too small.
        if (periods > 1) {
            Optional<Average> weighted =
                    weigh(a, b, mean, Weighting.UNBIASED_MOMENTS).or(() -> weigh(a, b, mean, Weighting.RATE_MOMENTS));
            if (weighted.isPresent()) {
                return weighted.get();
            }
        }
        double error = squares > 0 ? Math.sqrt(squares / (periods - 1) / periods) : Double.NaN;
        return new Average(mean, error, mean, error, periods == 0 ? Weighting.NONE : Weighting.EQUAL);
    }

    /** Returns the mean of x y over the periods in which neither is NaN; NaN if there are none. */
    static double meanProduct(double[] x, double[] y) {
        int first = 0;
        while (first < x.length - 1 && Double.isNaN(x[first] * y[first])) {
            first++;
        }
        // Summing differences keeps the mean of equal values exact, so that their variance cannot drift above 0.
        double origin = x[first] * y[first];
        double sum = 0;
        int count = 0;
        for (int j = first; j < x.length; j++) {
            double difference = x[j] * y[j] - origin;
            if (!Double.isNaN(difference)) {
                sum += difference;
                count++;
            }
        }
        return count == 0 ? Double.NaN : origin + sum / count;
    }

    /** Weighs the periods by their variances, unless one of those is not positive. */
    private static Optional<Average> weigh(Statistic a, Statistic b, double mean, Weighting weighting) {
        boolean unbiased = weighting == Weighting.UNBIASED_MOMENTS;
        double[][] powersOfA = unbiased ? a.factorialRates : a.ratePowers;
        double[][] powersOfB = unbiased ? b.factorialRates : b.ratePowers;
        double preliminary = unbiased ? mean : meanProduct(powersOfA[0], powersOfB[0]);
        double[] x = a.values();
        double[] y = b.values();
        double[] meanSquares = new double[x.length];
        for (int k = 0; k < powersOfA.length; k++) {
            for (int l = 0; l < powersOfB.length; l++) {
                double moment = k + l == 0 ? preliminary : meanProduct(powersOfA[k], powersOfB[l]);
                // If no period is large enough for a moment, its coefficient is 0 in every period.
                if (!Double.isNaN(moment)) {
                    addProduct(meanSquares, moment, a.coefficients[k], b.coefficients[l]);
                }
            }
        }
        int periods = 0;
        double variances = 0;
        double precision = 0;
        double sum = 0;
        for (int j = 0; j < x.length; j++) {
            double value = x[j] * y[j];
            if (!Double.isNaN(value)) {
                double variance = meanSquares[j] - preliminary * preliminary;
                if (variance <= ROUNDING * meanSquares[j]) {
                    return Optional.empty();
                }
                double weight = 1 / variance;
                periods++;
                variances += variance;
                precision += weight;
                sum += weight * value;
            }
        }
        double weighted = sum / (1 / (preliminary * preliminary) + precision);
        return Optional.of(
                new Average(mean, Math.sqrt(variances) / periods, weighted, 1 / Math.sqrt(precision), weighting));
    }

    private static void addProduct(double[] sums, double factor, double[] x, double[] y) {
        for (int j = 0; j < sums.length; j++) {
            sums[j] += factor * x[j] * y[j];
        }
    }
}
