package org.maxfactor.risk.law;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.maxfactor.risk.factor.RateLaw;
import org.maxfactor.risk.numeric.Numerics;

/**
 * The law of the intensity H = -log(1 - Q): the mean number of claims in one period at risk, given the factors. It is
 * known by its tails, up to a highest value.
 */
public final class Intensity {
    /** The logs of the least and the greatest intensity that a double holds with room for its square. */
    private static final double END = 340;

    /** The intensity at which a double cannot tell Q from 1. */
    private static final double CERTAIN = 36;

    /** A moment is given only if the highest intensity that is known adds less than this part of it. */
    private static final double NEGLIGIBLE = 1e-6;

    private final DoubleUnaryOperator above;
    private final DoubleUnaryOperator below;
    private final double[] logLandmarks;
    private final double logHighest;

    private Intensity(DoubleUnaryOperator above, DoubleUnaryOperator below, double[] landmarks, double logHighest) {
        this.above = above;
        this.below = below;
        this.logHighest = logHighest;
        logLandmarks = Arrays.stream(landmarks)
                .map(value -> Math.max(-END, Math.min(logHighest, Math.log(value))))
                .toArray();
    }

    public static Intensity of(RateLaw law) {
        return new Intensity(h -> law.intensityTail(h, true), h -> law.intensityTail(h, false), law.intensities(), END);
    }

    /** Returns the law that P(Q &gt; rate) gives, whose bulk lies about these rates. */
    public static Intensity of(DoubleUnaryOperator exceedance, double[] rates) {
        DoubleUnaryOperator above = h -> exceedance.applyAsDouble(-Math.expm1(-Math.min(h, CERTAIN)));
        return new Intensity(
                above,
                h -> 1 - above.applyAsDouble(h),
                Arrays.stream(rates).map(rate -> -Math.log1p(-rate)).toArray(),
                Math.log(CERTAIN));
    }

    /** Returns the highest intensity at which the tails are known. */
    public double highest() {
        return Math.exp(logHighest);
    }

    /** Returns the mean of a power of H; NaN if it is infinite, or rests on intensities beyond the highest. */
    public double moment(int power) {
        DoubleUnaryOperator term = u -> power * Math.exp(power * u) * above.applyAsDouble(Math.exp(u));
        double middle = logLandmarks[logLandmarks.length / 2];
        double[] breaks = DoubleStream.of(-20, -8, -3, -1, 1, 3, 8, 20, 60)
                .map(step -> middle + step)
                .toArray();
        double moment = Numerics.integrate(term, Math.max(-END, middle - 40), logHighest, breaks, logLandmarks);
        return term.applyAsDouble(logHighest) <= NEGLIGIBLE * moment ? moment : Double.NaN;
    }

    /**
     * Returns P(N &gt; events) if {@code upper}, or else P(N &le; events), for the count N in a time at risk. N exceeds k when
     * time times H exceeds the (k + 1)-th arrival of a unit process, which has a gamma law.
     */
    public double countTail(long events, double time, boolean upper) {
        double order = (double) events + 1;
        double mode = Math.log(order / time);
        double width = 1 / Math.sqrt(order);
        DoubleUnaryOperator tail = upper ? above : below;
        DoubleUnaryOperator bell = d -> Math.exp(order * (d - Math.expm1(d)));
        double from = -10 * width - 45 / order;
        double[] breaks = {-6 * width, -3 * width, 0, 3 * width};
        double[] landmarks = Arrays.stream(logLandmarks).map(at -> at - mode).toArray();
        return Math.min(
                1,
                Numerics.integrate(
                                d -> bell.applyAsDouble(d) * tail.applyAsDouble(Math.exp(mode + d)),
                                from,
                                10 * width,
                                breaks,
                                landmarks)
                        / Numerics.integrate(bell, from, 10 * width, breaks));
    }

    /** Returns a central intensity. */
    public double typical() {
        return Math.exp(logLandmarks[logLandmarks.length / 2]);
    }
}
