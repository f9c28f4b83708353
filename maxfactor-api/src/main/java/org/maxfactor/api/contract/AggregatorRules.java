package org.maxfactor.api.contract;

import static org.maxfactor.api.contract.Fault.call;

import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import org.maxfactor.api.Aggregator;
import org.maxfactor.api.ConditionalLaw;
import org.maxfactor.api.GeneralAggregator;
import org.maxfactor.api.contract.Fault.Place;
import org.maxfactor.api.internal.Differences;

/** The rules of one member of an aggregator. Each applies at a share. */
public final class AggregatorRules extends Rules {
    private static final double SHARE_TOLERANCE = 1e-12;

    /** What differences can confirm of a derivative. */
    private static final double DERIVATIVE_TOLERANCE = 1e-6;

    /** Values that most families take. An aggregator for positive factors may have no answer at some. */
    private static final double[] FACTORS = {-4, -1.5, -0.25, 0.125, 0.5, 1, 2.5, 6};

    /** The rounding that a general function may show, relative to 1 plus its value. */
    private static final double ROUNDING = 1e-11;

    private final Aggregator aggregator;

    public AggregatorRules(Aggregator aggregator, Consumer<Fault> faults) {
        super(faults);
        this.aggregator = aggregator;
    }

    /** The coordinate is finite and rises with the share, and {@code share} undoes it: exactly at 0 and 1. */
    public void shareUndoesCoordinate(double given) {
        at(Place.EVERYWHERE, () -> {
            double share = inUse(given);
            double coordinate = coordinate(share);
            double before = coordinate(share / 2);
            if (!Double.isFinite(coordinate) || (share > SHARE_TOLERANCE && !(coordinate > before))) {
                report(Fault.outright(
                        call("coordinate", share),
                        "is " + coordinate + ", but should be finite, and rise with the share",
                        Place.EVERYWHERE));
                return;
            }
            double back = number(() -> aggregator.share(coordinate), "share", coordinate);
            if (differ(back, share, share == 0 || share == 1 ? 0 : SHARE_TOLERANCE)) {
                report(Fault.of(
                        call("share", coordinate),
                        back,
                        share,
                        "by " + call("coordinate", share),
                        Math.abs(back - share),
                        Place.EVERYWHERE));
            }
        });
    }

    /** The law has one form at every coordinate. */
    public void formIsConstant(double share) {
        at(Place.EVERYWHERE, () -> {
            double coordinate = coordinate(inUse(share));
            ConditionalLaw.Form form = law(coordinate).form();
            ConditionalLaw.Form first = law(coordinate(0)).form();
            if (form != first) {
                report(Fault.outright(
                        call("law", coordinate),
                        "has the form " + form + ", but should have " + first + ", as at share 0",
                        Place.EVERYWHERE));
            }
        });
    }

    /** The derivatives are those of the law's weights. */
    public void derivativesMatchTheLaw(double share) {
        at(Place.EVERYWHERE, () -> {
            double coordinate = coordinate(inUse(share));
            if (aggregator.hasShare() && Double.isFinite(coordinate(1) - coordinate(0))) {
                Aggregator.Derivatives given =
                        object(() -> aggregator.derivatives(coordinate), "derivatives", coordinate);
                requireDerivatives("own", given.own(), given.ownSecond(), c -> law(c).own(), coordinate);
                requireDerivatives("global", given.global(), given.globalSecond(), c -> law(c).global(), coordinate);
            }
        });
    }

    /** A general function never falls as a factor rises, and is the global factor at share 0 and the own at 1. */
    public void combinesMonotonically(double share) {
        combinesMonotonically(share, FACTORS, false);
    }

    /** The same at these rising values, at all of which it must be finite if they are a family's. */
    void combinesMonotonically(double share, double[] values, boolean ofFamily) {
        if (!(aggregator instanceof GeneralAggregator general)) {
            return;
        }
        at(Place.EVERYWHERE, () -> {
            double[][] grid = new double[values.length][values.length];
            for (int i = 0; i < values.length; i++) {
                for (int j = 0; j < values.length; j++) {
                    double own = values[i];
                    double global = values[j];
                    double x = number(() -> general.combine(own, global, share), "combine", own, global, share);
                    grid[i][j] = x;
                    double end = share == 0 ? global : share == 1 ? own : x;
                    double lowerOwn = grid[Math.max(0, i - 1)][j];
                    double lowerGlobal = grid[i][Math.max(0, j - 1)];
                    double slack = ROUNDING * (1 + Math.abs(x));
                    if (!Double.isFinite(x)) {
                        if (ofFamily) {
                            report(Fault.outright(
                                    call("combine", own, global, share),
                                    "is " + x + ", but should be finite",
                                    Place.EVERYWHERE));
                        }
                    } else if (differ(x, end, slack)) {
                        reportCombined(own, global, share, x, end, "at this share, where one factor stands alone");
                    } else if (x < lowerOwn - slack) {
                        reportCombined(own, global, share, x, lowerOwn, "or more, as it is at a lower own factor");
                    } else if (x < lowerGlobal - slack) {
                        reportCombined(
                                own, global, share, x, lowerGlobal, "or more, as it is at a lower global factor");
                    }
                }
            }
        });
    }

    private void reportCombined(double own, double global, double share, double found, double expected, String source) {
        report(Fault.of(
                call("combine", own, global, share),
                found,
                expected,
                source,
                Math.abs(found - expected) / (1 + Math.abs(expected)),
                Place.EVERYWHERE));
    }

    private void requireDerivatives(String name, double first, double second, DoubleUnaryOperator weight, double at) {
        double lower = coordinate(0);
        double upper = coordinate(1);
        Differences near = Differences.of(weight, at, lower, upper, Differences.STEP);
        Differences far = Differences.of(weight, at, lower, upper, 2 * Differences.STEP);
        requireDerivative(call("derivatives", at) + "." + name + "()", first, near.first(), far.first());
        requireDerivative(call("derivatives", at) + "." + name + "Second()", second, near.second(), far.second());
    }

    /** Where two steps give different answers, as at a kink or an infinite slope, differences prove nothing. */
    private void requireDerivative(String call, double found, double expected, double rougher) {
        double size = 1 + Math.abs(expected);
        double doubt = 100 * Math.abs(expected - rougher);
        if (doubt < size && differ(found, expected, DERIVATIVE_TOLERANCE * size + doubt)) {
            report(Fault.of(
                    call, found, expected, "by differences", Math.abs(found - expected) / size, Place.EVERYWHERE));
        }
    }

    private double inUse(double share) {
        return aggregator.hasShare() ? share : 0;
    }

    private double coordinate(double share) {
        return number(() -> aggregator.coordinate(share), "coordinate", share);
    }

    private ConditionalLaw law(double coordinate) {
        return object(() -> aggregator.law(coordinate), "law", coordinate);
    }
}
