package org.maxfactor.estimation.diagnostics;

import java.util.Arrays;
import org.apache.commons.statistics.distribution.ChiSquaredDistribution;
import org.apache.commons.statistics.distribution.TDistribution;
import org.maxfactor.estimation.quadrature.StandardLaw;

/**
 * Three tests that a sample is normal, each as a statistic and its p-value. The first two take the mean and the deviation
 * from the sample, which allows for a fitted location and scale.
 */
final class Normality {
    /** The fewest values for which the approximate law of Anderson and Darling's statistic is customarily used. */
    static final int FEWEST_FOR_SHAPE = 8;

    /** Two values always lie equally far from their mean. */
    static final int FEWEST_FOR_OUTLIER = 3;

    /** The approximation below falls until here, where it is 1e-190, and then rises again. */
    private static final double LARGEST_SHAPE = 150;

    private Normality() {}

    /**
     * Returns Grubbs's statistic, as the t of the most extreme value against the others. An outlier inflates the fitted
     * scale and so hides in its own score, but it cannot hide from the deviation of the rest.
     */
    static double outlier(double[] sample) {
        int n = sample.length;
        double largest = Math.abs(studentised(sample)[extreme(sample)]);
        double part = n * largest * largest / ((n - 1.0) * (n - 1.0));
        return Math.sqrt((n - 2) * part / Math.max(Math.ulp(1.0), 1 - part));
    }

    /** Takes the n values, on both sides, as if they were independent, which is all but exact where it is small. */
    static double outlierPValue(double statistic, int n) {
        return anyOf(n, 2 * TDistribution.of(n - 2).survivalProbability(statistic));
    }

    /** Returns the position of the value that is furthest from the mean. */
    static int extreme(double[] sample) {
        double mean = mean(sample);
        int extreme = 0;
        for (int i = 1; i < sample.length; i++) {
            extreme = Math.abs(sample[i] - mean) > Math.abs(sample[extreme] - mean) ? i : extreme;
        }
        return extreme;
    }

    /** Returns Anderson and Darling's A squared, of a sample in rising order. */
    static double shape(double[] sorted) {
        int n = sorted.length;
        double[] scores = studentised(sorted);
        double sum = 0;
        for (int i = 0; i < n; i++) {
            sum += (2 * i + 1) * (StandardLaw.BELL.logCdf(scores[i]) + StandardLaw.BELL.logSurvival(scores[n - 1 - i]));
        }
        return -n - sum / n;
    }

    /** The coefficients are Stephens's, from table 4.9 of D'Agostino and Stephens, Goodness-of-Fit Techniques (1986). */
    static double shapePValue(double statistic, int n) {
        double a = Math.min(LARGEST_SHAPE, statistic * (1 + 0.75 / n + 2.25 / n / n));
        if (a < 0.34) {
            return -Math.expm1(a < 0.2 ? -13.436 + 101.14 * a - 223.73 * a * a : -8.318 + 42.796 * a - 59.938 * a * a);
        }
        return Math.exp(a < 0.6 ? 0.9177 - 4.279 * a - 1.38 * a * a : 1.2937 - 5.709 * a + 0.0186 * a * a);
    }

    /** Returns the sum of squares, which is chi-squared if the mean is 0 and the deviation 1. */
    static double spread(double[] sample) {
        double sum = 0;
        for (double value : sample) {
            sum += value * value;
        }
        return sum;
    }

    /** Two-sided, and against any variance within a factor of 1. */
    static double spreadPValue(double statistic, int n, double factor) {
        ChiSquaredDistribution law = ChiSquaredDistribution.of(n);
        return Math.min(
                1,
                2
                        * Math.min(
                                law.survivalProbability(statistic / factor),
                                law.cumulativeProbability(statistic * factor)));
    }

    /** Returns the chance that the least of so many independent p-values is as small as this one. */
    static double anyOf(double count, double pValue) {
        return -Math.expm1(count * Math.log1p(-Math.min(1, pValue)));
    }

    static double mean(double[] sample) {
        double sum = 0;
        for (double value : sample) {
            sum += value;
        }
        return sum / sample.length;
    }

    private static double[] studentised(double[] sample) {
        double mean = mean(sample);
        double[] scores = new double[sample.length];
        Arrays.setAll(scores, i -> sample[i] - mean);
        double deviation = Math.max(Double.MIN_NORMAL, Math.sqrt(spread(scores) / (sample.length - 1)));
        Arrays.setAll(scores, i -> scores[i] / deviation);
        return scores;
    }
}
