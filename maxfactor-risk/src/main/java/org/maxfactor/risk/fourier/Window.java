package org.maxfactor.risk.fourier;

import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.maxfactor.risk.law.DiscreteLossDistribution;
import org.maxfactor.risk.law.Estimate;
import org.maxfactor.risk.portfolio.Pools;
import org.maxfactor.risk.quadrature.QuadraturePlan;

/**
 * The loss distribution on one lattice.
 *
 * @param source what the law was computed from, if the losses are fixed
 * @param checks what a coarser resolution and, last, a wider quadrature make of it
 * @param meanError the relative error of the mean as the quadrature sees it
 * @param grain how far a quantile may be off for a reason that no check shows
 */
public record Window(
        Lattice lattice,
        Optional<Source> source,
        DiscreteLossDistribution law,
        List<Check> checks,
        double meanError,
        double grain) {

    /** What the rounding errors of a transform and the ends of the factors' ranges leave of a probability's accuracy. */
    private static final double NOISE = 1e-12;

    /** So many of the shortest waves on each side of a loss show how rough the law is there. */
    private static final int NEARBY = 4;

    /** Creates a window whose allocation is its maker's own business. */
    public Window(Lattice lattice, DiscreteLossDistribution law, List<Check> checks, double meanError, double grain) {
        this(lattice, Optional.empty(), law, checks, meanError, grain);
    }

    /** The nodes and the pools of a transform. */
    public record Source(QuadraturePlan plan, List<Pools> pools) {}

    /** Two laws that differ in one respect of their computation. */
    public record Check(DiscreteLossDistribution fine, DiscreteLossDistribution coarse) {}

    public Estimate valueAtRisk(double level) {
        double quantile = law.valueAtRisk(level);
        double error = Math.max(error(other -> other.valueAtRisk(level)), sensitivity(level));
        boolean rounded = lattice.kind() != Lattice.Kind.EXACT && quantile > 0;
        return new Estimate(quantile, error + (rounded ? grain + meanError * quantile : 0));
    }

    public Estimate expectedShortfall(double level) {
        double shortfall = law.expectedShortfall(level);
        return new Estimate(
                shortfall,
                error(other -> other.expectedShortfall(level))
                        + meanError * shortfall
                        + (lattice.kind() == Lattice.Kind.SPLIT ? grain / 4 : 0));
    }

    /** Returns P(L &gt; loss). Its error includes the mass that lies too close to the loss to tell its side. */
    public Estimate exceedance(double loss) {
        double unresolved = massNear(loss, grain);
        if (lattice.kind() == Lattice.Kind.SPLIT) {
            // An even density is interpolated rightly, so only a lump counts: what the surroundings do not explain.
            double surroundings = (massNear(loss, 3 * grain) - unresolved) / 2;
            unresolved = Math.abs(unresolved - surroundings);
        }
        return new Estimate(survival(law, loss), probabilityError(loss) + unresolved);
    }

    /**
     * Returns the error of P(L &gt; loss) that the checks show. A lumpy law is rough on every scale, and two resolutions
     * may cross by chance. So their largest difference nearby counts, and twice, for the scales that neither resolves.
     */
    public double probabilityError(double loss) {
        double floor = NOISE + lattice.aliasing() * law.exceedance(lattice.period());
        if (lattice.kind() == Lattice.Kind.EXACT) {
            return quadratureError(loss) + floor;
        }
        double resolution = lattice.period() / lattice.frequencies();
        double largest = 0;
        for (int step = -NEARBY; step <= NEARBY; step++) {
            double near = Math.max(0, loss + step * resolution);
            largest = Math.max(largest, error(other -> survival(other, near)));
        }
        return 2 * largest + floor;
    }

    /** Returns the probability of a positive loss within a distance of this one. */
    double massNear(double loss, double distance) {
        return Math.max(0, survival(law, Math.max(0, loss - distance)) - survival(law, loss + distance));
    }

    /** Returns how far a wider quadrature moves P(L &gt; loss). */
    private double quadratureError(double loss) {
        Check check = checks.get(checks.size() - 1);
        return Math.abs(check.fine.exceedance(loss) - check.coarse.exceedance(loss));
    }

    /** Splitting makes each step of the survival function the true one's mean over that step, so it is interpolated. */
    private double survival(DiscreteLossDistribution of, double loss) {
        return lattice.kind() == Lattice.Kind.SPLIT ? of.exceedance(loss, of.stepAt(loss)) : of.exceedance(loss);
    }

    /**
     * Returns how far the value at risk moves if the probabilities are off by as much as the quadrature's check says.
     * That is far where the level falls at the edge of a gap between possible losses.
     */
    private double sensitivity(double level) {
        double point = law.pointAt(level);
        double doubt = Math.max(quadratureError(point), quadratureError(Math.max(0, point - lattice.unit())));
        return law.valueAtRisk(level + doubt) - law.valueAtRisk(level - doubt);
    }

    /** Returns the estimated numerical error of a measure, leaving out the grain. */
    private double error(ToDoubleFunction<DiscreteLossDistribution> measure) {
        return checks.stream()
                .mapToDouble(check -> Math.abs(measure.applyAsDouble(check.fine) - measure.applyAsDouble(check.coarse)))
                .sum();
    }
}
