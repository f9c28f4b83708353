package org.maxfactor.risk.fourier;

import org.apache.commons.math3.transform.DftNormalization;
import org.apache.commons.math3.transform.FastFourierTransformer;
import org.apache.commons.math3.transform.TransformType;
import org.maxfactor.risk.law.DiscreteLossDistribution;
import org.maxfactor.risk.numeric.NormalScores;

/**
 * The points on which a loss distribution is recovered from its transform E[exp(-(damping + i t) L)].
 *
 * <p>The transform folds losses beyond the period size * unit back onto the lattice. Either none has any mass, or the
 * damping discounts them to nothing, and then only the lower half of the lattice is used.
 *
 * @param size the number of points, a power of 2
 * @param frequencies how many frequencies are computed, from 0 upwards
 * @param damped whether there is mass beyond the period
 */
public record Lattice(Kind kind, int size, double unit, int frequencies, boolean damped) {
    /** What is folded back is discounted by exp(-DISCOUNT), and rounding errors grow by up to exp(DISCOUNT / 2). */
    private static final double DISCOUNT = 16;

    /** A blur leaves exp(-BLUR) of the highest frequency. */
    private static final double BLUR = 32;

    /** How the losses meet the lattice. */
    public enum Kind {
        /** Every loss within reach of the lattice is a multiple of the unit. */
        EXACT,
        /** Each loss is split between its two neighbouring points so that its mean is kept. */
        SPLIT,
        /** Losses stay as they are, and the high frequencies, which a smooth law lacks, are tapered off. */
        SMOOTH,
        /** As the last, for a law that is not smooth: the taper is a Gaussian, which leaves no mass negative. */
        BLURRED;

        /** Returns whether the masses sample a density. */
        boolean isContinuous() {
            return this == SMOOTH || this == BLURRED;
        }
    }

    public static Lattice discrete(Kind kind, int size, double unit, boolean damped) {
        return new Lattice(kind, size, unit, size / 2 + 1, damped);
    }

    public static Lattice smooth(int frequencies, double period, boolean damped) {
        int size = Math.max(8192, 4 * frequencies);
        return new Lattice(Kind.SMOOTH, size, period / size, frequencies, damped);
    }

    public Lattice blurred() {
        return new Lattice(Kind.BLURRED, size, unit, frequencies, damped);
    }

    /** Returns the lattice of the same kind and period with half the resolution. */
    Lattice halved() {
        return kind.isContinuous()
                ? new Lattice(kind, size, unit, frequencies / 2, damped)
                : discrete(kind, size / 2, 2 * unit, damped);
    }

    public double period() {
        return size * unit;
    }

    /** Returns the damping per unit of money. */
    public double damping() {
        return damped ? DISCOUNT / period() : 0;
    }

    /** Returns the part of the mass beyond the period that is folded back. */
    double aliasing() {
        return damped ? Math.exp(-DISCOUNT) : 0;
    }

    /** Returns the highest angular frequency that reaches the result. */
    public double highestFrequency() {
        return 2 * Math.PI * frequencies / period() * (kind.isContinuous() ? 0.9 : 2);
    }

    /** Returns the index of the first point. The taper spreads a little of the mass near 0 to below it. */
    int first() {
        return kind.isContinuous() ? -size / (damped ? 4 : 10) : 0;
    }

    /** Returns the index of the last point that is used. */
    public int last() {
        return damped ? size / 2 : size + first() - 1;
    }

    /** Returns the masses from the first point to the last, with the taper at a fraction of its usual cut-off. */
    public double[] masses(double[][] transform, double cutOff) {
        double[][] data = tapered(transform, cutOff);
        FastFourierTransformer.transformInPlace(data, DftNormalization.STANDARD, TransformType.INVERSE);
        double[] masses = new double[last() - first() + 1];
        for (int j = first(); j <= last(); j++) {
            masses[j - first()] = data[0][Math.floorMod(j, size)] * undamping(j);
        }
        return masses;
    }

