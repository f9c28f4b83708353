package org.maxfactor.risk.scenario;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleSupplier;
import java.util.function.IntFunction;
import org.maxfactor.api.ConditionalLaw;
import org.maxfactor.api.Group;
import org.maxfactor.api.LatentFactorDistribution;
import org.maxfactor.api.Model;
import org.maxfactor.risk.factor.GlobalScore;
import org.maxfactor.risk.factor.Lineage;
import org.maxfactor.risk.numeric.NormalScores;

/** The factors above some categories, through the periods of a horizon: what a simulation draws before their own. */
public final class FactorTree {
    public final LatentFactorDistribution family;
    public final int horizon;
    public final double persistence;
    public final GlobalScore start;

    /** Each category's law given its parent. */
    public final List<ConditionalLaw> laws;

    /** The law of each group that has a factor of its own, and each category's group among those, or -1. */
    public final List<ConditionalLaw> groups = new ArrayList<>();

    private final int[] groupOf;
    private final OptionalDouble held;

    /** Takes the categories at these positions. */
    public FactorTree(ResolvedScenario scenario, int[] categories) {
        Model model = scenario.model();
        family = model.type().family();
        horizon = scenario.horizon();
        persistence = model.persistence();
        start = scenario.first();
        held = scenario.held();
        laws = Arrays.stream(categories)
                .mapToObj(r -> model.type().law(model.categories().get(r).share()))
                .toList();
        List<Group> met = new ArrayList<>();
        groupOf = new int[categories.length];
        for (int c = 0; c < categories.length; c++) {
            Optional<Group> group = Lineage.groupOf(model, model.categories().get(categories[c]));
            group.filter(one -> !met.contains(one)).ifPresent(met::add);
            groupOf[c] = group.map(met::indexOf).orElse(-1);
        }
        met.forEach(group -> groups.add(model.type().law(group.share())));
    }

    /** Returns the global factor in each period, from how far its normal score strays from its mean given the start. */
    public double[] globals(double centre, double[] deviations) {
        double[] values = new double[horizon];
        double mean = centre;
        for (int h = 0; h < horizon; h++, mean *= persistence) {
            values[h] =
                    h == 0 && held.isPresent() ? held.getAsDouble() : NormalScores.value(family, mean + deviations[h]);
        }
        return values;
    }

    /** Returns, by category and period, the factor that a category's own is combined with. */
    public double[][] parents(double[] globals, IntFunction<double[]> ofGroup) {
        double[][] shared = new double[groups.size()][];
        Arrays.setAll(shared, g -> combine(groups.get(g), ofGroup.apply(g), globals));
        return Arrays.stream(groupOf).mapToObj(g -> g < 0 ? globals : shared[g]).toArray(double[][]::new);
    }

    /** Draws those parents by plain Monte Carlo. */
    public double[][] drawParents(double[] globals, DoubleSupplier uniform) {
        return parents(globals, g -> draw(uniform));
    }

    /** Draws the global factor in each period by plain Monte Carlo. */
    public double[] drawGlobals(DoubleSupplier uniform) {
        if (horizon == 1 && (held.isPresent() || start.isLongRun())) {
            return held.isPresent() ? new double[] {held.getAsDouble()} : draw(uniform);
        }
        double[] deviations = new double[horizon];
        double noise = Math.sqrt(1 - persistence * persistence);
        Arrays.setAll(
                deviations,
                h -> (h == 0 ? 0 : persistence * deviations[h - 1])
                        + (h == 0 ? start.noise : noise) * NormalScores.ofProbability(uniform.getAsDouble()));
        return globals(start.centre(uniform), deviations);
    }

    /** Returns the normal scores of the global factor's values if they are wanted, and otherwise zeros. */
    public double[] scores(double[] globals, boolean wanted) {
        return wanted
                ? Arrays.stream(globals)
                        .map(value -> NormalScores.of(family, value))
                        .toArray()
                : new double[globals.length];
    }

    /** Draws a factor that is independent from period to period. */
    public double[] draw(DoubleSupplier uniform) {
        double[] values = new double[horizon];
        Arrays.setAll(values, h -> family.quantile(uniform.getAsDouble()));
        return values;
    }

    /** Combines an own factor with its parent in each period. */
    public double[] combine(ConditionalLaw law, double[] own, double[] parent) {
        double[] combined = new double[horizon];
        Arrays.setAll(combined, h -> law.combine(family, own[h], parent[h]));
        return combined;
    }
}
