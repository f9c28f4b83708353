package org.maxfactor.risk.fourier;

import java.util.Arrays;
import org.maxfactor.risk.allocation.PoolAllocation;
import org.maxfactor.risk.allocation.Shares;
import org.maxfactor.risk.law.DiscreteLossDistribution;
import org.maxfactor.risk.numeric.Vectors;
import org.maxfactor.risk.portfolio.ResolvedPortfolio;
import org.maxfactor.risk.portfolio.Segment;

/** The rows' parts in the expected shortfall on one window, and their errors. */
public final class WindowAllocation {
    /** A row of up to so many grains cannot move an outcome across the value at risk on a lattice that rounds. */
    private static final double UNRESOLVED_GRAINS = 4;

    private WindowAllocation() {}

    /** Returns the rows' parts, which sum to the window's shortfall. */
    public static Shares of(ResolvedPortfolio book, Window window, double level) {
        Shares shares = new Shares(book.portfolio.rows().size());
        DiscreteLossDistribution law = window.law();
        Lattice lattice = window.lattice();
        double point = law.pointAt(level);
        if (point == 0) {
            // The worst outcomes include every one with a loss.
            Vectors.add(shares.parts, 1 / (1 - level), book.meanLosses());
        } else {
            addTail(shares, window, lattice, law, level);
            if (lattice.kind() == Lattice.Kind.SPLIT || lattice.kind() == Lattice.Kind.BLURRED) {
                addRounding(shares, book, window, level);
            }
            // A row has its event in only a part of the doubtful mass, and roughness goes with the root of that part.
            double doubt = window.probabilityError(point) / (1 - level);
            Arrays.setAll(
                    shares.errors,
                    i -> shares.errors[i] + doubt * Math.sqrt(shares.parts[i]) * Math.sqrt(book.amount(i)));
        }
        return shares.scaleTo(law.expectedShortfall(level), book::amount);
    }

    /**
     * Adds the errors of a lattice that rounds: what half the resolution changes, and for a small row its part in the
     * mass that lies too close to the value at risk for either resolution.
     */
    private static void addRounding(Shares shares, ResolvedPortfolio book, Window window, double level) {
        Window.Source source = window.source().orElseThrow();
        Inversion half = Inversion.of(window.lattice().halved(), 0, source.plan(), source.pools());
        Shares coarse = new Shares(shares.parts.length);
        addTail(coarse, window, half.lattice, half.law, level);
        double near = window.massNear(window.law().valueAtRisk(level), window.grain()) / (1 - level);
        for (Segment segment : book.segments) {
            for (int row = 0; row < segment.size(); row++) {
                int i = segment.positions[row];
                boolean small = segment.losses[row] < UNRESOLVED_GRAINS * window.grain();
                double error = 2 * Math.abs(shares.parts[i] - coarse.parts[i]) + (small ? near * shares.parts[i] : 0);
                shares.errors[i] += Math.min(segment.amount(row), error);
            }
        }
    }

    private static void addTail(
            Shares shares, Window window, Lattice lattice, DiscreteLossDistribution law, double level) {
        Window.Source source = window.source().orElseThrow();

        PoolAllocation.fill(
                shares,
                source.pools(),
                level,
                probed -> CharacteristicFunction.of(lattice, source.plan().grid(), source.pools(), probed)
                        .eventsOutside(lattice.below(law, level)));
    }
}
