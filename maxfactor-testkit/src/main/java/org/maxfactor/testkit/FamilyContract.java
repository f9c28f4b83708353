package org.maxfactor.testkit;

import static org.maxfactor.testkit.Checks.SEED;
import static org.maxfactor.testkit.Checks.TRIES;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.maxfactor.api.LatentFactorDistribution;
import org.maxfactor.api.contract.FamilyRules;
import org.maxfactor.api.contract.ShapeRules;

/**
 * The tests that a family must pass.
 *
 * <p>A family with a shape is checked at its starting value, at both bounds, just inside them, and between.
 */
public abstract class FamilyContract extends DistributionContract {
    private static final int SAMPLE_SIZE = 5000;

    /** A true law's sample lies further than this from it, in Kolmogorov's distance, once in 100,000 times. */
    private static final double CRITICAL_DISTANCE = 2.47 / Math.sqrt(SAMPLE_SIZE);

    /** Creates the tests. */
    protected FamilyContract() {}

    /** Returns the family to check, as its provider's constructor makes it. */
    protected abstract LatentFactorDistribution family();

    /** The family's name, its link's name and its aliases can be told apart in a model's name. */
    @Example
    public final void namesAreValid() {
        Checks.requireName(family().name());
        Checks.requireName(family().linkName());
        family().aliases().keySet().forEach(Checks::requireName);
    }

    /** Another member of the family has the shape that was asked for, and the same name and bounds. */
    @Example
    public final void withShapeChangesTheShapeAlone() {
        new ShapeRules(true, Checks.failing(family().name() + ": ")).members(family());
    }

    /** Where max-stability is claimed, F(a_t x + b_t)^t = F(x) for t from 1e-6 to 1e6. */
    @Property(seed = SEED, tries = TRIES)
    public final void maxStabilityHoldsExactly(
            @ForAll("logProbabilities") double logP, @ForAll @DoubleRange(min = -6, max = 6) double log10OfT) {
        double t = Math.pow(10, log10OfT);
        members().forEach((label, member) -> new FamilyRules(member, Checks.failing(label)).maxStabilityHolds(logP, t));
    }

    /** Where max-stability is claimed, the largest of t simulated factors, normed by a_t and b_t, has law F. */
    @Example
    public final void maxStabilityHoldsOnSamples() {
        members().forEach((label, member) -> {
            for (int t : new int[] {2, 20}) {
                member.maxStability(t)
                        .ifPresent(norming -> requireLaw(member, label + "the normed maximum of " + t, random -> {
                            double largest = Double.NEGATIVE_INFINITY;
                            for (int i = 0; i < t; i++) {
                                largest = Math.max(largest, member.quantile(random.nextDouble()));
                            }
                            return (largest - norming.b()) / norming.a();
                        }));
            }
        });
    }

    /** Where sum-stability is claimed, 0.6 P + 0.8 P' has law F for simulated factors P and P'. */
    @Example
    public final void sumStabilityHoldsOnSamples() {
        members().forEach((label, member) -> {
            new FamilyRules(member, Checks.failing(label)).sumStabilityHolds();
            if (member.isSumStable()) {
                requireLaw(
                        member,
                        label + "the weighted sum",
                        random -> 0.6 * member.quantile(random.nextDouble())
                                + 0.8 * member.quantile(random.nextDouble()));
            }
        });
    }

    @Override
    final Map<String, LatentFactorDistribution> members() {
        Map<String, LatentFactorDistribution> members = new LinkedHashMap<>();
        new ShapeRules(true, fault -> {})
                .members(family())
                .forEach((label, member) -> members.put(family().name() + ": " + label, member));
        return members;
    }

    private static void requireLaw(
            LatentFactorDistribution law, String where, ToDoubleFunction<SplittableRandom> draw) {
        SplittableRandom random = new SplittableRandom(Long.parseLong(SEED));
        double[] levels = new double[SAMPLE_SIZE];
        Arrays.setAll(levels, i -> law.cdf(draw.applyAsDouble(random)));
        Arrays.sort(levels);
        double distance = 0;
        for (int i = 0; i < SAMPLE_SIZE; i++) {
            distance = Math.max(distance, Math.abs(levels[i] - (i + 0.5) / SAMPLE_SIZE));
        }
        Checks.require(distance <= CRITICAL_DISTANCE, where, " lies at a distance of " + distance + " from F");
    }
}
