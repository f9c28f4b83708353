package org.maxfactor.risk.simulation;

import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ChengBetaSampler;
import org.apache.commons.rng.simple.RandomSource;
import org.maxfactor.api.Distribution;
import org.maxfactor.api.internal.Draws;
import org.maxfactor.risk.portfolio.ResolvedPortfolio;
import org.maxfactor.risk.portfolio.Segment;
import org.maxfactor.risk.portfolio.Severities;

/** Draws a portfolio's loss, period by period and row by row. */
public final class LossSampler {

    private final ResolvedPortfolio book;

    /** The location by segment and row. */
    private final double[][] locations;

    public LossSampler(ResolvedPortfolio book) {
        this.book = book;
        locations = book.segments.stream()
                .map(segment -> Arrays.stream(segment.pds)
                        .map(segment.knots::locationOf)
                        .toArray())
                .toArray(double[][]::new);
    }

    /** Fills a range of periods, from a stream that depends only on the seed and on where the range starts. */
    public void fill(double[] losses, int from, int to, long seed) {
        long key = RandomSource.SPLIT_MIX_64.create(seed).nextLong() + from;
        UniformRandomProvider random = RandomSource.XO_SHI_RO_256_PP.create(key);
        Draws draws = new Draws(
                random::nextLong, (a, b) -> ChengBetaSampler.of(random, a, b).sample());
        for (int period = from; period < to; period++) {
            losses[period] = book.certainLoss + (locations.length == 0 ? 0 : period(random, draws));
        }
    }

    private double period(UniformRandomProvider random, Draws draws) {
        Distribution factor = book.tree.family;
        double[] globals = book.tree.drawGlobals(draws::uniform);
        double score = book.tree.scores(globals, book.lgdSlope() > 0)[0];
        double[][] parents = book.tree.drawParents(globals, draws::uniform);
        double loss = 0;
        for (int r = 0; r < locations.length; r++) {
            Segment segment = book.segments.get(r);
            double x = segment.law.combine(factor, factor.quantile(draws.uniform()), parents[r][0]);
            double[] rowLocations = locations[r];
            double location = Double.NaN;
            double p = 0;
            for (int row = 0; row < rowLocations.length; row++) {
                if (rowLocations[row] != location) {
                    location = rowLocations[row];
                    p = segment.probability(location, x);
                }
                long events = segment.counts[row] > 1
                        ? draws.binomial(segment.counts[row], p)
                        : random.nextDouble() < p ? 1 : 0;
                if (events > 0 && book.hasFixedLgd()) {
                    loss += segment.losses[row] * (double) events;
                } else if (events > 0) {
                    Severities severities = book.severities.get(r);
                    for (int loan = severities.firstLoan(row); loan < severities.firstLoan(row + 1); loan++) {
                        loss += SeveritySampler.loss(severities, loan, events, score, random);
                    }
                }
            }
        }
        return loss;
    }
}
