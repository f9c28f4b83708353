package org.maxfactor.testkit;

import static org.maxfactor.testkit.Checks.SEED;
import static org.maxfactor.testkit.Checks.TRIES;

import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.RandomDistribution;
import org.maxfactor.api.Distribution;
import org.maxfactor.api.contract.DistributionRules;

/**
 * What families and links have in common. Extend {@link FamilyContract} or {@link LinkContract}, not this class.
 *
 * <p>The properties are seeded. They run in both tails, at log-probabilities from -1e-300 to -1e15; the two integrals
 * run to -1e5.
 */
public abstract class DistributionContract {
    DistributionContract() {}

    /** Returns the distributions to check, each under the words with which a failure begins. */
    abstract Map<String, ? extends Distribution> members();

    /** Each inverse undoes its function, up to what a few ulps of x cause. */
    @Property(seed = SEED, tries = TRIES)
    public final void inversesRoundTrip(@ForAll("logProbabilities") double logP) {
        check(rules -> rules.inversesInvert(logP));
    }

    /** The two log-probabilities are complements, and the plain forms agree with them. */
    @Property(seed = SEED, tries = TRIES)
    public final void logsAgree(@ForAll("logProbabilities") double logP) {
        check(rules -> rules.logsAgree(logP));
    }

    /** The density integrates to the change in the distribution function, relative to the tail's probability. */
    @Property(seed = SEED, tries = TRIES)
    public final void densityIntegratesToTheDistributionFunction(@ForAll("tailLogProbabilities") double logP) {
        check(rules -> rules.densityIntegrates(logP));
    }

    /** The slope integrates to the change in the log density. The tolerance leaves room for the default slope. */
    @Property(seed = SEED, tries = TRIES)
    public final void slopeIsTheDerivativeOfTheLogDensity(@ForAll("tailLogProbabilities") double logP) {
        check(rules -> rules.slopeIntegrates(logP));
    }

    /** The inverses end where the support does, and beyond it there is no probability. */
    @Example
    public final void supportHasItsEnds() {
        check(DistributionRules::supportHasItsEnds);
    }

    /** No argument gives NaN, a probability above 1 or an infinite density. */
    @Example
    public final void everyArgumentHasAnAnswer() {
        check(DistributionRules::everyArgumentHasAnAnswer);
    }

    @Provide
    final Arbitrary<Double> logProbabilities() {
        return Arbitraries.oneOf(List.of(negativePowers(-2, 1), negativePowers(-20, 4), negativePowers(-300, 15)));
    }

    @Provide
    final Arbitrary<Double> tailLogProbabilities() {
        return Arbitraries.oneOf(List.of(negativePowers(-0.25, 1.5), negativePowers(-0.25, 5)));
    }

    private void check(Consumer<DistributionRules> rule) {
        members().forEach((label, law) -> rule.accept(new DistributionRules(law, Checks.failing(label))));
    }

    private static Arbitrary<Double> negativePowers(double from, double to) {
        return Arbitraries.longs()
                .between(Math.round(1e6 * from), Math.round(1e6 * to))
                .withDistribution(RandomDistribution.uniform())
                .map(millionths -> -Math.pow(10, millionths.doubleValue() / 1e6));
    }
}
