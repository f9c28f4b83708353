package org.maxfactor.risk.state;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.maxfactor.risk.fourier.Lattice;
import org.maxfactor.risk.fourier.PoolTransform;
import org.maxfactor.risk.law.DiscreteLossDistribution;
import org.maxfactor.risk.numeric.Kept;
import org.maxfactor.risk.numeric.Vectors;
import org.maxfactor.risk.portfolio.ResolvedPortfolio;
import org.maxfactor.risk.severity.Bundle;
import org.maxfactor.risk.severity.Bundling;
import org.maxfactor.risk.severity.TailShares;

/**
 * The batches' laws on one lattice under uncertain lgds. Given a state, a bundle's factor is (1 + sum of q w)^count, summed
 * over the periods: q is the probability that the event falls in a period, and w the transform of its loss there, less 1.
 */
final class SeverityResolution extends StateResolution {
    /** The sampling error of the states is far above that of a cut which is so much coarser than a single model's. */
    private static final double COARSENESS = 3;

    /** The distance of the scores at which an event's law is known, in the probit of its mean lgd, and in the score at least. */
    private static final double STEP_IN_PROBITS = 0.05;

    private static final double LEAST_STEP = 0.02;

    /** The rows' parts take scores so many times as far apart. */
    private static final double SPARSER_FOR_SHARES = 4;

    private static final int MOST_FREQUENCIES = 1 << 10;

    /** The most values of transforms that are kept to be used again: 130 MB. */
    private static final long MOST_KEPT = 1 << 23;

    /** The states' scores span about so much. */
    private static final double SCORES = 12;

    private final double coarseness;
    private final double lower;
    private final List<List<Bundle>> bundles;
    private final Bundling bundling;
    private @Nullable Allocation allocation;

    /** What all the batches share for their rows' parts. */
    private record Allocation(List<List<Bundle>> bundles, TailShares.Biased biased, Transforms transforms) {}

    private SeverityResolution(StateInversion owner, Lattice lattice, double coarseness, double lower) {
        super(owner, lattice);
        this.coarseness = coarseness;
        this.lower = lower;
        bundling = owner.bundling.orElseThrow();
        bundles = bundling.cut(lattice.period(), coarseness);
    }

    /** Returns the resolution with as many frequencies as a budget, in complex products, allows. */
    static SeverityResolution within(double budget, StateInversion owner, double period, boolean damped, double lower) {
        SeverityResolution chosen = new SeverityResolution(
                owner, StateWindow.lattice(false, StateWindow.FEWEST_FREQUENCIES, period, damped), COARSENESS, lower);
        while (chosen.lattice.frequencies() < MOST_FREQUENCIES && chosen.work() <= budget / 8) {
            chosen = chosen.with(2 * chosen.lattice.frequencies(), COARSENESS);
        }
        return chosen;
    }

    /** Returns Bernstein's bound on the loss in any of the states. An event's variance is at most its mean times its largest loss. */
    static double bound(ResolvedPortfolio book, Bundling bundling, double period, Stream<State> states) {
        StateEvents events =
                new StateEvents(bundling.cut(period, COARSENESS), step(book, COARSENESS) * SPARSER_FOR_SHARES);
        double[] largest = events.bundles.stream().mapToDouble(Bundle::largest).toArray();
        double most = Arrays.stream(largest).max().orElseThrow();
        return states.map(state -> events.means(events.of(state)))
                .mapToDouble(
                        means -> StateTransform.bound(Arrays.stream(means).sum(), Vectors.dot(means, largest), most))
                .max()
                .orElseThrow();
    }

    /** Returns the check: half the frequencies, and a coarser cut on sparser scores. */
    SeverityResolution coarser() {
        return with(lattice.frequencies() / 2, 2 * COARSENESS);
    }

    @Override
    IntFunction<DiscreteLossDistribution> inverter() {
        Transforms transforms = new Transforms(step(owner.book, coarseness));
        return batch -> {
            double[][] values = new double[2][lattice.frequencies()];
            double mean = 0;
            for (State state : owner.states.get(batch)) {
                List<StateEvents.Part> parts = transforms.events.of(state);
                PoolTransform.Block block = transforms.given(parts, false);
                Vectors.add(values[0], state.weight(), block.re[0]);
                Vectors.add(values[1], state.weight(), block.im[0]);
                mean += state.weight()
                        * Arrays.stream(transforms.events.means(parts)).sum();
            }
            return lattice.distribution(lattice.masses(values, 1), mean, 0.9 * lower);
        };
    }

