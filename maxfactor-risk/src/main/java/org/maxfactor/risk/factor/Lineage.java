package org.maxfactor.risk.factor;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import org.maxfactor.api.Category;
import org.maxfactor.api.ConditionalLaw;
import org.maxfactor.api.Group;
import org.maxfactor.api.LatentFactorDistribution;
import org.maxfactor.api.Model;
import org.maxfactor.api.ModelType;
import org.maxfactor.risk.numeric.NormalScores;
import org.maxfactor.risk.numeric.Numerics;

/**
 * How a category's combined factor descends from the global one: directly, or through its group's.
 *
 * @param law the law of X given its parent
 * @param group the law of that parent given the global factor; empty if it is the global factor
 */
public record Lineage(LatentFactorDistribution family, ConditionalLaw law, Optional<ConditionalLaw> group) {
    /** The normal score beyond which a factor has 1e-19 of its mass. */
    private static final double REACH = 9;

    /** Returns a category's lineage. A group without a factor of its own is none. */
    public static Lineage of(Model model, Category category) {
        ModelType type = model.type();
        return new Lineage(
                type.family(),
                type.law(category.share()),
                groupOf(model, category).map(group -> type.law(group.share())));
    }

    /** Returns the group whose own factor moves a category, if there is one. */
    public static Optional<Group> groupOf(Model model, Category category) {
        return model.groupOf(category.name()).filter(group -> group.share() > 0 && category.share() < 1);
    }

    /** Returns a lineage without a group that gives X the same law given the global factor, where the family has one. */
    public Lineage flattened() {
        if (group.isEmpty()) {
            return this;
        }
        double global = law.global() * group.get().global();
        double own = law.global() * group.get().own();
        if (law.form() == ConditionalLaw.Form.FLOORED) {
            return flat(new ConditionalLaw(law.form(), Math.min(1, law.own() + own), global));
        }
        if (law.form() == ConditionalLaw.Form.SHIFTED && family.isSumStable()) {
            return flat(new ConditionalLaw(law.form(), Math.min(1, Math.hypot(law.own(), own)), global));
        }
        return law.own() == 0 ? flat(group.get()) : this;
    }

    /** Returns the law of X, with the global factor held or else under this law. */
    public FactorLaw factor(OptionalDouble held, GlobalScore global) {
        Lineage flat = flattened();
        if (flat.group.isPresent()) {
            ConditionalLaw upper = flat.group.get();
            return new TabulatedLaw.Nested(
                    family,
                    law,
                    flat(upper).factor(held, global),
                    value -> upper.combine(family, value, held.orElse(value)),
                    global.noise);
        }
        ConditionalLaw direct = flat.law;
        if (held.isPresent() || global.isLongRun() || direct.global() == 0) {
            return FactorLaw.of(family, direct, held);
        }
        FactorLaw parent = global.under(family);
        if (direct.own() == 0) {
            return parent;
        }
        return direct.form() == ConditionalLaw.Form.FLOORED
                ? new FactorLaw.Floored(family, direct, parent)
                : new TabulatedLaw.Nested(family, direct, parent, value -> value, global.noise);
    }

    /** Returns the mean of a bounded function of X with the global factor held, straight over the two other factors. */
    public double meanGiven(double global, DoubleUnaryOperator f) {
        return overFactor(ofGroup -> {
            double parent = group.orElseThrow().combine(family, ofGroup, global);
            return overFactor(own -> f.applyAsDouble(law.combine(family, own, parent)));
        });
    }

    private double overFactor(DoubleUnaryOperator f) {
        return Numerics.integrate(
                score -> NormalScores.density(score) * f.applyAsDouble(NormalScores.value(family, score)),
                -REACH,
                REACH,
                new double[] {0},
                new double[0]);
    }

    /** Returns X from the three factors' values. That of the group's has no part if there is none. */
    public double combine(double own, double ofGroup, double global) {
        return law.combine(family, own, group.isPresent() ? group.get().combine(family, ofGroup, global) : global);
    }

    private Lineage flat(ConditionalLaw direct) {
        return new Lineage(family, direct, Optional.empty());
    }
}
