package org.maxfactor.estimation.bayes.sampling;

import java.util.Arrays;
import java.util.List;

/**
 * How well chains have mixed in one figure (Gelman and others, Bayesian Data Analysis, 3rd edition, section 11.4). Each
 * chain is cut in two, so that a drift shows as a disagreement.
 *
 * @param rHat the root of the whole variance over that within a half chain: near 1 if they all agree
 * @param effective the number of independent draws that all the chains are worth, at most their number
 */
record ChainAgreement(double rHat, double effective) {
    /** Judges chains of one length, at least 4. */
    static ChainAgreement of(List<double[]> chains) {
        int length = chains.get(0).length / 2;
        double[][] halves = new double[2 * chains.size()][];
        Arrays.setAll(halves, h -> Arrays.copyOfRange(chains.get(h / 2), h % 2 * length, (h % 2 + 1) * length));
        double[] means = Arrays.stream(halves).mapToDouble(ChainAgreement::mean).toArray();
        double within =
                mean(Arrays.stream(halves).mapToDouble(ChainAgreement::variance).toArray());
        double whole = within * (length - 1) / length + variance(means);
        if (!(within > 0)) {
            return new ChainAgreement(Double.POSITIVE_INFINITY, 1);
        }
        // Geyer's rule: add the autocorrelations in pairs, for as long as the pairs are positive, and never rising.
        double time = -1;
        double previous = Double.POSITIVE_INFINITY;
        for (int lag = 0; lag + 1 < length && previous > 0; lag += 2) {
            double pair = 2 - (variogram(halves, lag) + variogram(halves, lag + 1)) / (2 * whole);
            previous = Math.max(0, Math.min(previous, pair));
            time += 2 * previous;
        }
        return new ChainAgreement(Math.sqrt(whole / within), halves.length * length / Math.max(1, time));
    }

    static double mean(double[] values) {
        return Arrays.stream(values).sum() / values.length;
    }

    static double variance(double[] values) {
        double mean = mean(values);
        return Arrays.stream(values).map(x -> (x - mean) * (x - mean)).sum() / (values.length - 1);
    }

    private static double variogram(double[][] halves, int lag) {
        double sum = 0;
        for (double[] half : halves) {
            for (int i = lag; i < half.length; i++) {
                sum += (half[i] - half[i - lag]) * (half[i] - half[i - lag]);
            }
        }
        return sum / (halves.length * (double) (halves[0].length - lag));
    }
}
