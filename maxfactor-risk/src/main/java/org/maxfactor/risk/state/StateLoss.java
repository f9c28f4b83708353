package org.maxfactor.risk.state;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.maxfactor.risk.allocation.SeverityMoments;
import org.maxfactor.risk.enumeration.LargeRows;
import org.maxfactor.risk.mixture.BatchLoss;
import org.maxfactor.risk.mixture.BatchRunner;
import org.maxfactor.risk.mixture.Batches;
import org.maxfactor.risk.mixture.ResolvedDraw;
import org.maxfactor.risk.mixture.SharedPortfolio;
import org.maxfactor.risk.numeric.Amounts;
import org.maxfactor.risk.numeric.Vectors;
import org.maxfactor.risk.portfolio.ResolvedPortfolio;

/**
 * The loss under a batch of many draws. No draw gets a distribution of its own: the batch is reduced to some dozens or
 * hundreds of {@linkplain State states}, whose mixture has a {@link StateLaw}. The mean comes from the draws themselves.
 */
public final class StateLoss implements BatchLoss {
    /** With so many strata, the noise of the states is well below that of the draws. */
    private static final int STRATA_PER_DRAW = 2;

    private static final int FEWEST_STRATA = 64;
    private static final int MOST_STRATA = 256;

    /** Conditioning inverts several laws, which share one budget as if they were so many. */
    private static final int BRANCHES = 4;

    /** What one batch may spend on its rows' covariances, in strata times knots. */
    private static final int COVARIANCE_WORK = 100_000;

    /** The states leave out about this much of the mass, which lies beyond the rarest of them. */
    private static final double UNSAMPLED = 1e-8;

    private final SharedPortfolio shared;
    private final List<ResolvedDraw> draws;
    private final List<State> states;
    private final StateLaw law;

    /** Gives a sample with so many strata. */
    private final IntFunction<List<State>> sampler;

    private final int batch;
    private final double certain;

    /** By segment and knot, the event probability. It is computed when it is first needed, as is the variance. */
    private ResolvedDraw.@Nullable Means means;

    private double variance = Double.NaN;

    private StateLoss(
            SharedPortfolio shared,
            List<ResolvedDraw> draws,
            List<State> states,
            IntFunction<List<State>> sampler,
            StateLaw law,
            int batch) {
        this.sampler = sampler;
        this.shared = shared;
        this.draws = draws;
        this.states = states;
        this.law = law;
        this.batch = batch;
        certain = shared.book.certainLoss;
    }

    /** Returns the loss under each batch. The portfolio has an uncertain row. */
    public static List<BatchLoss> of(List<Batches.Batch> batches, SharedPortfolio shared, BatchRunner runner) {
        ResolvedPortfolio book = shared.book;
        int count = batches.size();
        Optional<StateEnumeration.Halves> halves =
                book.hasFixedLgd() ? StateEnumeration.Halves.of(book) : Optional.empty();
        Optional<LargeRows> cut = halves.isPresent() || !book.hasFixedLgd() ? Optional.empty() : LargeRows.of(book);
        double affordable = halves.map(StateEnumeration.Halves::affordableStates)
                .or(() -> cut.map(rows -> StateInversion.affordableStates(rows.rest()) / BRANCHES))
                .orElseGet(() -> StateInversion.affordableStates(book));
        RoughLoss rough = new RoughLoss(
                shared, cut.map(rows -> List.of(rows.large(), rows.rest())).orElse(List.of(book)));
        // A model that stands alone fills many batches.
        Map<Batches.Batch, List<ResolvedDraw>> alone = new ConcurrentHashMap<>();
        List<List<ResolvedDraw>> draws = runner.map(
                "Resolving the draws",
                count,
                b -> batches.get(b).draws().size() == 1
                        ? alone.computeIfAbsent(batches.get(b), batch -> ResolvedDraw.of(batch, shared))
                        : ResolvedDraw.of(batches.get(b), shared));
        List<List<State>> states = runner.map("Sampling the factors", count, b -> {
            int strata = (int) Math.min(
                    affordable / count, Math.min(MOST_STRATA, STRATA_PER_DRAW * StateSampler.worth(draws.get(b))));
            return StateSampler.sample(draws.get(b), rough, Math.max(FEWEST_STRATA, strata), runner.random(b));
        });
        StateInversion inversion = new StateInversion(book, states, runner);
        StateLaw law = inversion.isExact()
                ? inversion
                : halves.<StateLaw>map(rows -> new StateEnumeration(rows, inversion))
                        .or(() -> cut.map(rows -> new StateConditioning(rows, shared, inversion)))
                        .orElse(inversion);
        return IntStream.range(0, count)
                .<BatchLoss>mapToObj(b -> new StateLoss(
                        shared,
                        draws.get(b),
                        states.get(b),
                        strata -> StateSampler.sample(draws.get(b), rough, strata, runner.random(b)),
                        law,
                        b))
                .toList();
    }

