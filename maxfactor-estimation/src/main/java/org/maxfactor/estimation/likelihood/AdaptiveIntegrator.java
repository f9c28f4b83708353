package org.maxfactor.estimation.likelihood;

import com.google.common.cache.CacheBuilder;
import com.google.common.cache.CacheLoader;
import com.google.common.cache.LoadingCache;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.maxfactor.api.ModelType;
import org.maxfactor.estimation.quadrature.Accuracy;
import org.maxfactor.estimation.quadrature.Cell;
import org.maxfactor.estimation.quadrature.DiscretePosterior;
import org.maxfactor.estimation.quadrature.Jet;
import org.maxfactor.estimation.quadrature.ModelFunctions;
import org.maxfactor.estimation.quadrature.Nodes;
import org.maxfactor.estimation.quadrature.PeriodIntegral;
import org.maxfactor.estimation.quadrature.StandardLaw;
import org.maxfactor.estimation.quadrature.floored.FlooredIntegral;
import org.maxfactor.estimation.quadrature.shifted.ShiftedIntegral;
import org.maxfactor.estimation.spi.Integrator;

/** The engine's own integrator: it works in logarithms, and puts the nodes where each period's mass is. */
public final class AdaptiveIntegrator implements Integrator {

    /** Two types of one name may come from different providers, so their classes are part of the key. */
    private record Key(ModelType type, List<Class<?>> providers) {}

    private final LoadingCache<Key, ModelFunctions> tabulated =
            CacheBuilder.newBuilder().maximumSize(64).build(CacheLoader.from(key -> new ModelFunctions(key.type)));

    /** What a posterior must be good for, from the cheapest up. */
    public enum Detail {
        /** Means to about four digits. */
        ROUGH_MEANS,
        /** Means in full. */
        MEANS,
        /** Quantiles too, which takes many times the nodes. */
        QUANTILES
    }

    /** Hears of each category's posterior in one period. */
    public interface PosteriorListener {
        /** Receives the law of a category's predictor, and the chance that its own factor won (NaN if none can). */
        void category(int category, DiscretePosterior predictor, double ownFactorWon);
    }

    @Override
    public Table prepare(ModelType type, long[][] exposed, long[][] events) {
        ModelFunctions functions = functions(type);
        @Nullable Cell[][] cells = cells(functions, exposed, events);
        return refinement -> integral(functions, cells, Accuracy.of(refinement, functions.standard, exposed[0].length));
    }

    /**
     * Describes each category with an observed cell and a finite location, given one period's counts.
     *
     * @param detail what is to be read off the laws
     * @return the law of the global factor; empty if the counts are impossible under these parameters
     */
    public Optional<DiscretePosterior> posterior(
            ModelType type,
            long[] exposed,
            long[] events,
            double[] parameters,
            Detail detail,
            PosteriorListener listener) {
        ModelFunctions functions = functions(type);
        @Nullable Cell[][] cells = cells(functions, new long[][] {exposed}, new long[][] {events});
        Accuracy accuracy = detail == Detail.QUANTILES
                ? Accuracy.DENSE
                : Accuracy.of(detail == Detail.MEANS ? STANDARD : SEARCH, functions.standard, exposed.length);
        PeriodIntegral integral = integral(functions, cells, accuracy);
        if (integral.logLikelihood(0, parameters) == Double.NEGATIVE_INFINITY) {
            return Optional.empty();
        }
        DiscretePosterior global = new DiscretePosterior();
        Nodes nodes = integral.nodes;
        Jet jet = new Jet();
        for (int node = 0; node < nodes.count; node++) {
            functions.factor(nodes.position[node], jet);
            global.add(jet.value, jet.slope * nodes.width[node], nodes.mass[node]);
        }
        for (int place = 0; place < integral.activeCount; place++) {
            DiscretePosterior predictor = new DiscretePosterior();
            double ownFactorWon = integral.describe(place, predictor);
            listener.category(integral.active[place], predictor, ownFactorWon);
        }
        return Optional.of(global);
    }

    private ModelFunctions functions(ModelType type) {
        return tabulated.getUnchecked(new Key(
                type,
                List.of(
                        type.family().getClass(),
                        type.aggregator().getClass(),
                        type.link().getClass())));
    }

    private static @Nullable Cell[][] cells(ModelFunctions functions, long[][] exposed, long[][] events) {
        @Nullable Cell[][] cells = new Cell[exposed.length][exposed[0].length];
        for (int j = 0; j < cells.length; j++) {
            for (int r = 0; r < cells[j].length; r++) {
                if (exposed[j][r] > 0) {
                    cells[j][r] = new Cell(functions, exposed[j][r], events[j][r]);
                }
            }
        }
        return cells;
    }

    private static PeriodIntegral integral(ModelFunctions functions, @Nullable Cell[][] cells, Accuracy accuracy) {
        return functions.standard == StandardLaw.BELL
                ? new ShiftedIntegral(functions, cells, accuracy)
                : new FlooredIntegral(functions, cells, accuracy);
    }
}
