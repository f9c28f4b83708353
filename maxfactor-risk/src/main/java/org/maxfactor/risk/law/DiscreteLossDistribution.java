package org.maxfactor.risk.law;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.maxfactor.risk.numeric.Amounts;
import org.maxfactor.risk.numeric.Numerics;

/**
 * A loss distribution on finitely many points, held as its survival function and its stop-loss premiums. It may stop
 * before the largest loss: the premium at its last point then stands for the rest.
 */
public final class DiscreteLossDistribution {
    /** A probability this close to 1 - level, in relative terms, reaches it: the rest is the quadrature's error. */
    public static final double TIE = 1e-8;

    /** Smaller probabilities are rounding noise. */
    private static final double NOISE = 1e-14;

    private final double[] losses;
    private final double[] survival;
    private final double[] premiums;

    /** The width of the cell over which a point's mass is spread, if the law is continuous; otherwise 0. */
    private final double cell;

    /** Takes over the arrays. Noise that makes the survival function rise is averaged away, which keeps the mean. */
    public DiscreteLossDistribution(double[] losses, double[] survival, double lastPremium, double cell) {
        this.losses = losses;
        this.survival = survival;
        this.cell = cell;
        makeFalling();
        int last = losses.length - 1;
        premiums = new double[losses.length];
        premiums[last] = lastPremium;
        for (int j = last - 1; j >= 0; j--) {
            premiums[j] = premiums[j + 1] + survival[j] * width(j);
        }
    }

    /** Returns the law that follows a finer one up to a seam, and this one from there on. It has the finer one's mean. */
    public DiscreteLossDistribution below(double seam, DiscreteLossDistribution finer) {
        int fine = finer.indexOf(seam) + 1;
        int coarse = Math.min(losses.length - 1, indexOf(finer.losses[fine - 1]) + 2);
        double[] joinedLosses = join(finer.losses, fine, losses, coarse);
        double[] joinedSurvival = join(finer.survival, fine, survival, coarse);
        joinedSurvival[fine - 1] =
                (finer.premiums[fine - 1] - premiums[coarse]) / (losses[coarse] - finer.losses[fine - 1]);
        return new DiscreteLossDistribution(joinedLosses, joinedSurvival, premiums[losses.length - 1], 0);
    }

    public double exceedance(double loss) {
        return exceedance(loss, cell);
    }

    /** Returns P(L &gt; loss) if each point's mass is spread over a cell of this width, which is 0 or the unit. */
    public double exceedance(double loss, double cell) {
        if (loss < 0) {
            return 1;
        }
        int j = indexOf(loss - cell / 2);
        if (cell == 0 || j == 0 || j == losses.length - 1) {
            return survival[indexOf(loss + Amounts.SAME * loss)];
        }
        double fraction = (loss - cell / 2 - losses[j]) / cell;
        return survival[j] + fraction * (survival[j + 1] - survival[j]);
    }

    public double stopLoss(double retention) {
        int j = indexOf(retention);
        return Math.max(0, premiums[j] - (retention < 0 ? 1 : survival[j]) * (retention - losses[j]));
    }

    /** Returns the point at which the value at risk lies. */
    public double pointAt(double level) {
        return losses[quantileIndex(level)];
    }

    /** Returns the distance from the point at or below a loss to the next one, or to the one before if it is the last. */
    public double stepAt(double loss) {
        return width(Math.min(losses.length - 2, indexOf(loss)));
    }

    /** Returns the fraction of that point's mass that lies below the level. */
    public double fractionAt(double level) {
        int j = quantileIndex(level);
        double before = j == 0 ? 1 : survival[j - 1];
        return before > survival[j] ? Math.min(1, (before - (1 - level)) / (before - survival[j])) : 1;
    }

    public double valueAtRisk(double level) {
        double point = pointAt(level);
        return point == 0 ? 0 : point + cell * (fractionAt(level) - 0.5);
    }

