package org.maxfactor.analysis;

import java.util.List;
import org.maxfactor.api.Cohorts;
import org.maxfactor.api.Diagnostic;
import org.maxfactor.api.InputException;
import org.maxfactor.api.Observation;
import org.maxfactor.nonparametric.Nonparametric;

/**
 * What a table says without a model.
 *
 * @param cohorts the table
 * @param estimates its moment estimates
 * @param order the most risks of one category whose joint probability is wanted
 */
public record NonparametricResult(Cohorts cohorts, Nonparametric estimates, int order) implements Result {
    /** The highest order. */
    public static final int MAX_ORDER = 20;

    /** Checks the order. */
    public NonparametricResult {
        InputException.requireWithin("The order", order, 1, MAX_ORDER);
    }

    /** Returns a table's estimates up to an order. They need no engine. */
    public static NonparametricResult of(Cohorts cohorts, int order) {
        Nonparametric estimates = Nonparametric.of(cohorts);
        if (cohorts.observation() == Observation.POISSON) {
            throw new InputException(estimates.notes().get(0) + " Fit a model instead.");
        }
        return new NonparametricResult(cohorts, estimates, order);
    }

    /** Returns the estimators' notes, which are warnings where these estimates are the answer. */
    @Override
    public List<Diagnostic> diagnostics() {
        return estimates.diagnostics().stream()
                .map(note -> new Diagnostic(
                        note.code(), Diagnostic.Severity.WARNING, note.message(), note.categories(), note.figures()))
                .toList();
    }
}
