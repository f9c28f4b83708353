package org.maxfactor.estimation;

import java.util.List;

/**
 * How well a model, as it stands, explains a table.
 *
 * @param periods each period's log score: the log probability of its counts; negative infinity if they are impossible
 * @param quadratureError how far the sum moved when it was computed again with a finer rule
 * @param warnings what limits the trust in these figures, in plain sentences
 */
public record Score(List<Double> periods, double quadratureError, List<String> warnings) {

    /** Copies the lists. */
    public Score {
        periods = List.copyOf(periods);
        warnings = List.copyOf(warnings);
    }

    /** Returns the sum of the periods' log scores. */
    public double logLikelihood() {
        return periods.stream().mapToDouble(Double::doubleValue).sum();
    }
}
