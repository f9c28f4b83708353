package org.maxfactor.estimation;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Profile-likelihood intervals: the values of a parameter that a likelihood-ratio test does not reject.
 *
 * @param level the intervals' level
 * @param intervals an interval for each estimated parameter, in the fit's order; an end may be the parameter's bound
 * @param warnings what limits the trust in these figures, in plain sentences
 */
public record Profile(double level, Map<Parameter, Interval> intervals, List<String> warnings) {

    /** Copies the collections. */
    public Profile {
        intervals = Collections.unmodifiableMap(new LinkedHashMap<>(intervals));
        warnings = List.copyOf(warnings);
    }
}