    @Override
    double[] rowTails(int batch, double mass) {
        Allocation shared = allocation();
        double[][] below = lattice.below(law(batch), 1 - mass);
        // The weights of the states come from the fine scores; only the transform of the loan itself is taken at a
        // sparse one.
        StateEvents sparse = new StateEvents(bundles, step(owner.book, coarseness) * SPARSER_FOR_SHARES);
        int[] segments = IntStream.range(0, bundles.size())
                .flatMap(r -> bundles.get(r).stream().mapToInt(bundle -> r))
                .toArray();
        Map<Double, List<TailShares.Terms>> terms = new TreeMap<>();
        for (State state : owner.states.get(batch)) {
            List<StateEvents.Part> parts = sparse.of(state);
            List<List<TailShares.Terms>> own = parts.stream()
                    .map(part -> terms.computeIfAbsent(
                            part.score(),
                            score -> IntStream.range(0, bundles.size())
                                    .mapToObj(r -> new TailShares.Terms(
                                            bundles.get(r).size(), part.ofKnots()[r].length, lattice))
                                    .toList()))
                    .toList();
            int[] within = new int[segments.length];
            Arrays.setAll(within, b -> b > 0 && segments[b] == segments[b - 1] ? within[b - 1] + 1 : 0);
            double tail = 1
                    - shared.transforms
                            .given(shared.transforms.events.of(state), true)
                            .withoutOne(0, below[0], below[1], (b, p, re, im) -> {
                                for (int n = 0; n < parts.size(); n++) {
                                    own.get(n)
                                            .get(segments[b])
                                            .add(
                                                    within[b],
                                                    state.weight()
                                                            * parts.get(n).ofBundles()[b],
                                                    0,
                                                    re,
                                                    im);
                                }
                            });
            for (int n = 0; n < parts.size(); n++) {
                for (int r = 0; r < bundles.size(); r++) {
                    Vectors.add(
                            own.get(n).get(r).inTail,
                            state.weight() * tail,
                            parts.get(n).ofKnots()[r]);
                }
                for (int b = 0; b < segments.length; b++) {
                    own.get(n).get(segments[b]).events[within[b]] +=
                            state.weight() * parts.get(n).ofBundles()[b];
                }
            }
        }
        TailShares shares = new TailShares(owner.book, shared.bundles, shared.biased);
        terms.forEach((score, bySegment) ->
                IntStream.range(0, bySegment.size()).forEach(r -> shares.add(r, score, 1, bySegment.get(r))));
        return shares.parts();
    }

    private synchronized Allocation allocation() {
        if (allocation == null) {
            allocation = new Allocation(
                    bundling.forShares(bundles, lattice.period(), coarseness),
                    new TailShares.Biased(lattice, MOST_KEPT),
                    new Transforms(step(owner.book, coarseness)));
        }
        return allocation;
    }

    private SeverityResolution with(int frequencies, double other) {
        return new SeverityResolution(
                owner, StateWindow.lattice(false, frequencies, lattice.period(), lattice.damped()), other, lower);
    }

    private double work() {
        List<Bundle> all = bundles.stream().flatMap(List::stream).toList();
        double scores = Math.max(1, SCORES / step(owner.book, coarseness));
        double perState = PoolTransform.products(Bundling.counts(all))
                + all.size()
                        * (2 + Math.min(scores, 2.0 * owner.states.get(0).get(0).scores().length));
        return perState
                        * lattice.frequencies()
                        * owner.states.stream().mapToInt(List::size).sum()
                + scores
                        * all.stream()
                                .mapToDouble(bundle -> bundle.work(lattice))
                                .sum();
    }

    private static double step(ResolvedPortfolio book, double coarseness) {
        return Math.max(LEAST_STEP, STEP_IN_PROBITS / book.lgdSlope()) * coarseness / COARSENESS;
    }

    /** The transform of the loss given a state. Safe to share between threads. */
    private final class Transforms {
        final StateEvents events;
        private final long[] counts;
        private final Kept<Double, List<double[][]>> waves;

        Transforms(double step) {
            events = new StateEvents(bundles, step);
            counts = Bundling.counts(events.bundles);
            waves = new Kept<>(
                    MOST_KEPT,
                    score -> events.bundles.stream()
                            .map(bundle -> bundle.waves(score, lattice))
                            .toList());
        }

        /** Takes whether the transform will be divided by a bundle's factor. */
        PoolTransform.Block given(List<StateEvents.Part> parts, boolean divided) {
            double[] probabilities = events.probabilities(parts);
            List<List<double[][]>> atScores = parts.stream()
                    .map(part -> waves.get(part.score(), (long) counts.length * lattice.frequencies()))
                    .toList();
            PoolTransform transform = new PoolTransform(
                    counts,
                    new double[][] {
                        Arrays.stream(probabilities).map(p -> Math.min(1, p)).toArray()
                    },
                    (b, from, re, im) -> {
                        for (int n = 0; n < parts.size() && probabilities[b] > 0; n++) {
                            Vectors.add(
                                    re,
                                    parts.get(n).ofBundles()[b] / probabilities[b],
                                    atScores.get(n).get(b)[0]);
                            Vectors.add(
                                    im,
                                    parts.get(n).ofBundles()[b] / probabilities[b],
                                    atScores.get(n).get(b)[1]);
                        }
                    });
            if (divided) {
                transform.avoidHalves();
            }
            return transform.new Block(0, lattice.frequencies(), new boolean[] {true});
        }
    }
}
