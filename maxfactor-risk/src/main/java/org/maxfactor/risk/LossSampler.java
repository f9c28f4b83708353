package org.maxfactor.risk;

import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ChengBetaSampler;
import org.apache.commons.rng.simple.RandomSource;
import org.maxfactor.api.Distribution;

/** Draws a portfolio's loss, period by period and row by row. */
final class LossSampler {
    /** A pool of at most so many risks is drawn risk by risk. */
    private static final int SMALL_POOL = 48;

    private final Book book;

    /** The location by segment and row. */
    private final double[][] locations;

    LossSampler(Book book) {
        this.book = book;
        locations = book.segments.stream()
                .map(segment -> Arrays.stream(segment.pds)
                        .map(segment.knots::locationOf)
                        .toArray())
                .toArray(double[][]::new);
    }

    /** Fills a range of periods, from a stream that depends only on the seed and on where the range starts. */
    void fill(double[] losses, int from, int to, long seed) {
        long key = RandomSource.SPLIT_MIX_64.create(seed).nextLong() + from;
        UniformRandomProvider random = RandomSource.XO_SHI_RO_256_PP.create(key);
        for (int period = from; period < to; period++) {
            losses[period] = book.certainLoss + (locations.length == 0 ? 0 : period(random));
        }
    }

    private double period(UniformRandomProvider random) {
        Distribution factor = book.segments.get(0).factor;
        double global = book.held.orElseGet(() -> draw(factor, random));
        double loss = 0;
        for (int r = 0; r < locations.length; r++) {
            Segment segment = book.segments.get(r);
            double x = segment.law.combine(factor, draw(factor, random), global);
            double[] rowLocations = locations[r];
            double location = Double.NaN;
            double p = 0;
            for (int row = 0; row < rowLocations.length; row++) {
                if (rowLocations[row] != location) {
                    location = rowLocations[row];
                    p = segment.probability(location, x);
                }
                if (segment.counts[row] > 1) {
                    loss += segment.losses[row] * (double) binomial(segment.counts[row], p, random);
                } else if (random.nextDouble() < p) {
                    loss += segment.losses[row];
                }
            }
        }
        return loss;
    }

    private static double draw(Distribution factor, UniformRandomProvider random) {
        // Never 0 or 1, whose quantiles may be infinite.
        return factor.quantile(((double) (random.nextLong() >>> 12) + 0.5) * 0x1p-52);
    }

    /** Counts the uniform variables below p. A large pool is halved at its median, which has a beta law. */
    private static long binomial(long risks, double probability, UniformRandomProvider random) {
        long events = 0;
        long left = risks;
        double p = probability;
        while (left > SMALL_POOL && p > 0) {
            long rank = (left + 1) / 2;
            double median = ChengBetaSampler.of(random, (double) rank, (double) (left + 1 - rank))
                    .sample();
            if (median < p) {
                events += rank;
                left -= rank;
                p = (p - median) / (1 - median);
            } else {
                left = rank - 1;
                p /= median;
            }
        }
        for (; left > 0 && p > 0; left--) {
            events += random.nextDouble() < p ? 1 : 0;
        }
        return events;
    }
}
