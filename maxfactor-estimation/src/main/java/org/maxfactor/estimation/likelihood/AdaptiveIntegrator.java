package org.maxfactor.estimation.likelihood;

import com.google.common.cache.CacheBuilder;
import com.google.common.cache.CacheLoader;
import com.google.common.cache.LoadingCache;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.maxfactor.api.Aggregator;
import org.maxfactor.api.LatentFactorDistribution;
import org.maxfactor.api.ModelType;
import org.maxfactor.estimation.quadrature.Accuracy;
import org.maxfactor.estimation.quadrature.Cell;
import org.maxfactor.estimation.quadrature.ModelFunctions;
import org.maxfactor.estimation.quadrature.PeriodIntegral;
import org.maxfactor.estimation.quadrature.floored.FlooredIntegral;
import org.maxfactor.estimation.quadrature.general.GeneralIntegral;
import org.maxfactor.estimation.quadrature.shifted.ShiftedIntegral;
import org.maxfactor.estimation.spi.Integrator;

/** The engine's own integrator: it works in logarithms, and puts the nodes where each period's mass is. */
public final class AdaptiveIntegrator implements Integrator {
    /** Enough for the shapes that a few searches visit at once. */
    private static final int TABULATED_TYPES = 64;

    /** Two types of one name may come from different providers, even of one class, so those are part of the key. */
    private record Key(ModelType type, List<Object> providers) {}

    private final LoadingCache<Key, ModelFunctions> tabulated = CacheBuilder.newBuilder()
            .maximumSize(TABULATED_TYPES)
            .build(CacheLoader.from(key -> new ModelFunctions(key.type)));

    /** A table's cells. Its likelihood, its posteriors and a model's probabilities are all integrals over them. */
    public static final class CellTable implements Table {
        private final ModelFunctions functions;
        private final @Nullable Cell[][] cells;

        private CellTable(ModelFunctions functions, long[][] exposed, long[][] events) {
            this.functions = functions;
            cells = new Cell[exposed.length][exposed[0].length];
            for (int j = 0; j < cells.length; j++) {
                for (int r = 0; r < cells[j].length; r++) {
                    cells[j][r] = exposed[j][r] > 0 ? new Cell(functions, exposed[j][r], events[j][r]) : null;
                }
            }
        }

        @Override
        public PeriodIntegral evaluator(int refinement) {
            return evaluator(Accuracy.of(refinement, functions.standard, cells[0].length));
        }

        @Override
        public PeriodIntegral roughEvaluator() {
            return evaluator(Accuracy.rough(functions.standard));
        }

        PeriodIntegral evaluator(Accuracy accuracy) {
            return switch (functions
                    .aggregator
                    .law(functions.aggregator.coordinate(0))
                    .form()) {
                case SHIFTED -> new ShiftedIntegral(functions, cells, accuracy);
                case FLOORED -> new FlooredIntegral(functions, cells, accuracy);
                case GENERAL -> new GeneralIntegral(functions, cells, accuracy);
            };
        }
    }

    @Override
    public CellTable prepare(ModelType type, long[][] exposed, long[][] events) {
        return new CellTable(tabulated.getUnchecked(new Key(type, providers(type))), exposed, events);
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
