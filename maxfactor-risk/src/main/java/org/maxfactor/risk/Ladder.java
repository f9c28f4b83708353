package org.maxfactor.risk;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;

/**
 * The law of the uncertain rows' loss, as a sequence of windows on ever smaller losses.
 *
 * <p>If the losses' own unit fits a lattice, one exact window is all. Otherwise each window covers a factor of four to
 * eight, so the relative accuracy is the same for a loss of any size, and a huge exposure does not blur the small ones.
 * A window is computed when it is first needed, and does not depend on the others.
 */
final class Ladder implements LossLaw {
    private static final int MOST_RUNGS = 60;

    /** A probability below a window that no level can ask for. */
    private static final double NEGLIGIBLE = 1e-10;

    final Book book;
    private final Extent extent;
    private final List<Pools> outline;
    private final boolean quick;
    private final List<Rung> rungs = new ArrayList<>();

    Ladder(Book book, boolean quick) {
        this(book, Pools.outline(book), quick);
    }

    Ladder(Book book, List<Pools> outline, boolean quick) {
        this.quick = quick;
        this.book = book;
        this.outline = outline;
        extent = new Extent(book);
    }

    /** Returns the unit, if one exact window holds the whole law. */
    synchronized OptionalDouble unit() {
        return rung(0).lower == 0 ? OptionalDouble.of(extent.unit(Double.POSITIVE_INFINITY)) : OptionalDouble.empty();
    }

    @Override
    public Estimate valueAtRisk(double level) {
        return atLevel(level).valueAtRisk(level);
    }

    @Override
    public Estimate expectedShortfall(double level) {
        return atLevel(level).expectedShortfall(level);
    }

    @Override
    public Estimate exceedance(double loss) {
        return atLoss(loss).exceedance(loss);
    }

    @Override
    public double stopLoss(double retention) {
        return atLoss(retention).law().stopLoss(retention);
    }

    @Override
    public Shares shares(double level) {
        return Allocation.of(book, atLevel(level), level);
    }

    /** Returns the window that holds the value at risk. */
    private synchronized Window atLevel(double level) {
        int index = 0;
        while (!isLast(index) && !rung(index).holds(level)) {
            index++;
        }
        return rung(index).window();
    }

    /** Returns the window that holds a loss. */
    synchronized Window atLoss(double loss) {
        int index = 0;
        while (!isLast(index) && loss < rung(index).lower && rung(index).massBelow() > NEGLIGIBLE) {
            index++;
        }
        return rung(index).window();
    }

    @Override
    public synchronized StepLaw whole() {
        StepLaw law = rung(0).window().law();
        for (int index = 0; !isLast(index); index++) {
            double seam = rung(index).lower;
            if (rung(index).window().law().exceedance(0.95 * seam) > 1 - NEGLIGIBLE) {
                break;
            }
            law = law.below(seam, rung(index + 1).window().law());
        }
        return law;
    }

    /** Returns whether nothing but a loss of 0 lies below a rung, with a margin for the blur of the smallest loss. */
    private boolean isLast(int index) {
        return rung(index).lower < 0.8 * extent.smallest || index == MOST_RUNGS;
    }

    private Rung rung(int index) {
        if (index == rungs.size()) {
            double upper = index == 0 ? extent.bound : 1.1 * rungs.get(index - 1).lower;
            rungs.add(new Rung(book, extent, outline, upper, index > 0, quick));
        }
        return rungs.get(index);
    }
}
