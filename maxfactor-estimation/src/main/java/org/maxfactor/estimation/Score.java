package org.maxfactor.estimation;

import java.util.List;
import org.maxfactor.api.Diagnostic;

/**
 * How well a model, as it stands, explains a table.
 *
 * @param periods each period's log score: the log probability of its counts, given the periods before it; negative infinity if they are impossible
 * @param diagnostics what limits the trust in these figures
 * @param quadratureError how far the sum moved when it was computed again with a finer rule
 */
public record Score(List<Double> periods, List<Diagnostic> diagnostics, double quadratureError) {

    /** Copies the lists. */
    public Score {
        periods = List.copyOf(periods);
        diagnostics = List.copyOf(diagnostics);
    }

    /** Creates a score whose warnings are plain sentences. They get the code {@code other}. */
    public Score(List<Double> periods, double quadratureError, List<String> warnings) {
        this(periods, Sentences.diagnostics(warnings, List.of()), quadratureError);
    }

    /** Returns what limits the trust in these figures, in plain sentences. */
    public List<String> warnings() {
        return Diagnostic.sentences(diagnostics, Diagnostic.Severity.WARNING);
    }

    /** Returns the sum of the periods' log scores. */
    public double logLikelihood() {
        return periods.stream().mapToDouble(Double::doubleValue).sum();
    }
}
