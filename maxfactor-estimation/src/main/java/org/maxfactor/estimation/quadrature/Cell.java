package org.maxfactor.estimation.quadrature;

import org.apache.commons.statistics.distribution.BinomialDistribution;
import org.apache.commons.statistics.distribution.PoissonDistribution;
import org.maxfactor.api.Distribution;
import org.maxfactor.api.Observation;

/**
 * The probability h of one cell's count as a function of the predictor, relative to its peak. Immutable.
 *
 * <p>A binomial h is Q^events (1 - Q)^nonEvents. A Poisson one has the same form, with the intensity -log(1 - Q) in
 * place of the first Q, and the time at risk in place of the non-events.
 */
public final class Cell implements Curve {
    /** Above this many events, or non-events, the two terms of log h cancel by too many digits. */
    private static final double LARGE = 1e6;

    /** Where log h is above this, h is 1 to within the error of any rule, and has no shape to resolve. */
    public static final double LOG_PLATEAU = -1e-7;

    /** Below this many events, or non-events, h is too skewed for its curvature to describe it. */
    private static final int SPARSE = 10;

    /** Below this log h counts as minus infinity, so that products of its derivatives stay finite. */
    private static final double LOG_IMPOSSIBLE = -1e100;

    /** The rounding error of log h for each event, and relative to its size: some ulps. */
    private static final double ROUNDING = 4e-15;

    public final double events;
    public final double nonEvents;

    /** The log probability of the count at the observed rate. */
    public final double logPeak;

    /** The predictor at which h peaks; with no events or no others, where h has fallen to about a half. */
    private final double centre;

    /** The curvature of log h at the centre. */
    private final double information;

    /** How fast log Q or log(1 - Q), whichever is faster, changes at the centre. */
    private final double steepness;

    private final ModelFunctions functions;
    private final double logRate;
    private final double logNonRate;
    private final boolean isLarge;
    private final boolean isPoisson;
    private final PiecewiseChebyshev logEvent;

    public Cell(ModelFunctions functions, Observation observation, double exposure, double events) {
        this.functions = functions;
        this.events = events;
        isPoisson = observation == Observation.POISSON;
        nonEvents = isPoisson ? exposure : exposure - events;
        logEvent = isPoisson ? functions.logIntensity : functions.logEvent;
        isLarge = (isPoisson ? events : Math.min(events, nonEvents)) > LARGE;
        double rate = events / exposure;
        logRate = events == 0 ? 0 : Math.log(rate);
        Distribution link = functions.link;
        if (isPoisson) {
            logNonRate = -rate;
            logPeak = hasPeak() ? PoissonDistribution.of(events).logProbability((int) events) : 0;
            double central = hasPeak() ? rate : 0.5 / exposure;
            centre = link.inverseLogSurvival(-central);
            steepness = Math.exp(link.logDensity(centre) + central) / central;
            information = exposure * central * steepness * steepness;
        } else {
            logNonRate = nonEvents == 0 ? 0 : Math.log1p(-rate);
            logPeak = hasPeak() ? BinomialDistribution.of((int) exposure, rate).logProbability((int) events) : 0;
            double central = hasPeak() ? rate : (events + 0.5) / (exposure + 1);
            centre = link.quantile(central);
            double density = Math.exp(link.logDensity(centre));
            information = exposure * density * density / (central * (1 - central));
            steepness = density / Math.min(central, 1 - central);
        }
    }

    /** Returns any cell, for a field that is set before it is read. */
    public static Cell placeholder(ModelFunctions functions) {
        return new Cell(functions, Observation.BINOMIAL, 1, 0);
    }

    public boolean hasPeak() {
        return events > 0 && nonEvents > 0;
    }

    @Override
    public double rounding(double logH) {
        return ROUNDING * (Math.min(LARGE, events) + Math.abs(logH));
    }

    @Override
    public double steepness() {
        return steepness;
    }

    @Override
    public double centre() {
        return centre;
    }

    @Override
    public double information() {
        return information;
    }

    @Override
    public boolean hasEdge(double low, double high) {
        for (double edge : functions.edges) {
            if (low <= edge && edge <= high) {
                return true;
            }
        }
        return false;
    }

    /** Far from its centre, h shows by its own slope that it changes more slowly than there. */
    @Override
    public double steepness(double logH, double slope, double blur) {
        if (!(logH < LOG_PLATEAU)) {
            return 0;
        }
        double central = steepness / (1 + steepness * blur);
        return 2 * Math.abs(slope) < -central * logH ? -2 * Math.abs(slope) / logH : central;
    }

    @Override
    public boolean isSparse() {
        return events < SPARSE || (nonEvents < SPARSE && !isPoisson);
    }

    @Override
    public void evaluate(double predictor, Jet out) {
        PiecewiseChebyshev.Piece event = logEvent.piece(predictor);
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
            logEvent.evaluate(predictor, out);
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
        if (isLarge && Math.abs(isPoisson ? event : event - noEvent) < 0.5) {
            // Taking one logarithm from the other makes their rounding errors cancel instead of adding up.
            if (isPoisson) {
                noEvent = logNonRate * Math.expm1(event);
            } else if (events < nonEvents) {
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

    /** Evaluates the two logarithms that log h multiplies by the events and the non-events. Alike in all of a table's cells. */
    public void evaluateLink(double predictor, Jet event, Jet noEvent) {
        logEvent.evaluate(predictor, event);
        functions.logNoEvent.evaluate(predictor, noEvent);
    }

    /** Returns what log h adds to those products; NaN if they cancel by too many digits for that. */
    public double logConstant() {
        return isLarge ? Double.NaN : -events * logRate - nonEvents * logNonRate;
    }
}
