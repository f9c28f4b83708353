package org.maxfactor.risk.severity;

import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.BetaDistribution;
import org.maxfactor.risk.numeric.NormalScores;

/**
 * What one loan loses in an event, given the global factor: its exposure times a beta variable B.
 *
 * @param lgd the mean m of B
 * @param dispersion the variance of B divided by m (1 - m), which is 1 / (alpha + beta + 1)
 */
record Loan(double exposure, double lgd, double dispersion) {
    /** Within so little of 0, a dispersion or the distance of a mean from an end leaves no spread that a lattice could show. */
    private static final double FIXED = 1e-10;

    /** The step of the trapezoidal rule. Its integrand is analytic within pi of the axis, which leaves exp(-2 pi^2 / STEP). */
    private static final double STEP = 0.7;

    /** For so many steps the rule follows each end, which comes within 1e-8 of it. The rest is a geometric series. */
    private static final int END = 26;

    /** The most radians of a wave, and the most standard deviations of B, in one unit of the rule's variable. */
    private static final double RADIANS = 4;

    private static final double DEVIATIONS = 0.8;

    private static final double NEGLIGIBLE = 1e-16;

    /** The values of log(1 + exp(-x)) and of 1 / (1 + exp(x)) at the steps from 0 on, as far as they count. */
    private static final double[] SOFT_PLUS = IntStream.range(0, 3 * END)
            .mapToDouble(j -> Math.log1p(Math.exp(-j * STEP)))
            .toArray();

    private static final double[] LOGISTIC = IntStream.range(0, 3 * END)
            .mapToDouble(j -> NormalScores.logistic(-j * STEP))
            .toArray();

    /** Takes the probability of an amount. */
    interface Atoms {
        void add(double amount, double probability);
    }

    double mean() {
        return exposure * lgd;
    }

    boolean isFixed() {
        return Math.min(dispersion, Math.min(lgd, 1 - lgd)) < FIXED;
    }

    /** Returns the loan whose density is this one's times the loss, divided by its mean. That adds 1 to alpha. */
    Loan sizeBiased() {
        return new Loan(exposure, lgd + dispersion * (1 - lgd), dispersion / (1 + dispersion));
    }

    /** Returns E[B^(k + 1)] / E[B^k]. */
    double momentRatio(int k) {
        return (lgd * (1 - dispersion) + k * dispersion) / (1 - dispersion + k * dispersion);
    }

    /**
     * Hands on atoms that have this law's transform up to an angular frequency. Those beyond a reach may be left out.
     *
     * <p>It is the trapezoidal rule in x, where B = (log(1 + e^x) - log(1 + e^(x - M))) / M. The atoms are evenly spaced in the
     * middle, and geometrically towards 0 and 1, where the density may be infinite.
     */
    void forEachAtom(double frequency, double reach, Atoms atoms) {
        double concentration = 1 / dispersion - 1;
        double alpha = lgd * concentration;
        double beta = concentration - alpha;
        long steps = 2
                + (long) ((frequency * exposure / RADIANS
                                + concentration / Math.sqrt(Math.max(1, Math.min(alpha, beta))) / DEVIATIONS)
                        / STEP);
        double length = (double) steps * STEP;
        double anchor = Math.min(lgd, reach / exposure);
        double height = STEP / length * BetaDistribution.of(alpha, beta).density(anchor);
        DoubleStream.Builder amounts = DoubleStream.builder();
        DoubleStream.Builder masses = DoubleStream.builder();
        double total = 0;
        boolean whole = true;
        for (int side = -1; side <= 1 && height > 0; side += 2) {
            for (long x = (long) (anchor * (double) steps) + (side + 1) / 2; ; x += side) {
                double below = (softPlus(x) - softPlus(x - steps)) / length;
                double above = (softPlus(steps - x) - softPlus(-x)) / length;
                double slope = x < steps / 2 ? logistic(x) - logistic(x - steps) : logistic(steps - x) - logistic(-x);
                double mass = height
                        * slope
                        * Math.exp(
                                (alpha - 1) * Math.log(below / anchor) + (beta - 1) * Math.log(above / (1 - anchor)));
                boolean last = x < -END || x > steps + END;
                mass /= last ? -Math.expm1(-(side < 0 ? alpha : beta) * STEP) : 1;
                amounts.add(exposure * below);
                masses.add(mass);
                total += mass;
                if (side > 0 && exposure * below > reach) {
                    whole = false;
                    break;
                }
                if (last || mass < NEGLIGIBLE * total) {
                    break;
                }
            }
        }
        double[] points = amounts.build().toArray();
        double[] probabilities = masses.build().toArray();
        for (int j = 0; j < points.length; j++) {
            atoms.add(points[j], probabilities[j] / (whole ? total : 1));
        }
    }

    /** Returns about how many atoms that takes. */
    double atoms(double frequency, double reach) {
        return 2 * END
                + frequency * Math.min(reach, exposure * Math.min(1, END * Math.sqrt(dispersion))) / RADIANS / STEP;
    }

    private static double softPlus(long x) {
        return (double) Math.max(0, x) * STEP + tabulated(SOFT_PLUS, x);
    }

    private static double logistic(long x) {
        return x > 0 ? 1 - tabulated(LOGISTIC, x) : tabulated(LOGISTIC, x);
    }

    private static double tabulated(double[] table, long x) {
        return Math.abs(x) < table.length ? table[(int) Math.abs(x)] : 0;
    }
}
