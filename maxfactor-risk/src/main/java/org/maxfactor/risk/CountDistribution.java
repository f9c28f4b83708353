package org.maxfactor.risk;

import java.util.HashMap;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.statistics.distribution.BinomialDistribution;
import org.maxfactor.api.Cohorts;
import org.maxfactor.api.InputException;
import org.maxfactor.risk.factor.RateLaw;
import org.maxfactor.risk.numeric.BetaBell;
import org.maxfactor.risk.numeric.NormalScores;

/**
 * The law of the number M of events among n risks of one category.
 *
 * <p>M is at most k when Q lies below the (k + 1)-th smallest of n uniform variables, which has a beta law. So each
 * probability is one integral of Q's distribution function against a beta density, at the same cost for every n.
 */
public final class CountDistribution implements CountForecast {
    /** A probability this close to a level, in relative terms, reaches it: the rest is the integral's error. */
    static final double TIE = 1e-10;

    private final RateLaw rate;
    private final long exposed;

    CountDistribution(RateLaw rate, long exposed) {
        InputException.requireWithin("The number exposed", (double) exposed, 0, Cohorts.MAX_EXPOSED);
        this.rate = rate;
        this.exposed = exposed;
    }

    /**
     * A range of counts.
     *
     * @param lower the smallest count in the range
     * @param upper the largest count in the range
     * @param coverage the probability of the range; at least the level asked for, and more where counts are few
     */
    public record Interval(long lower, long upper, double coverage) {
        /** Returns whether a count lies in the range. */
        public boolean contains(long events) {
            return events >= lower && events <= upper;
        }
    }

    /** Returns the number of risks. */
    public long exposed() {
        return exposed;
    }

    @Override
    public double exposure() {
        return (double) exposed;
    }

    /** Returns the expected number of events. */
    @Override
    public double mean() {
        return (double) exposed * rate.mean();
    }

    /** Returns the standard deviation of the number of events. */
    @Override
    public double standardDeviation() {
        double n = (double) exposed;
        double spread = rate.standardDeviation();
        return Math.sqrt(n * rate.mean(true) * rate.mean(false) + n * Math.max(0, n - 1) * spread * spread);
    }

    /** Returns P(M = events). */
    public double probability(long events) {
        if (events < 0 || events > exposed) {
            return 0;
        }
        if (events == 0 || events == exposed) {
            return events == 0 ? cdf(0) : exceedance(events - 1);
        }
        if (rate.isConstant()) {
            return binomial().probability((int) events);
        }
        // The difference of two neighbouring beta densities, taken under the integral where it does not cancel.
        boolean upper = (double) events > (double) exposed * rate.median();
        double odds = Math.log((double) events / (double) (exposed - events));
        return Math.max(0, integrate(events, upper, y -> (upper ? 1 : -1) * Math.expm1(odds - y), 2));
    }

    /** Returns P(M &le; events). */
    @Override
    public double cdf(long events) {
        return tail(events, false);
    }

    /** Returns P(M &gt; events). */
    @Override
    public double exceedance(long events) {
        return tail(events, true);
    }

    /** Returns the smallest count k with P(M &le; k) &ge; level. */
    @Override
    public long quantile(double level) {
        InputException.requireLevel("The level", level);
        return new Search(Math.min(level, 1 - level), level > 0.5).run();
    }

    /** Returns the prediction interval that leaves at most half of 1 - level on each side. */
    @Override
    public Interval interval(double level) {
        double side = (1 - InputException.requireLevel("The level", level)) / 2;
        Search low = new Search(side, false);
        Search high = new Search(side, true);
        long lower = low.run();
        long upper = high.run();
        return new Interval(lower, upper, 1 - low.tailAt(lower - 1) - high.tailAt(upper));
    }

    private double tail(long events, boolean upper) {
        if (events < 0 || events >= exposed) {
            return (events < 0) == upper ? 1 : 0;
        }
        if (rate.isConstant()) {
            return upper
                    ? binomial().survivalProbability((int) events)
                    : binomial().cumulativeProbability((int) events);
        }
        return Math.min(1, integrate(events, upper, y -> 1, 1));
    }

    private BinomialDistribution binomial() {
        return BinomialDistribution.of((int) exposed, rate.mean());
    }

    /** Integrates a tail of Q, times a factor, against the beta density of order events + 1, in the logit. */
    private double integrate(long events, boolean upper, DoubleUnaryOperator factor, double reach) {
        BetaBell bell = new BetaBell(events, exposed, reach);
        DoubleUnaryOperator weight = y -> bell.height(y) * factor.applyAsDouble(y);
        return bell.peak() * rate.integrateBell(weight, upper, bell.from, bell.to, bell.mode, bell.width);
    }

    /** The search for the first count at which one tail passes a probability: secant steps inside a bracket. */
    private final class Search {
        private static final int SECANT_STEPS = 8;

        private final double probability;
        private final boolean upper;
        private final Map<Long, Double> tails = new HashMap<>();

        Search(double probability, boolean upper) {
            this.probability = probability;
            this.upper = upper;
        }

        double tailAt(long events) {
            return tails.computeIfAbsent(events, k -> tail(k, upper));
        }

        long run() {
            double target = score(probability);
            double guess = rough(target) - 0.5;
            double slope = (rough(target + 0.1) - rough(target - 0.1)) / 0.2;
            long below = -1;
            long reached = exposed;
            long last = 0;
            for (int step = 0; reached - below > 1; step++) {
                boolean bisect = step >= SECANT_STEPS && step % 3 != 0;
                long events = bisect ? (below + reached) / 2 : (long) Math.ceil(guess);
                events = Math.max(below + 1, Math.min(reached - 1, events));
                double tail = tailAt(events);
                if (upper ? tail <= probability * (1 + TIE) : tail >= probability * (1 - TIE)) {
                    reached = events;
                } else {
                    below = events;
                }
                if (step > 0) {
                    double secant = (double) (events - last) / (score(tail) - score(tailAt(last)));
                    slope = secant > 0 && Double.isFinite(secant) ? secant : 4 * slope + 1;
                }
                guess = (double) events + slope * (target - score(tail));
                last = events;
            }
            return reached;
        }

        private double score(double tail) {
            return (upper ? -1 : 1) * NormalScores.ofProbability(tail);
        }

        /** Adds the spread of Q and the binomial spread as if both were normal. */
        private double rough(double score) {
            double n = (double) exposed;
            double q = rate.roughQuantile(score);
            double median = rate.median();
            double binomial = score * Math.sqrt(n * q * (1 - q));
            return n * median + Math.copySign(Math.hypot(n * (q - median), binomial), score);
        }
    }
}
