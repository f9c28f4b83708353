package org.maxfactor.risk.portfolio;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * A segment's rows, merged into pools of equal risks. Rows merge while their losses are close and their pds are in one
 * class. The pool keeps their expected loss, and through its count very nearly their sum of squared losses. So large
 * rows stay alone, and the number of pools hardly grows with the number of rows.
 */
public final class Pools {
    /** Within this width in the logit of pd, rows ask for much the same nodes. */
    private static final double OUTLINE_CLASS_WIDTH = 0.5;

    public final Segment segment;
    public final List<Pool> list = new ArrayList<>();
    private final double spread;
    private final double classWidth;

    /**
     * Equal risks that stand for some rows.
     *
     * @param pd the rows' own pd at the baseline, or NaN
     * @param farLoss of the rows' losses, the one furthest from the pool's
     * @param farPd of the rows' pds, the one furthest from the pool's
     */
    public record Pool(long count, double loss, double location, double pd, double farLoss, double farPd) {}

    /**
     * Merges the rows.
     *
     * @param spread the root of the largest sum of squared deviations of a pool's losses; 0 merges equal losses only
     * @param classWidth the width of a class in the logit of pd; 0 merges equal pds only
     */
    public Pools(Segment segment, double spread, double classWidth) {
        this.segment = segment;
        this.spread = spread;
        this.classWidth = segment.knots.interpolates() ? classWidth : 0;
        for (Merger merger : merge(new int[segment.size()])) {
            list.add(merger.pool(segment.knots));
        }
    }

    /** Returns the pools of each segment. */
    public static List<Pools> of(ResolvedPortfolio book, double spread, double classWidth) {
        return book.segments.stream()
                .map(segment -> new Pools(segment, spread, classWidth))
                .toList();
    }

    /** Returns a few pools for each segment, which are enough to place a quadrature's nodes. */
    public static List<Pools> outline(ResolvedPortfolio book) {
        return of(book, Double.POSITIVE_INFINITY, OUTLINE_CLASS_WIDTH);
    }

    /** Returns the index of each row's pool. */
    public int[] membership() {
        int[] poolOfRow = new int[segment.size()];
        merge(poolOfRow);
        return poolOfRow;
    }

    /** Returns each pool's event probability when the category's combined factor is x. */
    public double[] probabilities(double x) {
        return probabilities(list, x);
    }

    /** Returns the same for any pools of this segment. */
    public double[] probabilities(List<Pool> pools, double x) {
        double[] probabilities = new double[pools.size()];
        for (int g = 0; g < probabilities.length; g++) {
            double location = pools.get(g).location;
            probabilities[g] = g > 0 && location == pools.get(g - 1).location
                    ? probabilities[g - 1]
                    : segment.probability(location, x);
        }
        return probabilities;
    }

    /** Returns how many complex products one value of the characteristic function takes. */
    public int products() {
        return list.stream().mapToInt(pool -> Long.bitCount(pool.count)).sum() + bits();
    }

    /** Returns the number of binary digits of the largest count. */
    public int bits() {
        return bits(list);
    }

    /** Returns the same for any pools. */
    public static int bits(List<Pool> pools) {
        return Long.SIZE
                - Long.numberOfLeadingZeros(
                        pools.stream().mapToLong(Pool::count).max().orElse(0));
    }

    private List<Merger> merge(int[] poolOfRow) {
        List<Merger> mergers = new ArrayList<>();
        Map<Double, Merger> open = new HashMap<>();
        Merger merger = null;
        double lastClass = 0;
        for (int row = 0; row < poolOfRow.length; row++) {
            double pd = segment.pds[row];
            double pdClass = classWidth == 0 || Double.isNaN(pd) ? pd : Math.floor(segment.logits[row] / classWidth);
            if (Double.compare(pdClass, lastClass) != 0) {
                merger = open.get(pdClass);
                lastClass = pdClass;
            }
            double count = (double) segment.counts[row];
            if (merger == null || merger.squaresWith(count, segment.losses[row]) > spread * spread) {
                merger = new Merger(mergers.size(), segment.losses[row], pd);
                mergers.add(merger);
                open.put(pdClass, merger);
            }
            merger.add(count, segment.losses[row], pd);
            poolOfRow[row] = merger.index;
        }
        return mergers;
    }

    /** The running sums of a pool's rows. */
    private static final class Merger {
        private final int index;
        private final double firstLoss;
        private double lastLoss;
        private double lowPd;
        private double highPd;
        private double count;
        private double mean;
        private double squares;
        private double expected;

        Merger(int index, double loss, double pd) {
            this.index = index;
            firstLoss = loss;
            mean = loss;
            lowPd = pd;
            highPd = pd;
        }

        double squaresWith(double more, double loss) {
            double deviation = Math.abs(loss - mean) <= 1e-14 * loss ? 0 : loss - mean;
            return squares + deviation * deviation * count * more / (count + more);
        }

        void add(double more, double loss, double pd) {
            squares = squaresWith(more, loss);
            count += more;
            mean += (loss - mean) * more / count;
            expected += more * loss * pd;
            lastLoss = loss;
            lowPd = Math.min(lowPd, pd);
            highPd = Math.max(highPd, pd);
        }

        Pool pool(PdLocationTable knots) {
            double risks = Math.max(1, Math.rint(count / (1 + squares / mean / mean / count)));
            double loss = risks == count ? mean : mean * count / risks;
            double pd = Math.max(lowPd, Math.min(highPd, expected / (mean * count)));
            return new Pool(
                    (long) risks,
                    loss,
                    knots.locationOf(pd),
                    pd,
                    loss - firstLoss > lastLoss - loss ? firstLoss : lastLoss,
                    pd - lowPd > highPd - pd ? lowPd : highPd);
        }
    }
}
