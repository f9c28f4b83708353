package org.maxfactor.estimation.bayes.sampling;

import java.util.Arrays;

/**
 * Keeps fewer of some weighted draws, without bias and with the least loss (Fearnhead and Clifford, 2003). A draw above a
 * threshold keeps its weight. One below gets the threshold or 0, with the chances that keep its mean weight.
 */
public final class Thinning {
    private Thinning() {}

    /**
     * Returns new weights, of which at most so many are above 0.
     *
     * @param uniform a random number from 0 to below 1
     */
    public static double[] weights(double[] weights, int most, double uniform) {
        double[] sorted = Arrays.stream(weights).filter(w -> w > 0).sorted().toArray();
        if (sorted.length <= most) {
            return weights;
        }
        int places = 1;
        int light = sorted.length - most + 1;
        double mass = Arrays.stream(sorted, 0, light).sum();
        for (; light < sorted.length && sorted[light] * places <= mass; places++) {
            mass += sorted[light++];
        }
        double threshold = mass / places;
        double[] thinned = new double[weights.length];
        double due = uniform * threshold;
        for (int n = 0; n < weights.length; n++) {
            if (weights[n] > sorted[light - 1]) {
                thinned[n] = weights[n];
            } else {
                due += weights[n];
                if (due >= threshold && places > 0) {
                    due -= threshold;
                    places--;
                    thinned[n] = threshold;
                }
            }
        }
        return thinned;
    }
}
