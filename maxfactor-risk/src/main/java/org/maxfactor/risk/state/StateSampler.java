package org.maxfactor.risk.state;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.maxfactor.risk.mixture.ResolvedDraw;
import org.maxfactor.risk.numeric.NormalScores;
import org.maxfactor.risk.numeric.Numerics;
import org.maxfactor.risk.numeric.Vectors;
import org.maxfactor.risk.scenario.FactorTree;

/**
 * Picks the few states that stand for a batch of draws, by double sampling for stratification.
 *
 * <ol>
 *   <li>Every draw gets some dozens of states, by importance sampling: bad values of the global factor, or of one own
 *       factor, come far more often than they should, and weigh less for it. Each costs only its rough mean loss.
 *   <li>The states are sorted by that loss, and cut into strata of equal width in the logit of their cumulative weight,
 *       so the far tail is resolved as well as the middle. One state of each stratum, picked in proportion to its weight,
 *       takes the weight of all.
 * </ol>
 *
 * The rough loss only orders the states. However badly it does so, the result is unbiased but for the scaling of the
 * weights to 1, and its noise shows in the spread of the batches.
 */
final class StateSampler {
    private static final int STATES_PER_DRAW = 16;
    private static final int FEWEST_CANDIDATES = 512;
    private static final int WORTH_ALONE = 1024;

    /** The most values of combined factors in the first phase. */
    private static final int MOST_VALUES = 200_000;

    /** A tilted factor's upper tail probability u has a density in proportion to 1 / (u + RAREST). */
    private static final double RAREST = 1e-7;

    private static final double LOG_RANGE = Math.log1p(1 / RAREST);

    /** The shares of the states with a tilted global factor and with a tilted own factor, before they are scaled. */
    private static final double GLOBAL_SHARE = 0.45;

    private static final double OWN_SHARE = 0.3;
    private static final double PLAIN_SHARE = 0.25;

    /** Strata cover these logits of the cumulative weight. Outside 0 to the middle one they are twice as wide. */
    private static final double LOWEST_LOGIT = -7;

    private static final double MIDDLE_LOGIT = 9;
    private static final double HIGHEST_LOGIT = 16;

    /** A small class of rows hardly moves the whole loss, so its spikes, of so many times its mean, need strata of their own. */
    private static final double SPIKE = 3;

    private final RoughLoss rough;
    private final UniformRandomProvider random;
    private final List<Candidate> candidates = new ArrayList<>();

    @SuppressWarnings("ArrayRecordComponent") // Never compared, and never changed.
    private record Candidate(State state, double[] byClass, double roughLoss) {}

    private StateSampler(RoughLoss rough, UniformRandomProvider random) {
        this.rough = rough;
        this.random = random;
    }

    /** Returns one or two states for each of about so many strata. Their weights sum to 1. */
    static List<State> sample(List<ResolvedDraw> draws, RoughLoss rough, int strata, UniformRandomProvider random) {
        StateSampler sampler = new StateSampler(rough, random);
        int wanted = Math.min(
                STATES_PER_DRAW * worth(draws),
                MOST_VALUES / Math.max(1, rough.segments() * draws.get(0).tree.horizon));
        double offset = random.nextDouble();
        for (ResolvedDraw draw : draws) {
            offset = (offset + Numerics.GOLDEN) % 1;
            sampler.add(draw, (int) Math.ceil(draw.weight * Math.max(FEWEST_CANDIDATES, wanted)), offset);
        }
        return sampler.stratify(strata);
    }

    /** Returns as how many draws some count. A model that stands alone over a horizon gets the states of many. */
    static int worth(List<ResolvedDraw> draws) {
        return draws.size() == 1 && draws.get(0).tree.horizon > 1 ? WORTH_ALONE : draws.size();
    }

