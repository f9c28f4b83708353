package org.maxfactor.estimation.likelihood;

import com.google.common.cache.CacheBuilder;
import com.google.common.cache.CacheLoader;
import com.google.common.cache.LoadingCache;
import java.util.Arrays;
import java.util.List;
import org.maxfactor.api.Aggregator;
import org.maxfactor.api.InputException;
import org.maxfactor.api.LatentFactorDistribution;
import org.maxfactor.api.ModelType;
import org.maxfactor.api.Observation;
import org.maxfactor.estimation.quadrature.ModelFunctions;
import org.maxfactor.estimation.spi.Integrator;

/** The engine's own integrator: it works in logarithms, and puts the nodes where each period's mass is. */
public final class AdaptiveIntegrator implements Integrator {
    /** Enough for the shapes that a few searches visit at once. */
    private static final int TABULATED_TYPES = 64;

    static final int[][] NO_GROUPS = {};

    /** Two types of one name may come from different providers, even of one class, so those are part of the key. */
    private record Key(ModelType type, List<Object> providers) {}

    private final LoadingCache<Key, ModelFunctions> tabulated = CacheBuilder.newBuilder()
            .maximumSize(TABULATED_TYPES)
            .build(CacheLoader.from(key -> new ModelFunctions(key.type)));

    @Override
    public CellTable prepare(ModelType type, long[][] exposed, long[][] events) {
        return prepare(type, new Counts(Observation.BINOMIAL, decimal(exposed), decimal(events)), NO_GROUPS);
    }

    /** Prepares the likelihood of counts, whose categories stand at these positions in each group. */
    CellTable prepare(ModelType type, Counts counts, int[][] groups) {
        return new CellTable(tabulated.getUnchecked(new Key(type, providers(type))), counts, groups);
    }

    /**
     * Prepares a likelihood with the integrator that the engine was given.
     *
     * @throws InputException if that is a user's own, and there is more to it than binomial counts without groups
     */
    public static Table prepare(Integrator chosen, ModelType type, Counts counts, int[][] groups) {
        if (counts.observation() == Observation.RATE) {
            return new RateTable(type, counts);
        }
        if (chosen instanceof AdaptiveIntegrator own) {
            return own.prepare(type, counts, groups);
        }
        if (counts.observation() != Observation.BINOMIAL || groups.length > 0) {
            throw swapped(groups.length > 0 ? "groups" : "claims on time at risk");
        }
        return chosen.prepare(type, whole(counts.exposure()), whole(counts.events()));
    }

    /** Returns a table as the cells of which a chain is made. */
    static CellTable forChain(Table table) {
        if (table instanceof CellTable cells) {
            return cells;
        }
        throw swapped("persistence");
    }

    private static InputException swapped(String what) {
        return new InputException(
                "The engine's integrator was swapped, and the interface Integrator does not cover " + what + ".");
    }

    private static double[][] decimal(long[][] counts) {
        return Arrays.stream(counts)
                .map(row -> Arrays.stream(row).asDoubleStream().toArray())
                .toArray(double[][]::new);
    }

    private static long[][] whole(double[][] counts) {
        return Arrays.stream(counts)
                .map(row -> Arrays.stream(row).mapToLong(count -> (long) count).toArray())
                .toArray(long[][]::new);
    }

    /** Each member of a provider with a shape is a new object, so it is known by its class and some of its values. */
    private static List<Object> providers(ModelType type) {
        LatentFactorDistribution family = type.family();
        Aggregator aggregator = type.aggregator();
        return List.of(
                family.shape().isEmpty()
                        ? family
                        : List.of(family.getClass(), family.inverseLogCdf(-3), family.inverseLogSurvival(-3)),
                aggregator.shape().isEmpty()
                        ? aggregator
                        : List.of(
                                aggregator.getClass(),
                                type.law(0.3).combine(family, family.quantile(0.7), family.quantile(0.4))),
                type.linkName().equals(family.linkName()) ? "" : type.link());
    }
}
