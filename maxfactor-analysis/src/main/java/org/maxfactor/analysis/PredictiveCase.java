package org.maxfactor.analysis;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.maxfactor.api.PosteriorDraws;

/**
 * The predictive loss in one scenario, with what it is set beside.
 *
 * @param average the loss under all the draws
 * @param models the loss under each model's own draws, the heaviest first
 * @param plugIns the plug-in cases of the same fit and scenario, the best first
 * @param draws the draws
 */
public record PredictiveCase(
        LossCase average, List<Weighted<LossCase>> models, List<LossCase> plugIns, PosteriorDraws draws) {
    /** Copies the lists. */
    public PredictiveCase {
        models = List.copyOf(models);
        plugIns = List.copyOf(plugIns);
    }

    /** Returns the plug-in case that the predictive one is measured against. */
    public LossCase plugIn() {
        return plugIns.get(0);
    }

    /** Returns the steps from the plug-in value at risk to the predictive one, at the k-th level. */
    public Uncertainty uncertainty(int k) {
        ToDoubleFunction<LossCase> valueAtRisk = one -> one.tails().get(k).valueAtRisk();
        return new Uncertainty(
                valueAtRisk.applyAsDouble(plugIn()),
                Weighted.figureOf(plugIn().model().value(), models, valueAtRisk),
                valueAtRisk.applyAsDouble(average));
    }
}
