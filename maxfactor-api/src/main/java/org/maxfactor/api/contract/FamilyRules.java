package org.maxfactor.api.contract;

import static org.maxfactor.api.contract.Fault.call;

import java.util.Optional;
import java.util.function.Consumer;
import org.maxfactor.api.Distribution;
import org.maxfactor.api.LatentFactorDistribution;
import org.maxfactor.api.LatentFactorDistribution.Norming;
import org.maxfactor.api.contract.Fault.Place;
import org.maxfactor.api.internal.Words;

/** The rules for what one member of a family claims about itself. */
public final class FamilyRules extends Rules {
    /** The weighted sum is integrated over log-odds up to this, in these steps: to 1e-9 for a stable law. */
    private static final int REACH = 24;

    private static final double STEP = 0.25;
    private static final double SUM_TOLERANCE = 1e-8;
    private static final double[] LEVELS = {0.02, 0.5, 0.9};

    private final LatentFactorDistribution family;
    private final Distribution law;

    public FamilyRules(LatentFactorDistribution family, Consumer<Fault> faults) {
        super(faults);
        this.family = family;
        law = new Watched(family);
    }

    /** Where max-stability is claimed, F(a_t x + b_t)^t = F(x) at the x with log F(x) = logP. */
    public void maxStabilityHolds(double logP, double t) {
        Tail tail = new Tail(law, false);
        Place one = tail.place(logP);
        Place other = tail.place(logP / t);
        Place place = one.probability() < other.probability() ? one : other;
        at(place, () -> {
            Optional<Norming> claim = object(() -> family.maxStability(t), "maxStability", t);
            if (claim.isPresent()
                    != object(() -> family.maxStability(1), "maxStability", 1).isPresent()) {
                report(Fault.outright(
                        call("maxStability", t), "is " + claim + ", but a claim must hold for all t or none", place));
            }
            double x = law.inverseLogCdf(logP);
            claim.filter(norming -> !Double.isInfinite(x)).ifPresent(norming -> {
                double moved = norming.a() * x + norming.b();
                double size = norming.a() * Math.max(1, Math.abs(x)) + Math.abs(norming.b());
                if (!tail.reaches(logP / t, moved, size)) {
                    double found = t * law.logCdf(moved);
                    report(new Fault(
                            "maxStability",
                            call("maxStability", t) + " gives a = " + Words.plain(norming.a()) + " and b = "
                                    + Words.plain(norming.b()) + ", so that at x = " + Words.plain(x)
                                    + " t logCdf(a x + b) is " + Words.plain(found) + ", but should be "
                                    + Words.plain(logP),
                            Math.abs(found / logP - 1),
                            place));
                }
            });
        });
    }

    /** Where sum-stability is claimed, 0.6 P + 0.8 P' has the quantiles of F. */
    public void sumStabilityHolds() {
        at(Place.EVERYWHERE, () -> {
            if (!object(family::isSumStable, "isSumStable")) {
                return;
            }
            for (double level : LEVELS) {
                double x = law.quantile(level);
                double found = 0;
                for (int i = 0; i <= 2 * REACH / STEP; i++) {
                    double p = 1 / (1 + Math.exp(REACH - i * STEP));
                    found += STEP * p * (1 - p) * law.cdf((x - 0.6 * law.quantile(p)) / 0.8);
                }
                if (differ(found, level, SUM_TOLERANCE)) {
                    report(new Fault(
                            "isSumStable",
                            "isSumStable() is true, yet the probability that 0.6 P + 0.8 P' is at most "
                                    + Words.plain(x) + " is " + Words.plain(found) + ", but should be " + level,
                            Math.abs(found - level),
                            Place.EVERYWHERE));
                }
            }
        });
    }

    /** Where the member claims to be another family, it has that family's distribution function. */
    void isTheFamilyItNames(Iterable<LatentFactorDistribution> others) {
        at(
                Place.EVERYWHERE,
                () -> family.shape().ifPresent(shape -> {
                    double s = shape.value();
                    String name = object(() -> family.familyAtShape(s), "familyAtShape", s)
                            .orElse("");
                    for (LatentFactorDistribution other : others) {
                        boolean inRange =
                                other.shape().stream().allMatch(range -> range.lower() <= s && s <= range.upper());
                        if (other.name().equals(name) && inRange) {
                            requireSame(other.shape().isPresent() ? other.withShape(s) : other, s);
                        }
                    }
                }));
    }

    private void requireSame(LatentFactorDistribution other, double shape) {
        for (double level : LEVELS) {
            double x = other.quantile(level);
            if (differ(law.cdf(x), level, Tail.RELATIVE)) {
                report(new Fault(
                        "familyAtShape",
                        call("familyAtShape", shape) + " is " + other.name() + ", yet " + call("cdf", x) + " is "
                                + Words.plain(law.cdf(x)) + ", but should be " + level,
                        Math.abs(law.cdf(x) - level),
                        Place.EVERYWHERE));
            }
        }
    }
}
