package org.maxfactor.estimation.bayes.sampling;

/** Sums of weights that are given by their logarithms. */
public final class LogSums {
    private LogSums() {}

    /** Returns the logarithm of the sum. */
    public static double of(double... logs) {
        double top = Double.NEGATIVE_INFINITY;
        for (double log : logs) {
            top = Math.max(top, log);
        }
        if (Double.isInfinite(top)) {
            return top;
        }
        double sum = 0;
        for (double log : logs) {
            sum += Math.exp(log - top);
        }
        return top + Math.log(sum);
    }

    /** Returns the weights, scaled to sum to 1; all 0 if every one is. */
    public static double[] normalised(double[] logs) {
        double total = of(logs);
        double[] weights = new double[logs.length];
        for (int n = 0; n < logs.length && total > Double.NEGATIVE_INFINITY; n++) {
            weights[n] = Math.exp(logs[n] - total);
        }
        return weights;
    }

    /** Returns Kish's effective number of draws with these weights, which are not logarithms. */
    static double effective(double[] weights) {
        double sum = 0;
        double squares = 0;
        for (double weight : weights) {
            sum += weight;
            squares += weight * weight;
        }
        return squares > 0 ? sum * sum / squares : 0;
    }
}