    @Override
    public double mean() {
        return certain
                + (shared.book.hasFixedLgd()
                        ? Vectors.dot(means().total(), shared.amounts)
                        : SeverityMoments.mean(shared.sums, means().byScore()));
    }

    @Override
    public double mean(int period) {
        return (period == 0 ? certain : 0) + means().byPeriod()[period];
    }

    @Override
    public synchronized double variance() {
        if (Double.isNaN(variance) && !shared.book.hasFixedLgd()) {
            variance =
                    StateSeverityMoments.of(shared, means().byScore(), states).variance();
        } else if (Double.isNaN(variance)) {
            double[][][] table = moments(states);
            variance = Math.max(0, Vectors.dot(table[0], shared.amounts) + Vectors.dot(table[1], shared.squares));
        }
        return variance;
    }

    @Override
    public double exceedance(double loss) {
        double excess = Amounts.less(loss, certain);
        return excess < 0 ? 1 : law.exceedance(batch, excess);
    }

    @Override
    public double leastExceedance(double loss) {
        return law.leastExceedance(batch, Math.max(0, Amounts.less(loss, certain)));
    }

    @Override
    public double stopLoss(double retention) {
        return retention <= certain ? mean() - retention : law.stopLoss(batch, retention - certain);
    }

    @Override
    public Inaccuracy inaccuracy(double loss) {
        double excess = loss - certain;
        if (excess < 0 || excess > shared.book.total) {
            return Inaccuracy.NONE;
        }
        Inaccuracy found = law.inaccuracy(batch, excess);
        return excess < shared.book.total ? found.plus(new Inaccuracy(UNSAMPLED, 0, 0)) : found;
    }

    @Override
    public Curve curve() {
        Curve curve = law.curve(batch);
        return new Curve(
                Arrays.stream(curve.losses()).map(loss -> certain + loss).toArray(), curve.exceedances());
    }

    @Override
    public Rows rows(double loss, double mass) {
        // Strata of the whole loss say little of a small category, so the covariances come from a finer sample.
        int knots = Arrays.stream(shared.amounts)
                .mapToInt(segment -> segment.length)
                .sum();
        List<State> sample = sampler.apply(Math.max(MOST_STRATA, COVARIANCE_WORK / knots));
        double[] own;
        double[] covariances;
        if (shared.book.hasFixedLgd()) {
            double[][][] table = moments(sample);
            own = shared.byPosition(means().total());
            covariances = shared.byPosition(table[0], table[1]);
        } else {
            SeverityMoments moments = StateSeverityMoments.of(shared, means().byScore(), sample);
            own = moments.integratedLosses();
            covariances = moments.covariances();
        }
        double[] tails = new double[own.length];
        if (mass > 0) {
            // From a loss of 0 upwards the worst outcomes include every one with a loss.
            tails = BatchLoss.exceeds(loss, certain)
                    ? law.rowTails(batch, Amounts.less(loss, certain), mass)
                    : own.clone();
        }
        return new Rows(withCertainRows(own, 1), covariances, withCertainRows(tails, mass));
    }

    private double[] withCertainRows(double[] values, double mass) {
        for (int position : shared.book.certainRows) {
            values[position] = mass * shared.book.amount(position);
        }
        return values;
    }

    private synchronized ResolvedDraw.Means means() {
        if (means == null) {
            means = ResolvedDraw.means(draws, shared);
        }
        return means;
    }

    /** Returns, by segment and knot, the covariance of the probability p with the mean loss, and E[p (1 - p)]. */
    private double[][][] moments(List<State> sample) {
        List<double[][]> probabilities = sample.stream().map(State::atKnots).toList();
        double[] losses = probabilities.stream()
                .mapToDouble(p -> Vectors.dot(p, shared.amounts))
                .toArray();
        double centre = Vectors.dot(sample.stream().mapToDouble(State::weight).toArray(), losses);
        double[][] centres = means().total();
        double[][][] table = {shared.atKnots(), shared.atKnots()};
        for (int s = 0; s < losses.length; s++) {
            double weight = sample.get(s).weight();
            double[][] p = probabilities.get(s);
            for (int r = 0; r < p.length; r++) {
                for (int k = 0; k < p[r].length; k++) {
                    table[0][r][k] += weight * (p[r][k] - centres[r][k]) * (losses[s] - centre);
                    table[1][r][k] += weight * p[r][k] * (1 - p[r][k]);
                }
            }
        }
        return table;
    }
}
