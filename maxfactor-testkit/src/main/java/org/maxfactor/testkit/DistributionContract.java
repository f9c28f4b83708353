package org.maxfactor.testkit;

import static org.maxfactor.testkit.Checks.require;
import static org.maxfactor.testkit.Checks.requireClose;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.RandomDistribution;
import org.maxfactor.api.Distribution;

/**
 * What families and links have in common. Extend {@link FamilyContract} or {@link LinkContract}, not this class.
 *
 * <p>The properties are seeded. They run in both tails, at log-probabilities from -1e-300 to -1e15; the two integrals
 * run to -1e5, and take the density to be smooth inside its support.
 */
public abstract class DistributionContract {
    static final String SEED = "20150101";
    static final int TRIES = 300;

    /** A stretch that is only some thousands of ulps long cannot be integrated over. */
    private static final double TOO_GRAINY = 1e-4;

    private static final double INFINITY = Double.POSITIVE_INFINITY;

    DistributionContract() {}

    /** Returns the distributions to check, each under the label that a failure shows. */
    abstract Map<String, ? extends Distribution> members();

    /** Each inverse undoes its function, up to what a few ulps of x cause. */
    @Property(seed = SEED, tries = TRIES)
    public final void inversesRoundTrip(@ForAll("logProbabilities") double logP) {
        for (Tail tail : tails()) {
            double x = tail.inverse(logP);
            require(
                    tail.reaches(logP, x, Math.abs(x)),
                    tail.label(),
                    "the inverse at " + logP + " is " + x + ", where the function is " + tail.logProbability(x));
        }
    }

    /** The two log-probabilities are complements, and the plain forms agree with them. */
    @Property(seed = SEED, tries = TRIES)
    public final void logsAgree(@ForAll("logProbabilities") double logP) {
        for (Tail tail : tails()) {
            Distribution law = tail.law();
            double x = tail.inverse(logP);
            String where = tail.label() + " at " + x;
            double smaller = Math.min(law.logCdf(x), law.logSurvival(x));
            double larger = Math.max(law.logCdf(x), law.logSurvival(x));
            requireAgree(Math.log1p(-Math.exp(smaller)), larger, where, "the larger of logCdf and logSurvival");
            requireAgree(Math.exp(law.logCdf(x)), law.cdf(x), where, "cdf");
            requireAgree(Math.exp(law.logSurvival(x)), law.survival(x), where, "survival");
            double p = Math.exp(logP);
            if (tail.direction() > 0 && p >= Double.MIN_NORMAL && p < 1) {
                double quantile = law.quantile(p);
                require(
                        tail.reaches(Math.log(p), quantile, Math.abs(quantile)),
                        tail.label(),
                        "the quantile at " + p + " is " + quantile + ", where cdf is " + law.cdf(quantile));
            }
        }
    }

    /** The density integrates to the change in the distribution function, relative to the tail's probability. */
    @Property(seed = SEED, tries = TRIES)
    public final void densityIntegratesToTheDistributionFunction(@ForAll("tailLogProbabilities") double logP) {
        for (Tail tail : tails()) {
            Tail.Stretch stretch = tail.stretch(logP);
            if (stretch.graininess() < TOO_GRAINY) {
                requireClose(
                        Math.exp(tail.logProbability(stretch.inner()) - logP)
                                - Math.exp(tail.logProbability(stretch.outer()) - logP),
                        tail.direction()
                                * stretch.integral(x -> Math.exp(tail.law().logDensity(x) - logP)),
                        1e-9 - 1e-13 * logP + Tail.ULPS * stretch.graininess(),
                        tail.label(),
                        "the density's integral over " + stretch + ", as a part of the tail,");
            }
        }
    }

    /** The slope integrates to the change in the log density. The tolerance leaves room for the default slope. */
    @Property(seed = SEED, tries = TRIES)
    public final void slopeIsTheDerivativeOfTheLogDensity(@ForAll("tailLogProbabilities") double logP) {
        for (Tail tail : tails()) {
            Tail.Stretch stretch = tail.stretch(logP);
            if (stretch.graininess() < TOO_GRAINY) {
                requireClose(
                        tail.law().logDensity(stretch.inner()) - tail.law().logDensity(stretch.outer()),
                        stretch.integral(tail.law()::logDensitySlope),
                        1e-6 + 1e5 * stretch.graininess(),
                        tail.label(),
                        "the integral of logDensitySlope over " + stretch);
            }
        }
    }

    /** The inverses end where the support does, and beyond it there is no probability. */
    @Example
    public final void supportHasItsEnds() {
        for (Tail tail : tails()) {
            double end = tail.inverse(-INFINITY);
            Tail other = new Tail(tail.label(), tail.law(), -tail.direction());
            requireClose(end, other.inverse(0), 0, tail.label(), "the other inverse at 0");
            for (double distance : new double[] {1e-9 * Math.max(1, Math.abs(end)), 1e300, INFINITY}) {
                double x = end - tail.direction() * distance;
                String where = tail.label() + " at " + x;
                requireClose(-INFINITY, tail.logProbability(x), 0, where, "the log-probability");
                requireClose(0, other.logProbability(x), 0, where, "its complement's logarithm");
                requireClose(-INFINITY, tail.law().logDensity(x), 0, where, "logDensity");
            }
        }
    }

    /** No argument gives NaN, a probability above 1 or an infinite density. */
    @Example
    public final void everyArgumentHasAnAnswer() {
        for (Tail tail : tails()) {
            double end = tail.inverse(-INFINITY);
            for (double size : new double[] {
                0, Double.MIN_VALUE, 1e-300, 1, 40, 710, 746, 1e6, 1e155, 1e300, Double.MAX_VALUE, INFINITY
            }) {
                require(!Double.isNaN(tail.inverse(-size)), tail.label(), "the inverse is NaN at " + -size);
                for (double x : new double[] {-size, size, Math.nextDown(end), end, Math.nextUp(end)}) {
                    String where = tail.label() + " at " + x;
                    require(tail.logProbability(x) <= 0, where, "the value is " + tail.logProbability(x));
                    require(
                            tail.law().logDensity(x) < INFINITY,
                            where,
                            "logDensity is " + tail.law().logDensity(x));
                }
            }
        }
    }

    @Provide
    final Arbitrary<Double> logProbabilities() {
        return Arbitraries.oneOf(List.of(negativePowers(-2, 1), negativePowers(-20, 4), negativePowers(-300, 15)));
    }

    @Provide
    final Arbitrary<Double> tailLogProbabilities() {
        return Arbitraries.oneOf(List.of(negativePowers(-0.25, 1.5), negativePowers(-0.25, 5)));
    }

    final List<Tail> tails() {
        List<Tail> tails = new ArrayList<>();
        members().forEach((label, law) -> {
            tails.add(new Tail(label + ", logCdf", law, 1));
            tails.add(new Tail(label + ", logSurvival", law, -1));
        });
        return tails;
    }

    private static Arbitrary<Double> negativePowers(double from, double to) {
        return Arbitraries.longs()
                .between(Math.round(1e6 * from), Math.round(1e6 * to))
                .withDistribution(RandomDistribution.uniform())
                .map(millionths -> -Math.pow(10, millionths.doubleValue() / 1e6));
    }

    private static void requireAgree(double expected, double actual, String where, String what) {
        requireClose(expected, actual, Tail.RELATIVE * Math.abs(expected) + Double.MIN_NORMAL, where, what);
    }
}
