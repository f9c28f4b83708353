package org.maxfactor.risk.mixture;

import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ChengBetaSampler;
import org.maxfactor.api.internal.Draws;
import org.maxfactor.risk.numeric.Amounts;
import org.maxfactor.risk.numeric.Numerics;
import org.maxfactor.risk.numeric.Vectors;
import org.maxfactor.risk.portfolio.ResolvedPortfolio;
import org.maxfactor.risk.portfolio.Segment;
import org.maxfactor.risk.portfolio.Severities;
import org.maxfactor.risk.simulation.SeveritySampler;
import org.maxfactor.risk.state.StateLoss;

/**
 * The loss under one batch by plain Monte Carlo: each period picks a draw, then the factors, then every row's events. It
 * shares neither states nor transforms with {@link StateLoss}, and so is its check. The rows' parts come from running the
 * same periods again.
 */
public final class SimulatedBatchLoss implements BatchLoss {
    /** The most points at which the law is given. */
    private static final int MOST_POINTS = 200;

    private final SharedPortfolio shared;
    private final List<ResolvedDraw> draws;
    private final Supplier<UniformRandomProvider> stream;
    private final double[] sorted;
    private final double mean;
    private final double[] byPeriod;
    private final double variance;

    /** Simulates so many periods. The supplier gives the same stream each time. */
    public SimulatedBatchLoss(
            Batches.Batch batch, SharedPortfolio shared, int periods, Supplier<UniformRandomProvider> stream) {
        this.shared = shared;
        this.stream = stream;
        draws = ResolvedDraw.of(batch, shared);
        sorted = new double[periods];
        double[] sums = run((period, loss, rows) -> sorted[period] = loss);
        byPeriod = Arrays.stream(sums).map(sum -> sum / periods).toArray();
        Arrays.sort(sorted);
        mean = Arrays.stream(sorted).sum() / periods;
        variance =
                Arrays.stream(sorted).map(loss -> (loss - mean) * (loss - mean)).sum() / periods;
    }

    @Override
    public double mean() {
        return mean;
    }

    @Override
    public double mean(int period) {
        return (period == 0 ? shared.book.certainLoss : 0) + byPeriod[period];
    }

    @Override
    public double variance() {
        return variance;
    }

    @Override
    public double exceedance(double loss) {
        return (double) (sorted.length - upTo(loss)) / sorted.length;
    }

    @Override
    public double stopLoss(double retention) {
        return Arrays.stream(sorted, upTo(retention), sorted.length)
                        .map(loss -> loss - retention)
                        .sum()
                / sorted.length;
    }

    @Override
    public Inaccuracy inaccuracy(double loss) {
        return Inaccuracy.NONE;
    }

    /** The ranks lie closer together towards the largest loss. */
    @Override
    public Curve curve() {
        double[] losses = IntStream.rangeClosed(0, MOST_POINTS)
                .map(j -> sorted.length - (int) Math.round(Math.pow(sorted.length, 1 - (double) j / MOST_POINTS)))
                .mapToDouble(rank -> sorted[rank])
                .toArray();
        return Curve.of(losses, this::exceedance);
    }

    @Override
    public Rows rows(double cut, double mass) {
        double below = BatchLoss.justBelow(cut);
        double fraction = BatchLoss.fraction(mass, exceedance(cut), exceedance(below));
        int count = shared.book.portfolio.rows().size();
        Rows sums = new Rows(new double[count], new double[count], new double[count]);
        run((period, loss, rows) -> {
            double inTail = BatchLoss.exceeds(loss, cut) ? 1 : BatchLoss.exceeds(loss, below) ? fraction : 0;
            Vectors.add(sums.means(), 1.0 / sorted.length, rows);
            Vectors.add(sums.covariances(), (loss - mean) / sorted.length, rows);
            Vectors.add(sums.tails(), inTail / sorted.length, rows);
        });
        return sums;
    }

