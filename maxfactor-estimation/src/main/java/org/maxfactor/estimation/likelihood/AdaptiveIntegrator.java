package org.maxfactor.estimation.likelihood;

import com.google.common.cache.CacheBuilder;
import com.google.common.cache.CacheLoader;
import com.google.common.cache.LoadingCache;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.maxfactor.api.ModelType;
import org.maxfactor.estimation.quadrature.Accuracy;
import org.maxfactor.estimation.quadrature.Cell;
import org.maxfactor.estimation.quadrature.ModelFunctions;
import org.maxfactor.estimation.quadrature.PeriodIntegral;
import org.maxfactor.estimation.quadrature.StandardLaw;
import org.maxfactor.estimation.quadrature.floored.FlooredIntegral;
import org.maxfactor.estimation.quadrature.shifted.ShiftedIntegral;
import org.maxfactor.estimation.spi.Integrator;

/** The engine's own integrator: it works in logarithms, and puts the nodes where each period's mass is. */
public final class AdaptiveIntegrator implements Integrator {
    /** Enough for the shapes that a few searches visit at once. */
    private static final int TABULATED_TYPES = 64;

    /** Two types of one name may come from different providers, so their classes are part of the key. */
    private record Key(ModelType type, List<Class<?>> providers) {}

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
public PeriodIntegral roughEvaluator() { return evaluator(Accuracy.rough(functions.standard)); }

PeriodIntegral evaluator(Accuracy accuracy) {
            return functions.standard == StandardLaw.BELL
                    ? new ShiftedIntegral(functions, cells, accuracy)
                    : new FlooredIntegral(functions, cells, accuracy);
        }
    }

    @Override
    public CellTable prepare(ModelType type, long[][] exposed, long[][] events) {
        List<Class<?>> providers = List.of(
                type.family().getClass(),
                type.aggregator().getClass(),
                type.link().getClass());
        return new CellTable(tabulated.getUnchecked(new Key(type, providers)), exposed, events);
    }
}