    /** Adds a draw's states. One evenly spaced variable decides which factor is tilted, and that factor's value. */
    private void add(ResolvedDraw draw, int count, double offset) {
        int segments = rough.segments();
        FactorTree tree = draw.tree;
        // The factors that are not the global one: the segments' own, and then the groups'.
        int[] own = IntStream.range(0, segments + tree.groups.size())
                .filter(r ->
                        r >= segments || (draw.scales[r] > 0 && tree.laws.get(r).own() > 0))
                .toArray();
        TiltedPath ofGlobal = new TiltedPath(tree.horizon, tree.persistence, tree.start.noise);
        TiltedPath ofOwn = new TiltedPath(tree.horizon, 0, 1);
        Function<State, double[]> loss = rough.under(draw);
        double globalShare = ofGlobal.isRandom() ? GLOBAL_SHARE : 0;
        double ownShare = own.length > 0 ? OWN_SHARE : 0;
        double total = PLAIN_SHARE + globalShare + ownShare;
        int states = total == PLAIN_SHARE ? 1 : count;
        for (int j = 0; j < states; j++) {
            double v = total * (j + offset) / states - PLAIN_SHARE;
            double u = v < 0 ? -v / PLAIN_SHARE : v < globalShare ? tilted(v / globalShare) : random.nextDouble();
            double position = v < globalShare || own.length == 0 ? -1 : (v - globalShare) / ownShare * own.length;
            double[] path = ofGlobal.draw(u, random);
            double[] globals = tree.globals(tree.start.centre(random::nextDouble), path);
            double density = PLAIN_SHARE + globalShare * ofGlobal.density(path, StateSampler::tilt);
            double[][] values = new double[segments + tree.groups.size()][];
            Arrays.fill(values, globals);
            for (int next = 0; next < own.length; next++) {
                double[] scores = ofOwn.draw(
                        Math.floor(position) == next ? tilted(position - next) : random.nextDouble(), random);
                density += ownShare / own.length * ofOwn.density(scores, StateSampler::tilt);
                Arrays.setAll(scores, h -> NormalScores.value(tree.family, scores[h]));
                values[own[next]] = scores;
            }
            double[][] factors = tree.parents(globals, g -> values[segments + g]);
            Arrays.setAll(factors, r -> tree.combine(tree.laws.get(r), values[r], factors[r]));
            State state = new State(
                    draw.weight / states * total / density, draw, factors, tree.scores(globals, rough.followsScore()));
            double[] byClass = loss.apply(state);
            candidates.add(new Candidate(state, byClass, Arrays.stream(byClass).sum()));
        }
    }

    private List<State> stratify(int strata) {
        candidates.sort((a, b) -> Double.compare(b.roughLoss, a.roughLoss));
        double total = candidates.stream().mapToDouble(c -> c.state.weight()).sum();
        double width = (stretch(HIGHEST_LOGIT) - stretch(LOWEST_LOGIT)) / strata;
        List<State> states = new ArrayList<>();
        double above = 0;
        for (int from = 0; from < candidates.size(); ) {
            // A stratum ends where its weight would pass that of a full width.
            double start = Math.min(HIGHEST_LOGIT, -NormalScores.logit(Math.min(1, above / total)));
            double end = unstretch(stretch(start) - width);
            double room = end < LOWEST_LOGIT ? total : total * NormalScores.logistic(-end) - above;
            int to = from + 1;
            double weight = candidates.get(from).state.weight();
            while (to < candidates.size() && weight + candidates.get(to).state.weight() / 2 < room) {
                weight += candidates.get(to++).state.weight();
            }
            for (List<Candidate> part : apart(candidates.subList(from, to), weight)) {
                pick(part, total).ifPresent(states::add);
            }
            above += weight;
            from = to;
        }
        return states;
    }

    /** Sets apart the states of a stratum in which some class of rows loses far more than it does in the stratum's mean. */
    private Collection<List<Candidate>> apart(List<Candidate> stratum, double weight) {
        double[] means = new double[stratum.get(0).byClass.length];
        stratum.forEach(c -> Vectors.add(means, c.state.weight() / weight, c.byClass));
        return stratum.stream()
                .collect(Collectors.partitioningBy(
                        c -> IntStream.range(0, means.length).anyMatch(r -> c.byClass[r] > SPIKE * means[r])))
                .values();
    }

    /** Picks one of some states in proportion to its weight, and gives it the share of them all. */
    private Optional<State> pick(List<Candidate> part, double total) {
        double weight = part.stream().mapToDouble(c -> c.state.weight()).sum();
        if (weight == 0) {
            return Optional.empty();
        }
        int pick = 0;
        for (double left = weight * random.nextDouble(); pick < part.size() - 1; pick++) {
            left -= part.get(pick).state.weight();
            if (left < 0) {
                break;
            }
        }
        return Optional.of(part.get(pick).state.withWeight(weight / total));
    }

    /** Returns the scale on which the strata are equally wide. */
    private static double stretch(double logit) {
        return (logit + Math.max(0, Math.min(MIDDLE_LOGIT, logit))) / 2;
    }

    private static double unstretch(double value) {
        return 2 * value - Math.max(0, Math.min(MIDDLE_LOGIT, value));
    }

    /** Returns the tilted law's quantile. */
    private static double tilted(double uniform) {
        return RAREST * Math.expm1(uniform * LOG_RANGE);
    }

    /** Returns the tilted law's density. */
    private static double tilt(double u) {
        return 1 / ((u + RAREST) * LOG_RANGE);
    }
}