    /**
     * Returns the law with these masses.
     *
     * @param mean the law's mean, which gives the premiums if the lattice does not reach the largest loss
     * @param from the loss below which the masses are unreliable, so that only their sum and their mean are kept
     */
    public DiscreteLossDistribution distribution(double[] masses, double mean, double from) {
        int first = first();
        double[] above = new double[masses.length];
        double lastPremium = 0;
        if (damped) {
            double below = 0;
            lastPremium = mean;
            for (int j = 0; j < masses.length; j++) {
                below += masses[j];
                above[j] = 1 - below;
                lastPremium -= j == masses.length - 1 ? 0 : unit * (j + first < 0 ? -below : above[j]);
            }
        } else {
            for (int j = masses.length - 2; j >= 0; j--) {
                above[j] = above[j + 1] + masses[j + 1];
            }
        }
        int start = Math.max(1, (int) (from / unit));
        double[] losses = new double[last() - start + 2];
        double[] survival = new double[losses.length];
        for (int j = first; j < start; j++) {
            survival[0] += (j < 0 ? above[j - first] - 1 : above[j - first]) / start;
        }
        for (int j = 1; j < losses.length; j++) {
            losses[j] = (start + j - 1) * unit;
            survival[j] = above[start + j - 1 - first];
        }
        return new DiscreteLossDistribution(losses, survival, lastPremium, kind.isContinuous() ? unit : 0);
    }

    /**
     * Returns the coefficients c for which the real part of the sum of c[k] transform[k] is the mass below a level of a law on
     * this lattice: that below its point, plus a fraction of the mass at it.
     */
    public double[][] below(DiscreteLossDistribution law, double level) {
        int point = (int) Math.round(law.pointAt(level) / unit);
        double fraction = law.fractionAt(level);
        double[][] data = new double[2][size];
        for (int j = first(); j <= point; j++) {
            data[0][Math.floorMod(j, size)] = (j == point ? fraction : 1) * undamping(j);
        }
        FastFourierTransformer.transformInPlace(data, DftNormalization.STANDARD, TransformType.INVERSE);
        return tapered(data, 1);
    }

    /** Writes the transform of one loss, less 1, at consecutive frequencies. */
    void wave(double loss, int from, double[] re, double[] im) {
        double position = loss / unit;
        double below = kind == Kind.EXACT ? Math.rint(position) : kind == Kind.SPLIT ? Math.floor(position) : position;
        double upperShare = kind == Kind.SPLIT ? position - below : 0;
        addWave(below, 1 - upperShare, from, re, im);
        if (upperShare > 0) {
            addWave(below + 1, upperShare, from, re, im);
        }
    }

    /** Adds a multiple of that transform at the first frequencies, with the loss as it is. */
    public void addWave(double loss, double share, double[] re, double[] im) {
        addWave(loss / unit, share, 0, re, im);
    }

    /** The difference from 1 is carried throughout, since a huge pool raises its rounding error to a huge power. */
    private void addWave(double position, double share, int from, double[] re, double[] im) {
        double start = angle(position * from);
        double step = angle(position);
        double fade = Math.expm1(-damping() * unit * position);
        double stepRe = cosLessOne(step);
        double stepIm = Math.sin(step);
        double x = fade + (1 + fade) * cosLessOne(start);
        double y = (1 + fade) * Math.sin(start);
        for (int k = 0; k < re.length; k++) {
            re[k] += share * x;
            im[k] += share * y;
            double next = x + ((1 + x) * stepRe - y * stepIm);
            y += (1 + x) * stepIm + y * stepRe;
            x = next;
        }
    }

    private double angle(double position) {
        double turns = position / size;
        return -2 * Math.PI * (turns - Math.rint(turns));
    }

    private static double cosLessOne(double angle) {
        double sine = Math.sin(angle / 2);
        return -2 * sine * sine;
    }

    private double undamping(int point) {
        return damped ? Math.exp(DISCOUNT * point / size) : 1;
    }

    /** Multiplies the first frequencies by the taper, counting each one's mirror image too. */
    private double[][] tapered(double[][] values, double cutOff) {
        double[][] data = new double[2][size];
        for (int k = 0; k < frequencies; k++) {
            double height = k / (cutOff * frequencies);
            double weight = k == 0 || 2 * k == size ? 1 : 2;
            double angle = 0;
            if (kind == Kind.SMOOTH) {
                // Flat at first, so that it keeps the moments of a smooth law.
                weight *= NormalScores.cdf((0.52 - height) / 0.064);
            } else if (kind == Kind.BLURRED) {
                // The transform of a normal error at the damped frequency, so that it keeps the mass and the mean.
                double decay = damping() * period() / (2 * Math.PI * cutOff * frequencies);
                weight *= Math.exp(BLUR * (decay * decay - height * height));
                angle = 2 * BLUR * decay * height;
            }
            double re = weight * Math.cos(angle);
            double im = weight * Math.sin(angle);
            data[0][k] = re * values[0][k] - im * values[1][k];
            data[1][k] = re * values[1][k] + im * values[0][k];
        }
        return data;
    }
}
