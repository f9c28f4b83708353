package org.maxfactor.risk.scenario;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.maxfactor.api.Category;
import org.maxfactor.api.Distribution;
import org.maxfactor.risk.factor.FactorLaw;
import org.maxfactor.risk.factor.FactorRule;
import org.maxfactor.risk.factor.GlobalScore;
import org.maxfactor.risk.factor.Lineage;
import org.maxfactor.risk.factor.RateLaw;
import org.maxfactor.risk.numeric.NormalScores;
import org.maxfactor.risk.numeric.Stencil;
import org.maxfactor.risk.numeric.Vectors;

/**
 * The probability that a risk has its event in each period of a horizon, when it can have only one.
 *
 * <p>It is the filter of one risk that survives, on equally spaced scores of the global factor: multiply the factor's
 * law by the chance of no event, and move it one step. The events are summed and not the survivals, which keeps the
 * relative precision of a small probability. Not thread-safe.
 */
public final class TermStructure {
    /** The scores that an exact and a rough filter cover, on either side. */
    private static final double EXACT_REACH = 8;

    private static final double ROUGH_REACH = 5.5;

    /** The widest step, and that in standard deviations of a score given both its neighbours. */
    private static final double WIDEST = 0.8;

    private static final double STEP_IN_DEVIATIONS = 1.3;

    /** The relative change at which halving the step ends. Each halving about squares the error. */
    private static final double EXACT_TOLERANCE = 1e-6;

    private static final double ROUGH_TOLERANCE = 2e-3;
    private static final int MOST_NODES = 1200;

    /** A transition reaches so many of its standard deviations. */
    private static final double BAND = 9;

    private final ResolvedScenario scenario;
    private final Distribution link;
    private final Lineage lineage;
    private final double scale;
    private final double[] drifts;
    private final boolean exact;
    private final GlobalScore global;
    private final FactorRule.Cache rules;

    /** The event probability as a function of the location, by the value at which the global factor is held. */
    private final Map<OptionalDouble, DoubleUnaryOperator> means = new HashMap<>();

    /** Prepares the r-th category. A rough result has about four digits, and is some twenty times quicker. */
    public TermStructure(ResolvedScenario scenario, int r, boolean exact, FactorRule.Cache rules) {
        this.scenario = scenario;
        this.exact = exact;
        this.rules = rules;
        Category category = scenario.categories().get(r);
        link = scenario.model().type().link();
        lineage = Lineage.of(scenario.model(), category);
        scale = category.scale();
        drifts = scenario.drifts(r);
        global = scenario.global();
    }

    /** Returns whether the periods are independent, and the factor's law is held or long-run, so that no filter is needed. */
    public static boolean isPlain(ResolvedScenario scenario) {
        return (scenario.horizon() == 1 || scenario.model().persistence() == 0)
                && scenario.global().isLongRun();
    }

    /** Returns the probability in each period, for a risk whose location in the first is this. */
    public double[] byPeriod(double location) {
        Mean mean = meanAt(location);
        if (isPlain(scenario) || scale == 0 || Double.isInfinite(location)) {
            double[] events = new double[drifts.length];
            double alive = 1;
            for (int h = 0; h < events.length; h++) {
                events[h] = alive * mean.of(h == 0 ? scenario.held() : OptionalDouble.empty(), h);
                alive -= events[h];
            }
            return events;
        }
        return totals(byScore(location, WIDEST, 1, score -> Stencil.of(0)));
    }

    /**
     * Returns that probability by period, shared among the knots that stand for the global factor's score in that period.
     *
     * @param widest the widest step of the score that the functions at those knots allow
     */
    public double[][] byScore(double location, double widest, int knots, DoubleFunction<Stencil> atScore) {
        Mean mean = meanAt(location);
        double squared = Math.pow(scenario.model().persistence(), 2);
        double step = Math.min(
                Math.min(WIDEST, widest),
                STEP_IN_DEVIATIONS * Math.min(global.noise, Math.sqrt((1 - squared) / (1 + squared))));
        double[][] events = filter(mean, step, knots, atScore);
        boolean settled = !exact && step < WIDEST / 2;
        while (!settled && 4 * EXACT_REACH / step < MOST_NODES) {
            step /= 2;
            double[] wider = totals(events);
            events = filter(mean, step, knots, atScore);
            double[] finer = totals(events);
            double allowed = (exact ? EXACT_TOLERANCE : ROUGH_TOLERANCE)
                    * Arrays.stream(finer).max().orElseThrow();
            settled = IntStream.range(0, finer.length).allMatch(h -> Math.abs(finer[h] - wider[h]) <= allowed);
        }
        return events;
    }

