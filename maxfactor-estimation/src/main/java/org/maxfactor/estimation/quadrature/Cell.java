package org.maxfactor.estimation.quadrature;

import org.apache.commons.statistics.distribution.BinomialDistribution;
import org.maxfactor.api.Distribution;

/** The binomial probability h of one cell's count as a function of the predictor, relative to its peak. Immutable. */
public final class Cell {
    /** Above this many events, or non-events, the two terms of log h cancel by too many digits. */
    private static final double LARGE = 1e6;

    /** Where log h is above this, h is 1 to within the error of any rule, and has no shape to resolve. */
    public static final double LOG_PLATEAU = -1e-7;

    /** Below this many events, or non-events, h is too skewed for its curvature to describe it. */
    private static final int SPARSE = 10;

    /** Below this log h counts as minus infinity, so that products of its derivatives stay finite. */
    private static final double LOG_IMPOSSIBLE = -1e100;

    public final double events;
    final double nonEvents;

    /** The log probability of the count at the observed rate. */
    final double logPeak;

    /** The predictor at which h peaks; with no events or no others, where h has fallen to about a half. */
    public final double centre;

    /** The curvature of log h at the centre. */
    public final double information;

    /** How fast log Q or log(1 - Q), whichever is faster, changes at the centre. */
    private final double steepness;

    private final ModelFunctions functions;
    private final double logRate;
    private final double logNonRate;
    private final boolean isLarge;

    public Cell(ModelFunctions functions, long exposed, long events) {
        this.functions = functions;
        this.events = (double) events;
        this.nonEvents = (double) (exposed - events);
        isLarge = Math.min(this.events, nonEvents) > LARGE;
        double rate = this.events / (double) exposed;
        logRate = events == 0 ? 0 : Math.log(rate);
        logNonRate = events == exposed ? 0 : Math.log1p(-rate);
        logPeak = hasPeak() ? BinomialDistribution.of((int) exposed, rate).logProbability((int) events) : 0;
        double central = hasPeak() ? rate : (this.events + 0.5) / (exposed + 1.0);
        Distribution link = functions.link;
        centre = link.quantile(central);
        double density = Math.exp(link.logDensity(centre));
        information = (double) exposed * density * density / (central * (1 - central));
        steepness = density / Math.min(central, 1 - central);
    }

    public boolean hasPeak() {
        return events > 0 && nonEvents > 0;
    }

    /**
     * Returns how fast x moves at a point, where h is like exp(-exp(x)) and so is tame only within pi / 2 of the real
     * line. Far from its centre, h shows by its own slope that it changes more slowly than there.
     *
     * @param slope the derivative of log h by the predictor
     * @param blur the spread of any own factor over which h has been averaged
     */
    public double steepness(double logH, double slope, double blur) {
        if (!(logH < LOG_PLATEAU)) {
            return 0;
        }
        double central = steepness / (1 + steepness * blur);
        return 2 * Math.abs(slope) < -central * logH ? -2 * Math.abs(slope) / logH : central;
    }

    /** Returns whether the count is so small that h is far from a bell. */
    public boolean isSparse() {
        return events < SPARSE || nonEvents < SPARSE;
    }

    /** Evaluates log h, which is at most 0. */
    public void evaluate(double predictor, Jet out) {
        PiecewiseChebyshev.Piece event = functions.logEvent.piece(predictor);
        PiecewiseChebyshev.Piece noEvent = functions.logNoEvent.piece(predictor);
        if (event.fits() && noEvent.fits() && !isLarge) {
            double constant = events * (event.c0 - logRate) + nonEvents * (noEvent.c0 - logNonRate);
            PiecewiseChebyshev.Piece.blend(constant, events, event, nonEvents, noEvent, predictor, out);
        } else {
            evaluateWithCare(predictor, out);
        }
    }

    private void evaluateWithCare(double predictor, Jet out) {
        double event = 0;
        double noEvent = 0;
        double slope = 0;
        double second = 0;
        if (events > 0) {
            functions.logEvent.evaluate(predictor, out);
            event = out.value - logRate;
            slope = events * out.slope;
            second = events * out.second;
        }
        if (nonEvents > 0) {
            functions.logNoEvent.evaluate(predictor, out);
            noEvent = out.value - logNonRate;
            slope += nonEvents * out.slope;
            second += nonEvents * out.second;
        }
        if (isLarge && Math.abs(event - noEvent) < 0.5) {
            // Taking one logarithm from the other makes their rounding errors cancel instead of adding up.
            if (events < nonEvents) {
                noEvent = Math.log1p(-events / nonEvents * Math.expm1(event));
            } else {
                event = Math.log1p(-nonEvents / events * Math.expm1(noEvent));
            }
        }
        double value = events * event + nonEvents * noEvent;
        if (value > LOG_IMPOSSIBLE) {
            out.set(value, slope, second);
        } else {
            out.set(Double.NEGATIVE_INFINITY, 0, 0);
        }
    }
}
