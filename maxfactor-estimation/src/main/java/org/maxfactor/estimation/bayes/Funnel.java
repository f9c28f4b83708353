package org.maxfactor.estimation.bayes;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.maxfactor.api.Distribution;
import org.maxfactor.estimation.bayes.sampling.LogSums;
import org.maxfactor.estimation.likelihood.Sample;

/**
 * Roughly where a category's location lies given its scale, both in the {@link Coordinates}. The larger the scale, the
 * less the periods say of the location, and the lower it must be for a few events to stay few. Immutable.
 */
final class Funnel {
    /** The most quantiles of the factor that stand for the periods. */
    private static final int MOST_QUANTILES = 12;

    /** The events in a period at which its own rate says as much of the location as the pooled rate does. */
    private static final double TELLING_EVENTS = 2;

    /** The coordinates of the location and of the scale. */
    final int location;

    final int scale;

    private final double scaleUnit;
    private final int periods;

    /** The derivative of the log probability of the rarer outcome by the location, and the variance that counting gives. */
    private final double hazard;

    private final double noise;

    /** The mean of the locations that the periods' rates suggest, and the weight of the pooled rate against it. */
    private final double meanLocation;

    private final double pooling;

    /** Typical factors of the periods, in spreads, and the logarithms of their weights. */
    private final double[] factors;

    private final double[] logWeights;

    Funnel(Coordinates coordinates, int location, int scale) {
        this.location = location;
        this.scale = scale;
        Coordinates.Frame frame = coordinates.base;
        Sample sample = coordinates.sample;
        int r = coordinates.axes.get(location).categories().get(0);
        scaleUnit = frame.unit(scale) * frame.spread / frame.unit(location);
        int[] observed = IntStream.range(0, sample.periods.length)
                .filter(j -> sample.counts.exposure()[j][r] > 0)
                .toArray();
        periods = observed.length;
        double rate = coordinates.rate(sample.totalEvents[r], sample.totalExposed[r]);
        double rarer = Math.min(rate, 1 - rate);
        double count = rarer * (sample.totalExposed[r] + 1);
        hazard = Math.copySign(Math.exp(NormalScores.logDensity(NormalScores.of(rate))) / rarer, 0.5 - rate);
        noise = (1 - rarer) / (count * hazard * hazard);
        Distribution link = frame.type.link();
        meanLocation = Arrays.stream(observed)
                .mapToDouble(j -> link.quantile(coordinates.rate(
                        sample.counts.events()[j][r], sample.counts.exposure()[j][r])))
                .map(predictor -> (predictor - link.quantile(rate)) / frame.unit(location))
                .average()
                .orElseThrow();
        pooling = 1 / (1 + Math.pow(count / periods / TELLING_EVENTS, 2));
        factors = new double[Math.min(periods, MOST_QUANTILES)];
        logWeights = new double[factors.length];
        // The strata widen from the side of the rarer outcome, where the first holds one period.
        double power = factors.length > 1 ? Math.log(periods) / Math.log(factors.length) : 1;
        for (int i = 0; i < factors.length; i++) {
            double from = Math.pow((double) i / factors.length, power);
            double to = Math.pow((i + 1.0) / factors.length, power);
            double middle = (from + to) / 2;
            factors[i] = frame.type.family().quantile(hazard > 0 ? 1 - middle : middle) / frame.spread;
            logWeights[i] = Math.log(to - from);
        }
    }

    /** Returns the centre: for few events, the location at which typical factors give the pooled rate. */
    double centre(double logScale) {
        double spread = scaleUnit * Math.exp(logScale);
        double[] terms = new double[factors.length];
        Arrays.setAll(terms, i -> logWeights[i] + hazard * spread * factors[i]);
        return (1 - pooling) * meanLocation - pooling * LogSums.of(terms) / hazard;
    }

    /** Returns the standard deviation: that of counting, and that of the factors' mean over the periods. */
    double width(double logScale) {
        double spread = scaleUnit * Math.exp(logScale);
        return Math.sqrt(noise * (1 + spread * spread) + spread * spread / periods);
    }
}