    private static double[] totals(double[][] events) {
        return Arrays.stream(events)
                .mapToDouble(row -> Arrays.stream(row).sum())
                .toArray();
    }

    private Mean meanAt(double location) {
        Map<List<Object>, Double> known = new HashMap<>();
        return (held, period) -> known.computeIfAbsent(
                List.of(held, drifts[period]), key -> given(held).applyAsDouble(location + drifts[period]));
    }

    /** Returns the probability of an event by the end of each period. */
    public double[] cumulative(double location) {
        double[] sums = byPeriod(location);
        for (int h = 1; h < sums.length; h++) {
            sums[h] = Math.min(1, sums[h - 1] + sums[h]);
        }
        return sums;
    }

    private interface Mean {
        double of(OptionalDouble held, int period);
    }

    private DoubleUnaryOperator given(OptionalDouble held) {
        return means.computeIfAbsent(held, key -> {
            if (exact && held.isPresent() && lineage.flattened().group().isPresent()) {
                // The filter asks at hundreds of values, and the law of X at each would be an integral itself.
                return location ->
                        lineage.meanGiven(held.getAsDouble(), x -> link.cdf(RateLaw.predictor(location, scale, x)));
            }
            if (exact) {
                FactorLaw factor = lineage.factor(held, GlobalScore.LONG_RUN);
                return location -> new RateLaw(link, factor, location, scale).mean();
            }
            FactorRule rule = rules.of(lineage, held);
            return location -> rule.probability(link, location, scale);
        });
    }

    private double[][] filter(Mean mean, double step, int knots, DoubleFunction<Stencil> atScore) {
        double persistence = scenario.model().persistence();
        double[][] events = new double[drifts.length][knots];
        GlobalScore start = global;
        int first = scenario.held().isPresent() ? 1 : 0;
        double held = first > 0 ? mean.of(scenario.held(), 0) : 0;
        if (first > 0) {
            atScore.apply(scenario.first().quantile(0)).spread(events[0], held);
            start = scenario.first().next(persistence);
        }
        double reach = exact ? EXACT_REACH : ROUGH_REACH;
        double[] scores = LongStream.rangeClosed(
                        (long) Math.floor(Math.min(drifts.length > 1 ? -reach : reach, start.quantile(-reach)) / step),
                        (long) Math.ceil(Math.max(drifts.length > 1 ? reach : -reach, start.quantile(reach)) / step))
                .mapToDouble(i -> (double) i * step)
                .toArray();
        double[] factors = Arrays.stream(scores)
                .map(score -> NormalScores.value(lineage.family(), score))
                .toArray();
        double[] alive = Arrays.stream(scores).map(start::density).toArray();
        double total = Arrays.stream(alive).sum();
        Arrays.setAll(alive, i -> alive[i] / total * (1 - held));
        Transitions transitions =
                new Transitions(drifts.length > first + 1 ? scores : new double[0], persistence, step);
        double[] chances = new double[scores.length];
        List<Stencil> stencils = Arrays.stream(scores).mapToObj(atScore).toList();
        for (int h = first; h < events.length; h++) {
            int period = h;
            if (h == first || drifts[h] != drifts[h - 1]) {
                Arrays.setAll(chances, i -> mean.of(OptionalDouble.of(factors[i]), period));
            }
            for (int i = 0; i < alive.length; i++) {
                stencils.get(i).spread(events[h], alive[i] * chances[i]);
            }
            if (h + 1 < events.length) {
                Arrays.setAll(alive, i -> alive[i] * (1 - chances[i]));
                transitions.move(alive);
            }
        }
        return events;
    }

    /** For each node, the probabilities of the nodes that it can lead to. */
    private static final class Transitions {
        private final int[] starts;
        private final double[][] bands;

        Transitions(double[] scores, double persistence, double step) {
            double noise = Math.sqrt(1 - persistence * persistence);
            starts = new int[scores.length];
            bands = new double[scores.length][];
            for (int i = 0; i < scores.length; i++) {
                double centre = persistence * scores[i];
                starts[i] = (int) Math.max(0, (centre - BAND * noise - scores[0]) / step);
                double[] band = Arrays.stream(scores, starts[i], (int)
                                Math.min(scores.length, (centre + BAND * noise - scores[0]) / step + 1))
                        .map(score -> NormalScores.density((score - centre) / noise))
                        .toArray();
                bands[i] = Vectors.add(Vectors.ZEROS, 1 / Arrays.stream(band).sum(), band);
            }
        }

        void move(double[] masses) {
            double[] before = masses.clone();
            Arrays.fill(masses, 0);
            for (int i = 0; i < before.length; i++) {
                for (int m = 0; m < bands[i].length; m++) {
                    masses[starts[i] + m] += before[i] * bands[i][m];
                }
            }
        }
    }
}
