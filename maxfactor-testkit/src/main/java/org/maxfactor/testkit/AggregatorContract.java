package org.maxfactor.testkit;

import static org.maxfactor.testkit.Checks.SEED;
import static org.maxfactor.testkit.Checks.TRIES;

import java.util.function.Consumer;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.RandomDistribution;
import org.maxfactor.api.Aggregator;
import org.maxfactor.api.contract.AggregatorRules;
import org.maxfactor.api.contract.ShapeRules;

/**
 * The tests that an aggregator must pass, whatever its form.
 *
 * <p>They are seeded, and run at shares from 0 to 1. An aggregator with a shape is checked at its starting value, at
 * both bounds, just inside them, and between.
 */
public abstract class AggregatorContract {
    private static final int SHARE_STEPS = 10_000;

    /** Creates the tests. */
    protected AggregatorContract() {}

    /** Returns the aggregator to check, as its provider's constructor makes it. */
    protected abstract Aggregator aggregator();

    /** The name can stand in a model's name. */
    @Example
    public final void nameIsValid() {
        Checks.requireName(aggregator().name());
    }

    /** Another member has the shape that was asked for, and the same name and bounds. */
    @Example
    public final void withShapeChangesTheShapeAlone() {
        new ShapeRules(true, Checks.failing(aggregator().name() + ": ")).members(aggregator());
    }

    /** The coordinate is finite and rises with the share, and {@code share} undoes it. */
    @Property(seed = SEED, tries = TRIES, edgeCases = EdgeCasesMode.FIRST)
    public final void shareUndoesCoordinate(@ForAll("shares") double share) {
        check(rules -> rules.shareUndoesCoordinate(share));
    }

    /** The law has one form at every share. */
    @Property(seed = SEED, tries = TRIES, edgeCases = EdgeCasesMode.FIRST)
    public final void formIsConstant(@ForAll("shares") double share) {
        check(rules -> rules.formIsConstant(share));
    }

    /** Derivatives, where they are given, agree with differences. */
    @Property(seed = SEED, tries = TRIES, edgeCases = EdgeCasesMode.FIRST)
    public final void derivativesMatchTheLaw(@ForAll("shares") double share) {
        check(rules -> rules.derivativesMatchTheLaw(share));
    }

    /** A general function never falls as a factor rises, and is the global factor at share 0 and the own at 1. */
    @Property(seed = SEED, tries = TRIES, edgeCases = EdgeCasesMode.FIRST)
    public final void combinesMonotonically(@ForAll("shares") double share) {
        check(rules -> rules.combinesMonotonically(share));
    }

    @Provide
    final Arbitrary<Double> shares() {
        return Arbitraries.integers()
                .between(0, SHARE_STEPS)
                .withDistribution(RandomDistribution.uniform())
                .map(steps -> steps.doubleValue() / SHARE_STEPS);
    }

    private void check(Consumer<AggregatorRules> rule) {
        String name = aggregator().name() + ": ";
        new ShapeRules(true, fault -> {})
                .members(aggregator())
                .forEach((label, member) -> rule.accept(new AggregatorRules(member, Checks.failing(name + label))));
    }
}
