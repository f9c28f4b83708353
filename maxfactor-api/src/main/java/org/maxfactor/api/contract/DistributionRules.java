package org.maxfactor.api.contract;

import static org.maxfactor.api.contract.Fault.call;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import org.maxfactor.api.Distribution;
import org.maxfactor.api.contract.Fault.Place;
import org.maxfactor.api.internal.Words;

/** The rules of families and links. Each that takes a log-probability applies at that point of both tails. */
public final class DistributionRules extends Rules {
    private static final double INFINITY = Double.POSITIVE_INFINITY;

    /** The density's integral is held to this part of the tail's probability, beyond rounding. */
    private static final double MASS_TOLERANCE = 1e-9;

    /** This leaves room for the default slope, which comes from differences. */
    private static final double SLOPE_TOLERANCE = 1e-6;

    /** A slope moves standard errors only, which need two digits less than a likelihood. */
    private static final double SLOPE_WEIGHT = 0.01;

    /** A wrong slope is wrong in most of this many parts of a stretch, and a jump of the density lies in one. */
    private static final int SLOPE_PARTS = 5;

    private static final double[] EXTREMES = {
        0, Double.MIN_VALUE, 1e-300, 1, 40, 710, 746, 1e6, 1e155, 1e300, Double.MAX_VALUE, INFINITY
    };

    private final Distribution law;
    private final List<Tail> tails;

    public DistributionRules(Distribution provider, Consumer<Fault> faults) {
        super(faults);
        law = new Watched(provider);
        tails = List.of(new Tail(law, false), new Tail(law, true));
    }

    /** Each inverse undoes its function, up to what a few ulps of x cause. */
    public void inversesInvert(double logP) {
        inBothTails(logP, tail -> {
            double x = tail.inverse(logP);
            if (!tail.reaches(logP, x, Math.abs(x))) {
                reportInverse(call(tail.inverseFunction(), logP), tail, x, logP);
            }
        });
    }

    /** The two log-probabilities are complements, and the plain forms agree with them. */
    public void logsAgree(double logP) {
        inBothTails(logP, tail -> {
            double x = tail.inverse(logP);
            Place place = tail.place(logP);
            Tail small = new Tail(law, law.logSurvival(x) < law.logCdf(x));
            requireAgree(
                    small.other().function(),
                    x,
                    small.other().logProbability(x),
                    Math.log1p(-Math.exp(small.logProbability(x))),
                    small,
                    place);
            requireAgree("cdf", x, law.cdf(x), Math.exp(law.logCdf(x)), tails.get(0), place);
            requireAgree("survival", x, law.survival(x), Math.exp(law.logSurvival(x)), tails.get(1), place);
            double p = Math.exp(logP);
            if (!tail.upper() && p >= Double.MIN_NORMAL && p < 1) {
                double quantile = law.quantile(p);
                if (!tail.reaches(Math.log(p), quantile, Math.abs(quantile))) {
                    reportInverse(call("quantile", p), tail, quantile, Math.log(p));
                }
            }
        });
    }

    /** The density integrates to the change in the distribution function, relative to the tail's probability. */
    public void densityIntegrates(double logP) {
        inBothTails(logP, tail -> {
            Stretch stretch = Stretch.of(tail, logP);
            if (!stretch.isIntegrable()) {
                return;
            }
            double tolerance = MASS_TOLERANCE - 1e-13 * logP + Tail.ULPS * stretch.graininess();
            double expected = Math.exp(tail.logProbability(stretch.inner()) - logP)
                    - Math.exp(tail.logProbability(stretch.outer()) - logP);
            Stretch.Sum sum = stretch.integral(x -> Math.exp(law.logDensity(x) - logP), tolerance / 100);
            double found = tail.direction() * sum.value();
            if (differ(found, expected, tolerance + 10 * sum.error())) {
                double x = stretch.middle();
                report(Fault.of(
                        call("logDensity", x),
                        law.logDensity(x),
                        law.logDensity(x) + Math.log(expected / found),
                        "or so: " + stretch + " the density integrates to " + Words.plain(found * Math.exp(logP))
                                + ", where " + tail.function() + " gives " + Words.plain(expected * Math.exp(logP)),
                        Math.abs(found / expected - 1),
                        tail.place(logP)));
            }
        });
    }

    /** The slope integrates to the change in the log density, but for jumps of the density. */
    public void slopeIntegrates(double logP) {
        inBothTails(logP, tail -> {
            Stretch stretch = Stretch.of(tail, logP);
            double tolerance = SLOPE_TOLERANCE + 1e5 * stretch.graininess();
            if (!stretch.isIntegrable() || Math.abs(slopeExcess(stretch, tolerance)) <= tolerance) {
                return;
            }
            Stretch[] parts = new Stretch[SLOPE_PARTS];
            Arrays.setAll(parts, i -> stretch.part(i, SLOPE_PARTS));
            Arrays.sort(parts, Comparator.comparingDouble(part -> Math.abs(slopeExcess(part, tolerance))));
            Stretch typical = parts[SLOPE_PARTS / 2];
            double excess = slopeExcess(typical, tolerance);
            if (differ(SLOPE_PARTS * excess, 0, tolerance)) {
                double x = typical.middle();
                report(Fault.of(
                        call("logDensitySlope", x),
                        law.logDensitySlope(x),
                        law.logDensitySlope(x) - excess / (typical.inner() - typical.outer()),
                        "or so, by the change in logDensity " + typical,
                        SLOPE_WEIGHT * SLOPE_PARTS * Math.abs(excess),
                        tail.place(logP)));
            }
        });
    }

