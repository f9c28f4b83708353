package org.maxfactor.risk.fourier;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.maxfactor.risk.allocation.Shares;
import org.maxfactor.risk.law.DiscreteLossDistribution;
import org.maxfactor.risk.law.Estimate;
import org.maxfactor.risk.law.LossLaw;
import org.maxfactor.risk.portfolio.Pools;
import org.maxfactor.risk.portfolio.ResolvedPortfolio;

/**
 * The law of the uncertain rows' loss, as a sequence of windows on ever smaller losses.
 *
 * <p>If the losses' own unit fits a lattice, one exact window is all. Otherwise each window covers a factor of four to
 * eight, so the relative accuracy is the same for a loss of any size, and a huge exposure does not blur the small ones.
 * A window is computed when it is first needed, and does not depend on the others.
 */
public final class WindowedInversion implements LossLaw {

    /** A probability below a window that no level can ask for. */
    private static final double NEGLIGIBLE = 1e-10;

    /** Up to so many risks a period may well have no event, and the chance of that is quick to compute by itself. */
    private static final int FEW_RISKS = 5000;

    public final ResolvedPortfolio book;
    public final LossExtent extent;
    private final List<Pools> outline;
    private final boolean quick;
    private final List<WindowSolver> solvers = new ArrayList<>();
    private @Nullable WindowSolver belowSmallest;

    public WindowedInversion(ResolvedPortfolio book, boolean quick) {
        this(book, Pools.outline(book), quick);
    }

    public WindowedInversion(ResolvedPortfolio book, List<Pools> outline, boolean quick) {
        this.quick = quick;
        this.book = book;
        this.outline = outline;
        extent = new LossExtent(book);
    }

    /** Returns the unit, if one exact window holds the whole law. */
    public synchronized OptionalDouble unit() {
        return solver(0).lower == 0 ? OptionalDouble.of(extent.unit(Double.POSITIVE_INFINITY)) : OptionalDouble.empty();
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
        return WindowAllocation.of(book, atLevel(level), level);
    }

    /** Returns the window that holds the value at risk. */
    private synchronized Window atLevel(double level) {
        int index = 0;
        while (!isLast(index) && !solver(index).holds(level)) {
            index++;
        }
        return solver(index).window();
    }

    /** Returns the window that holds a loss. */
    public synchronized Window atLoss(double loss) {
        if (extent.isBelowSmallest(loss) && book.risks <= FEW_RISKS && unit().isEmpty()) {
            // Only the chance of no event counts here, for which an exact lattice of four points is enough.
            if (belowSmallest == null) {
                belowSmallest = new WindowSolver(book, extent, outline, extent.smallest / 4, true, quick);
            }
            return belowSmallest.window();
        }
        int index = 0;
        while (!isLast(index) && loss < solver(index).lower && solver(index).massBelow() > NEGLIGIBLE) {
            index++;
        }
        return solver(index).window();
    }

    @Override
    public synchronized DiscreteLossDistribution whole() {
        DiscreteLossDistribution law = solver(0).window().law();
        for (int index = 0; !isLast(index); index++) {
            double seam = solver(index).lower;
            if (solver(index).window().law().exceedance(0.95 * seam) > 1 - NEGLIGIBLE) {
                break;
            }
            law = law.below(seam, solver(index + 1).window().law());
        }
        return law;
    }

    private boolean isLast(int index) {
        return extent.isLastWindow(index, solver(index).lower);
    }

    private WindowSolver solver(int index) {
        if (index == solvers.size()) {
            double upper = index == 0 ? extent.bound : LossExtent.OVERLAP * solvers.get(index - 1).lower;
            solvers.add(new WindowSolver(book, extent, outline, upper, index > 0, quick));
        }
        return solvers.get(index);
    }
}
