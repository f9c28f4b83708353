package org.maxfactor.analysis;

/**
 * The two steps from a plug-in quantile to the predictive one: to the same model's predictive quantile, and from there to
 * that of the average over the models. Either can be negative.
 *
 * @param plugIn the quantile that takes the estimates as the truth
 * @param sameModel the predictive quantile of the plug-in's model alone; NaN if that model has no weight
 * @param predictive the predictive quantile
 */
public record Uncertainty(double plugIn, double sameModel, double predictive) {
    /** Returns what not knowing the parameters adds. */
    public double dueToParameters() {
        return sameModel - plugIn;
    }

    /** Returns what not knowing the model adds. */
    public double dueToModel() {
        return predictive - sameModel;
    }
}