    /** Returns the number of periods whose loss does not exceed this one. */
    private int upTo(double loss) {
        return Numerics.firstWhere(sorted.length, j -> BatchLoss.exceeds(sorted[j], loss));
    }

    private interface Visitor {
        void visit(int period, double loss, double[] rows);
    }

    /** The periods are dealt to the draws in proportion to their weights, by systematic sampling. Returns the losses summed by the period of the horizon. */
    private double[] run(Visitor visitor) {
        double[] sums = new double[draws.get(0).tree.horizon];
        UniformRandomProvider random = stream.get();
        Draws sampler = new Draws(
                random::nextLong, (a, b) -> ChengBetaSampler.of(random, a, b).sample());
        ResolvedPortfolio book = shared.book;
        double[] rows = new double[book.portfolio.rows().size()];
        Arrays.stream(book.certainRows).forEach(position -> rows[position] = book.amount(position));
        double passed = sampler.uniform();
        int period = 0;
        for (int d = 0; d < draws.size(); d++) {
            ResolvedDraw draw = draws.get(d);
            passed += draw.weight * sorted.length;
            int end = d == draws.size() - 1 ? sorted.length : Math.min(sorted.length, (int) passed);
            double[][] locations = period < end ? rowLocations(draw) : new double[0][];
            for (; period < end; period++) {
                visitor.visit(
                        period,
                        Amounts.rounded(book.certainLoss + period(draw, locations, sampler, random, rows, sums)),
                        rows);
            }
        }
        return sums;
    }

    private double[][] rowLocations(ResolvedDraw draw) {
        double[][] locations = new double[shared.segments()][];
        Arrays.setAll(
                locations,
                r -> Arrays.stream(shared.book.segments.get(r).pds)
                        .map(pd -> shared.knots(r).interpolate(draw.locations[r], pd))
                        .toArray());
        return locations;
    }

    private double period(
            ResolvedDraw draw,
            double[][] locations,
            Draws sampler,
            UniformRandomProvider random,
            double[] rows,
            double[] sums) {
        ResolvedPortfolio book = shared.book;
        double[] globals = draw.tree.drawGlobals(sampler::uniform);
        double[] scores = draw.tree.scores(globals, book.lgdSlope() > 0);
        double[][] parents = draw.tree.drawParents(globals, sampler::uniform);
        double[] chances = new double[sums.length];
        double loss = 0;
        for (int r = 0; r < locations.length; r++) {
            Segment segment = book.segments.get(r);
            Severities severities = book.hasFixedLgd() ? null : book.severities.get(r);
            if (severities != null) {
                Arrays.stream(severities.positions).forEach(position -> rows[position] = 0);
            }
            double[] factors = draw.tree.combine(draw.tree.laws.get(r), draw.tree.draw(sampler::uniform), parents[r]);
            for (int row = 0; row < locations[r].length; row++) {
                for (int h = 0; h < chances.length && (row == 0 || locations[r][row] != locations[r][row - 1]); h++) {
                    chances[h] = draw.probability(r, h, locations[r][row], factors[h]);
                }
                long left = segment.counts[row];
                for (int h = 0; h < chances.length && left > 0; h++) {
                    long events = sampler.binomial(left, chances[h]);
                    left -= events;
                    if (severities == null) {
                        sums[h] += segment.losses[row] * (double) events;
                    } else if (events > 0) {
                        for (int loan = severities.firstLoan(row); loan < severities.firstLoan(row + 1); loan++) {
                            double own = SeveritySampler.loss(severities, loan, events, scores[h], random);
                            rows[severities.positions[loan]] += own;
                            sums[h] += own;
                            loss += own;
                        }
                    }
                }
                if (severities == null) {
                    double own = segment.losses[row] * (double) (segment.counts[row] - left);
                    rows[segment.positions[row]] = own;
                    loss += own;
                }
            }
        }
        return loss;
    }
}
