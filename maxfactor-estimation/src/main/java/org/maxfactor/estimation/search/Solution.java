package org.maxfactor.estimation.search;

import org.maxfactor.api.Model;
import org.maxfactor.estimation.likelihood.ParameterValues;
import org.maxfactor.estimation.spi.Evaluation;

/** A maximum of the likelihood, before it is described. */
public final class Solution {
    public final Problem problem;
    public final Evaluation top;
    public final double quadratureError;
    private final boolean converged;

    Solution(Problem problem, Evaluation top, boolean converged, double quadratureError) {
        this.problem = problem;
        this.top = top;
        this.converged = converged;
        this.quadratureError = quadratureError;
    }

    /** Returns the model at the maximum. */
    public Model model() {
        return values().model(problem.type);
    }

    /** Returns the maximum. */
    public double logLikelihood() {
        return top.value();
    }

    /** Returns whether the climb ended at a maximum. */
    public boolean converged() {
        return converged;
    }

    public ParameterValues values() {
        return problem.map.values(top.point());
    }

    /** Returns the higher of two solutions; this one if they tie. */
    Solution orHigher(Solution other) {
        return other.logLikelihood() > logLikelihood() ? other : this;
    }
}
