package org.maxfactor.risk.enumeration;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.maxfactor.risk.fourier.LossExtent;
import org.maxfactor.risk.portfolio.ResolvedPortfolio;
import org.maxfactor.risk.portfolio.Segment;

/** A portfolio cut in two: a few rows that dwarf the others, and the rest. */
public record LargeRows(ResolvedPortfolio large, ResolvedPortfolio rest, double restBound) {
    /** The most rows that are tried, and their most outcomes. Each outcome takes about a millisecond. */
    private static final int MOST_ROWS = 32;

    private static final int MOST_OUTCOMES = 1024;

    /** The most outcomes that one loss can come from. Each takes an inversion of its own. */
    private static final int MOST_OVERLAP = 8;

    /** A row below this part of the rest's mean loss leaves no lump that a window cannot resolve. */
    private static final double PART_OF_MEAN = 0.25;

    /** A row dwarfs the rest if it is so many times the next one, or this part of all that the rest may lose. */
    private static final double GAP = 4;

    private static final double PART_OF_BOUND = 0.25;

    /** Returns the cut with the most large rows, if any rows are large. */
    public static Optional<LargeRows> of(ResolvedPortfolio book) {
        int[] sizes = book.segments.stream().mapToInt(Segment::size).toArray();
        List<Cut> cuts = new ArrayList<>();
        double mean = book.mean;
        int r = withLargestRow(book, sizes);
        for (int taken = 0; taken < MOST_ROWS; taken++) {
            Segment segment = book.segments.get(r);
            int row = --sizes[r];
            mean -= segment.amount(row) * segment.mean(row);
            r = withLargestRow(book, sizes);
            if (r < 0) {
                break;
            }
            double loss = segment.losses[row];
            double next = book.segments.get(r).losses[sizes[r] - 1];
            if (loss > next && loss >= PART_OF_MEAN * mean) {
                cuts.add(0, new Cut(book, sizes.clone(), loss, next));
            }
        }
        return cuts.stream().flatMap(cut -> cut.ifUseful().stream()).findFirst();
    }

    /** Returns the segment whose last remaining row is the largest, or -1 if no row remains. */
    private static int withLargestRow(ResolvedPortfolio book, int[] sizes) {
        int best = -1;
        double largest = 0;
        for (int r = 0; r < sizes.length; r++) {
            if (sizes[r] > 0 && book.segments.get(r).losses[sizes[r] - 1] > largest) {
                best = r;
                largest = book.segments.get(r).losses[sizes[r] - 1];
            }
        }
        return best;
    }

    /** A candidate: so many rows of each segment stay, and the losses on either side of the cut are these. */
    private static final class Cut {
        private final ResolvedPortfolio book;
        private final int[] sizes;
        private final double above;
        private final double below;

        Cut(ResolvedPortfolio book, int[] sizes, double above, double below) {
            this.book = book;
            this.sizes = sizes;
            this.above = above;
            this.below = below;
        }

        Optional<LargeRows> ifUseful() {
            ResolvedPortfolio large = part(true);
            Outcomes outcomes = new Outcomes(large.segments);
            if (outcomes.count() > MOST_OUTCOMES) {
                return Optional.empty();
            }
            ResolvedPortfolio rest = part(false);
            double bound = new LossExtent(rest).bound;
            double[] losses = outcomes.losses();
            Arrays.sort(losses);
            boolean apart = IntStream.range(MOST_OVERLAP, losses.length)
                    .allMatch(o -> losses[o] - losses[o - MOST_OVERLAP] > bound);
            return apart && rest.mean > 0 && (above >= GAP * below || above >= PART_OF_BOUND * bound)
                    ? Optional.of(new LargeRows(large, rest, bound))
                    : Optional.empty();
        }

        private ResolvedPortfolio part(boolean large) {
            return book.with(IntStream.range(0, sizes.length)
                    .mapToObj(r -> {
                        Segment segment = book.segments.get(r);
                        return large ? segment.rows(sizes[r], segment.size()) : segment.rows(0, sizes[r]);
                    })
                    .toList());
        }
    }
}
