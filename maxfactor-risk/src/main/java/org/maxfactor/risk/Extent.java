package org.maxfactor.risk;

import java.util.List;

/**
 * The sizes that decide a portfolio's lattices.
 *
 * @param smallest the smallest loss of one event
 * @param unit the largest amount of which every loss is a multiple, or 0 if there is none of any use
 * @param common a loss that most events share, or 0
 * @param bound a loss that is exceeded with a probability below about 1e-13
 */
record Extent(double smallest, double unit, double common, double bound) {
    /** The most units into which the smallest loss is divided. */
    private static final double FINEST = 1 << 20;

    private static final double ROUNDING = 2e-15;
    private static final double LOG_ODDS = 31;

    static Extent of(Book book) {
        double smallest =
                book.segments.stream().mapToDouble(s -> s.losses[0]).min().orElseThrow();
        double unit = unit(book, smallest);
        double bound = bound(book, Pools.of(book, 0.01 * book.mean / Math.max(1, book.events), 0.2));
        return new Extent(smallest, unit, commonLoss(book), Math.max(smallest, bound));
    }

    /** Returns the largest step, below a resolution, in which the loss mainly moves. */
    double stepBelow(double resolution) {
        return common > 0 && common < resolution ? common : unit < resolution ? unit : 0;
    }

    private static double unit(Book book, double smallest) {
        double parts = 1;
        for (Segment segment : book.segments) {
            for (double loss : segment.losses) {
                parts *= denominator(loss / smallest * parts, FINEST / parts);
                if (parts > FINEST) {
                    return 0;
                }
            }
        }
        return smallest / parts;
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

    /** Returns the loss that accounts for most of the expected loss, by a majority vote, or 0 if none does. */
    private static double commonLoss(Book book) {
        double candidate = 0;
        double lead = 0;
        for (Segment segment : book.segments) {
            for (int row = 0; row < segment.size(); row++) {
                double votes = segment.amount(row) * segment.mean(row);
                lead += segment.losses[row] == candidate ? votes : -votes;
                if (lead < 0) {
                    candidate = segment.losses[row];
                    lead = -lead;
                }
            }
        }
        return lead > 0.5 * book.mean ? candidate : 0;
    }

    /** Returns Chernoff's bound when every category's factor is at its extreme. */
    private static double bound(Book book, List<Pools> pools) {
        List<double[]> probabilities = pools.stream()
                .map(p -> p.probabilities(new Coupling(p.segment, book.held).extreme()))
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
}
