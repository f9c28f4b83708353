package org.maxfactor.api;

import java.util.Locale;

/** What a table's cells hold, and so their law given the event probability Q. It belongs to the table, not to a model. */
public enum Observation {
    /** Risks, and how many of them had an event. */
    BINOMIAL,
    /** Time at risk in periods, and events, whose mean is that time times -log(1 - Q). */
    POISSON,
    /** A rate alone, which is taken to be Q itself. */
    RATE;

    /** Returns the name in lower case. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
