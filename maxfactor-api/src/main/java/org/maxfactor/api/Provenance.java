package org.maxfactor.api;

import java.util.List;
import java.util.Optional;

/**
 * What a model remembers of the fit that made it. It is saved with the model, and its forecasts repeat it.
 *
 * @param warnings the fit's warnings
 * @param periodLength the length of the fitted periods, if their labels told it
 * @param periods how many periods were fitted; 0 if that is not known
 * @param observation what the fitted table held
 */
public record Provenance(
        List<Diagnostic> warnings, Optional<PeriodLength> periodLength, int periods, Observation observation) {
    /** The words before a fit's warning where a forecast repeats it. */
    public static final String PREFIX = "From the fit: ";

    /** Copies the list. */
    public Provenance {
        warnings = List.copyOf(warnings);
    }

    /** Creates the provenance of a fit to binomial counts. */
    public Provenance(List<Diagnostic> warnings, Optional<PeriodLength> periodLength, int periods) {
        this(warnings, periodLength, periods, Observation.BINOMIAL);
    }

    /** Creates a provenance that does not know the number of periods. */
    public Provenance(List<Diagnostic> warnings, Optional<PeriodLength> periodLength) {
        this(warnings, periodLength, 0);
    }

    /** Returns this provenance with other warnings. */
    public Provenance withWarnings(List<Diagnostic> warnings) {
        return new Provenance(warnings, periodLength, periods, observation);
    }

    /** Returns a warning if the model was fitted to claims, and a table that it is to explain was read as binomial counts. */
    public List<Diagnostic> against(Cohorts cohorts) {
        return observation == Observation.POISSON && cohorts.observation() == Observation.BINOMIAL
                ? List.of(Diagnostic.warning(
                        "other-observation",
                        "The model was fitted to claims on time at risk, but this table is read as binomial counts. If it has claims too, give ",
                        Remedy.Setting.OBSERVATION.to("poisson"),
                        "."))
                : List.of();
    }

    /** Returns the provenance of a model that was written, not fitted. */
    public static Provenance none() {
        return new Provenance(List.of(), Optional.empty());
    }
}
