package org.maxfactor.estimation;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.maxfactor.api.Diagnostic;

/**
 * Profile-likelihood intervals: the values of a parameter that a likelihood-ratio test does not reject.
 *
 * @param level the intervals' level
 * @param diagnostics what limits the trust in these figures
 * @param intervals an interval for each estimated parameter, in the fit's order; an end may be the parameter's bound
 */
public record Profile(double level, List<Diagnostic> diagnostics, Map<Parameter, Interval> intervals) {

    /** Copies the collections. */
    public Profile {
        intervals = Collections.unmodifiableMap(new LinkedHashMap<>(intervals));
        diagnostics = List.copyOf(diagnostics);
    }

    /** Creates a profile whose warnings are plain sentences. They get the code {@code other}. */
    public Profile(double level, Map<Parameter, Interval> intervals, List<String> warnings) {
        this(level, Sentences.diagnostics(warnings, List.of()), intervals);
    }

    /** Returns what limits the trust in these figures, in plain sentences. */
    public List<String> warnings() {
        return Diagnostic.sentences(diagnostics, Diagnostic.Severity.WARNING);
    }

    /**
     * Returns the parameters whose profile is adjusted for the fitted locations and slopes, after Cox and Reid. Their
     * intervals are not those of the plain likelihood ratio.
     */
    public List<Parameter> adjusted() {
        return intervals.containsKey(Parameter.PERSISTENCE) ? List.of(Parameter.PERSISTENCE) : List.of();
    }
}
