package org.maxfactor.api.contract;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import org.maxfactor.api.Aggregator;
import org.maxfactor.api.LatentFactorDistribution;
import org.maxfactor.api.LatentFactorDistribution.Shape;
import org.maxfactor.api.contract.Fault.Place;
import org.maxfactor.api.internal.Words;

/**
 * Lists the members of a provider that are checked, each under the words that begin a sentence about it. Another member
 * must have the shape that was asked for, and the same name and bounds.
 */
public final class ShapeRules extends Rules {
    /** The members' places in the range of the shape: both bounds, just inside them, and between. */
    private static final List<Double> PLACES = List.of(0.0, 1e-12, 0.25, 0.5, 1 - 1e-12, 1.0);

    /** A textbook formula, which divides by the shape, is imprecise this close to a bound, where no fit ends. */
    private static final double NEVER_REACHED = 1e-6;

    private final boolean whole;

    /** Creates the rules, for the whole contract or for the shapes that a fit can end at. */
    public ShapeRules(boolean whole, Consumer<Fault> faults) {
        super(faults);
        this.whole = whole;
    }

    public Map<String, LatentFactorDistribution> members(LatentFactorDistribution family) {
        return members(
                family,
                LatentFactorDistribution::name,
                LatentFactorDistribution::shape,
                LatentFactorDistribution::withShape);
    }

    public Map<String, Aggregator> members(Aggregator aggregator) {
        return members(aggregator, Aggregator::name, Aggregator::shape, Aggregator::withShape);
    }

    private <T> Map<String, T> members(
            T first, Function<T, String> name, Function<T, Optional<Shape>> shape, BiFunction<T, Double, T> withShape) {
        Map<String, T> members = new LinkedHashMap<>();
        members.put("", first);
        at(
                Place.EVERYWHERE,
                () -> object(() -> shape.apply(first), "shape").ifPresent(start -> {
                    for (double place : PLACES) {
                        if (!whole && place != 0 && place != 1 && Math.min(place, 1 - place) < NEVER_REACHED) {
                            continue;
                        }
                        double value =
                                place == 1 ? start.upper() : start.lower() + place * (start.upper() - start.lower());
                        T member = object(() -> withShape.apply(first, value), "withShape", value);
                        Optional<Shape> found = object(() -> shape.apply(member), "shape");
                        Shape wanted = new Shape(value, start.lower(), start.upper());
                        if (!name.apply(member).equals(name.apply(first)) || !found.equals(Optional.of(wanted))) {
                            report(Fault.outright(
                                    Fault.call("withShape", value),
                                    "gives " + name.apply(member) + " with "
                                            + found.map(Shape::toString).orElse("no shape") + ", but should give "
                                            + name.apply(first) + " with " + wanted,
                                    Place.EVERYWHERE));
                        }
                        members.put("at the shape " + Words.plain(value) + ", ", member);
                    }
                }));
        return members;
    }
}
