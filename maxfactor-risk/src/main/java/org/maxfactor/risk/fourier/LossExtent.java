package org.maxfactor.risk.fourier;

import java.util.List;
import org.maxfactor.risk.portfolio.Pools;
import org.maxfactor.risk.portfolio.ResolvedPortfolio;
import org.maxfactor.risk.portfolio.Segment;

/** The sizes that decide a portfolio's lattices. */
public final class LossExtent {
    /** Each window reaches this far into the one above, so that they can be joined where both are sound. */
    public static final double OVERLAP = 1.1;

    /** No lattice blurs the smallest loss to below this part of it. */
    private static final double BLUR_MARGIN = 0.8;

    /** So many windows span losses from 1 to 1e36. */
    private static final int MOST_WINDOWS = 60;

    /** The most units into which the smallest loss is divided. */
    private static final double FINEST = 1 << 20;

    private static final double ROUNDING = 2e-15;
    private static final double LOG_ODDS = 31;

    /** The smallest loss of one event. */
    public final double smallest;

    /** A loss that is exceeded with a probability below about 1e-13. */
    public final double bound;

    private final ResolvedPortfolio book;

    public LossExtent(ResolvedPortfolio book) {
        this.book = book;
        smallest = book.segments.stream()
                .filter(s -> s.size() > 0)
                .mapToDouble(s -> s.losses[0])
                .min()
                .orElseThrow();
        bound = Math.max(smallest, bound(book, Pools.of(book, 0.01 * book.mean / Math.max(1, book.events), 0.2)));
    }

    /** Returns the largest amount of which every loss up to a limit is a multiple, or 0 if there is none of any use. */
    public double unit(double limit) {
        double parts = 1;
        for (Segment segment : book.segments) {
            for (double loss : segment.losses) {
                parts *= loss > limit ? 1 : denominator(loss / smallest * parts, FINEST / parts);
                if (parts > FINEST) {
                    return 0;
                }
            }
        }
        return smallest / parts;
    }

    /**
     * Returns the step in which the losses up to a limit mainly move, if it is too fine to show at a resolution, and
     * otherwise 0. It is their unit, or a loss that most of them share.
     */
    public double hiddenStep(double resolution, double limit) {
        double candidate = 0;
        double lead = 0;
        double hidden = 0;
        double all = 0;
        for (Segment segment : book.segments) {
            for (int row = 0; row < segment.size(); row++) {
                double loss = segment.losses[row];
                double votes = loss <= limit ? segment.amount(row) * segment.mean(row) : 0;
                all += votes;
                if (loss < resolution) {
                    hidden += votes;
                    lead += loss == candidate ? votes : -votes;
                    candidate = lead < 0 ? loss : candidate;
                    lead = Math.abs(lead);
                }
            }
        }
        double unit = unit(hidden > all / 2 ? resolution : limit);
        return Math.max(lead > all / 2 ? candidate : 0, unit < resolution ? unit : 0);
    }

    /** Returns the denominator of a ratio, from its continued fraction; one above the limit if it has none. */
    private static double denominator(double ratio, double limit) {
        double previous = 0;
        double current = 1;
        double rest = ratio - Math.floor(ratio);
        while (current <= limit
                && Math.abs(ratio * current - Math.rint(ratio * current)) > ROUNDING * ratio * current) {
            double term = Math.floor(1 / rest);
            rest = 1 / rest - term;
            double next = term * current + previous;
            previous = current;
            current = next;
        }
        return current;
    }

    /** Returns Chernoff's bound when every category's factor is at its extreme. */
    private static double bound(ResolvedPortfolio book, List<Pools> pools) {
        List<double[]> probabilities = pools.stream()
                .map(p -> p.probabilities(p.segment.coupling.extreme(book.global)))
                .toList();
        double best = book.total;
        double previous = Double.POSITIVE_INFINITY;
        for (double rate = LOG_ODDS / book.total; rate * best < 1e9; rate *= 1.5) {
            double logMoment = 0;
            for (int r = 0; r < pools.size(); r++) {
                for (int g = 0; g < probabilities.get(r).length; g++) {
                    Pools.Pool pool = pools.get(r).list.get(g);
                    double p = probabilities.get(r)[g];
                    double exponent = rate * pool.loss();
                    double one = exponent < 500 ? Math.log1p(p * Math.expm1(exponent)) : exponent;
                    logMoment += p == 0 ? 0 : (double) pool.count() * one;
                }
            }
            double bound = (logMoment + LOG_ODDS) / rate;
            if (bound >= previous) {
                break;
            }
            previous = bound;
            best = Math.min(best, 1.02 * bound);
        }
        return best;
    }

    /** Returns whether, on any lattice, nothing but a loss of 0 lies below this one. */
    boolean isBelowSmallest(double loss) {
        return loss < BLUR_MARGIN * smallest;
    }

    /** Returns whether the window of this index, which starts at {@code lower}, needs none below it. */
    public boolean isLastWindow(int index, double lower) {
        return isBelowSmallest(lower) || index == MOST_WINDOWS;
    }
}