    public double expectedShortfall(double level) {
        int j = quantileIndex(level);
        return Math.max(valueAtRisk(level), losses[j] + premiums[j] / Math.max(1 - level, survival[j]));
    }

    /**
     * Returns the largest difference from another law on the same points, from a loss upwards. It is relative to the
     * probability, or if {@code sideways} roughly the relative distance between the quantiles.
     */
    public double distance(DiscreteLossDistribution other, double from, boolean sideways) {
        double largest = 0;
        for (int j = indexOf(from); j < losses.length; j++) {
            double scale = survival[j] + 1e-5;
            if (sideways) {
                scale = 0.1 * scale + (j == 0 ? 0 : losses[j] * (survival[j - 1] - survival[j]) / width(j - 1));
            }
            largest = Math.max(largest, Math.abs(survival[j] - other.survival[j]) / scale);
        }
        return largest;
    }

    /** Returns the largest relative difference of another law's survival function, where that is above a floor. */
    public double relativeDistance(DiscreteLossDistribution other, double floor) {
        double largest = 0;
        for (int j = 0; j < losses.length; j++) {
            largest = Math.max(largest, Math.abs(survival[j] - other.survival[j]) / (survival[j] + floor));
        }
        return largest;
    }

    /** Makes the caller's own form of a point. */
    public interface PointMaker<T> {
        T of(double loss, double probability, double exceedance);
    }

    /** Returns the points that have mass, moved by an offset. */
    public <T> List<T> points(double offset, PointMaker<T> maker) {
        List<T> points = new ArrayList<>();
        double before = 1;
        for (int j = 0; j < losses.length && before > 0; j++) {
            double after = survival[j] < NOISE || j == losses.length - 1 ? 0 : survival[j];
            if (before - after > NOISE || after == 0) {
                points.add(maker.of(Amounts.tidy(offset + losses[j]), before - after, after));
                before = after;
            }
        }
        return List.copyOf(points);
    }

    /** Returns the largest probability of a greater loss at which a level is reached. */
    public static double allowed(double level) {
        return (1 - level) + TIE * Math.min(level, 1 - level);
    }

    private int quantileIndex(double level) {
        double allowed = allowed(level);
        return Math.min(losses.length - 1, Numerics.firstWhere(losses.length, j -> survival[j] <= allowed));
    }

    /** Returns the last point that is not above a loss, or the first if all are. */
    private int indexOf(double loss) {
        return Math.max(0, Numerics.firstWhere(losses.length, j -> losses[j] > loss) - 1);
    }

    private double width(int j) {
        return losses[j + 1] - losses[j];
    }

    /** Pools adjacent violators, weighted by the widths of their steps. */
    private void makeFalling() {
        int last = losses.length - 1;
        int[] starts = new int[losses.length + 1];
        double[] values = new double[losses.length];
        int blocks = 0;
        for (int j = 0; j < last; j++) {
            starts[blocks] = j;
            values[blocks] = survival[j];
            while (blocks > 0 && values[blocks - 1] < values[blocks]) {
                double share = (losses[j + 1] - losses[starts[blocks]]) / (losses[j + 1] - losses[starts[blocks - 1]]);
                values[blocks - 1] += share * (values[blocks] - values[blocks - 1]);
                blocks--;
            }
            blocks++;
        }
        starts[blocks] = last;
        for (int b = 0; b < blocks; b++) {
            Arrays.fill(survival, starts[b], starts[b + 1], Math.max(0, Math.min(1, values[b])));
        }
        survival[last] = Math.max(0, Math.min(survival[last], last == 0 ? 1 : survival[last - 1]));
    }

    private static double[] join(double[] head, int count, double[] rest, int from) {
        double[] joined = Arrays.copyOf(head, count + rest.length - from);
        System.arraycopy(rest, from, joined, count, rest.length - from);
        return joined;
    }
}