    /** The inverses end where the support does, and beyond it there is no probability. */
    public void supportHasItsEnds() {
        for (Tail tail : tails) {
            at(Place.EVERYWHERE, () -> {
                double end = tail.inverse(-INFINITY);
                double same = tail.other().inverse(0);
                if (Double.isNaN(end)) {
                    report(Fault.outright(
                            call(tail.inverseFunction(), -INFINITY),
                            "is NaN, but should be the end of the support",
                            Place.EVERYWHERE));
                    return;
                }
                if (differ(same, end, 0)) {
                    report(Fault.of(
                            call(tail.other().inverseFunction(), 0),
                            same,
                            end,
                            "by " + call(tail.inverseFunction(), -INFINITY),
                            Math.abs(same - end),
                            Place.extreme(tail.upper())));
                }
                for (double distance : new double[] {1e-9 * Math.max(1, Math.abs(end)), 0.5, 1e300, INFINITY}) {
                    double x = end - tail.direction() * distance;
                    // A link is called just beyond its end in the ordinary course of a fit.
                    Place place = Math.abs(x) < 1e6 ? new Place(1, tail.upper()) : Place.extreme(tail.upper());
                    at(place, () -> {
                        requireOutside(tail.function(), x, tail.logProbability(x), -INFINITY, place);
                        requireOutside(tail.other().function(), x, tail.other().logProbability(x), 0, place);
                        requireOutside("logDensity", x, law.logDensity(x), -INFINITY, place);
                    });
                }
            });
        }
    }

    /** No argument gives NaN, a probability above 1 or an infinite density. */
    public void everyArgumentHasAnAnswer() {
        for (Tail tail : tails) {
            Place far = Place.extreme(tail.upper());
            for (double size : EXTREMES) {
                Place place = Place.extreme(tail.upper() == size >= 1);
                at(place, () -> {
                    if (Double.isNaN(tail.inverse(-size))) {
                        report(Fault.outright(
                                call(tail.inverseFunction(), -size), "is NaN, but should be a number", place));
                    }
                });
                requireAnswers(-tail.direction() * size, far);
            }
            at(far, () -> {
                double end = tail.inverse(-INFINITY);
                for (double x : new double[] {Math.nextDown(end), end, Math.nextUp(end)}) {
                    requireAnswers(x, far);
                }
            });
        }
    }

    private void requireAnswers(double x, Place place) {
        at(place, () -> {
            for (Tail tail : tails) {
                double value = tail.logProbability(x);
                if (!(value <= 0)) {
                    report(Fault.of(call(tail.function(), x), value, 0, "or less", value, place));
                }
            }
            if (!(law.logDensity(x) < INFINITY)) {
                report(Fault.outright(
                        call("logDensity", x), "is " + law.logDensity(x) + ", but should be below Infinity", place));
            }
        });
    }

    private void inBothTails(double logP, Consumer<Tail> rule) {
        for (Tail tail : tails) {
            at(tail.place(logP), () -> rule.accept(tail));
        }
    }

    private double slopeExcess(Stretch stretch, double tolerance) {
        return stretch.integral(law::logDensitySlope, tolerance).value()
                - (law.logDensity(stretch.inner()) - law.logDensity(stretch.outer()));
    }

    private void reportInverse(String call, Tail tail, double x, double logP) {
        double back = tail.logProbability(x);
        report(new Fault(
                call.substring(0, call.indexOf('(')),
                call + " is " + Words.plain(x) + ", where " + tail.function() + " is " + Words.plain(back)
                        + ", but should be " + Words.plain(logP),
                Math.abs(back / logP - 1),
                tail.place(logP)));
    }

    private void requireAgree(String method, double x, double found, double expected, Tail source, Place place) {
        if (differ(found, expected, Tail.RELATIVE * Math.abs(expected) + Double.MIN_NORMAL)) {
            report(Fault.of(
                    call(method, x),
                    found,
                    expected,
                    "since " + call(source.function(), x) + " is " + Words.plain(source.logProbability(x)),
                    Math.abs(found - expected) / Math.max(Math.abs(expected), place.probability()),
                    place));
        }
    }

    private void requireOutside(String method, double x, double found, double expected, Place place) {
        if (differ(found, expected, 0)) {
            double error = Math.abs(Math.exp(found) - Math.exp(expected));
            report(Fault.of(call(method, x), found, expected, "beyond the end of the support", error, place));
        }
    }
}
