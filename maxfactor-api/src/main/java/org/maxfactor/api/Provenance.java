package org.maxfactor.api;

import java.util.List;
import java.util.Optional;

/**
 * What a model remembers of the fit that made it. It is saved with the model, and its forecasts repeat it.
 *
 * @param warnings the fit's warnings
 * @param periodLength the length of the fitted periods, if their labels told it
 */
public record Provenance(List<Diagnostic> warnings, Optional<PeriodLength> periodLength) {
    /** Copies the list. */
    public Provenance {
        warnings = List.copyOf(warnings);
    }

    /** Returns the provenance of a model that was written, not fitted. */
    public static Provenance none() {
        return new Provenance(List.of(), Optional.empty());
    }
}
