package org.maxfactor.io.source;

import java.nio.charset.Charset;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.maxfactor.api.Diagnostic;
import org.maxfactor.api.InputException;
import org.maxfactor.api.Observation;
import org.maxfactor.io.cell.Role;

/** The values behind a reader's options, which say what each means. */
public final class ReadSettings {
    /** The mark between the whole part of a number and its fraction. */
    public enum DecimalMark {
        POINT,
        COMMA
    }

    /** The order of day and month. */
    public enum DateOrder {
        DMY,
        MDY
    }

    // Assigned only on a fresh copy, before it is returned.
    @Nullable
    public String sheet;

    public Map<Role, String> columns = Map.of();
    public List<String> categories = List.of();

    @Nullable
    public String periods;

    /** What a cohort table's cells hold, if that is stated. */
    @Nullable
    public Observation observation;

    public boolean basisPoints;
    public boolean round;
    public boolean poolTotals;
    public double lgdSd;
    public boolean sumRows;
    public String idPrefix = "";
    public List<String> eventWords = List.of();
    public List<String> covariates = List.of();

    @Nullable
    public Source covariateFile;

    @Nullable
    public Charset encoding;

    @Nullable
    public DecimalMark decimalMark;

    @Nullable
    public DateOrder dateOrder;

    public Map<Role, Boolean> percent = Map.of();
    public Consumer<Diagnostic> notes = note -> {};

    @Nullable
    public Consumer<Diagnostic> warnings;

    /** Passes on a warning. */
    public void warn(Diagnostic warning) {
        if (warnings != null) {
            warnings.accept(warning);
        } else {
            System.getLogger("org.maxfactor.io").log(System.Logger.Level.WARNING, warning.toString());
        }
    }

    /** Returns these options less those that describe the cohort table alone. */
    public ReadSettings forCovariateFile() {
        return with(copy -> {
            copy.sheet = null;
            copy.columns = Map.of();
            copy.poolTotals = false;
            copy.sumRows = false;
            copy.eventWords = List.of();
        });
    }

    /** Returns the error for options that are at fault whatever the table holds. */
    public static InputException invalid(Object... parts) {
        return new InputException(Diagnostic.error("invalid-option", parts));
    }

    /** Returns a changed copy. */
    public ReadSettings with(Consumer<ReadSettings> change) {
        ReadSettings copy = new ReadSettings();
        copy.sheet = sheet;
        copy.columns = columns;
        copy.categories = categories;
        copy.periods = periods;
        copy.observation = observation;
        copy.basisPoints = basisPoints;
        copy.round = round;
        copy.poolTotals = poolTotals;
        copy.lgdSd = lgdSd;
        copy.sumRows = sumRows;
        copy.idPrefix = idPrefix;
        copy.eventWords = eventWords;
        copy.covariates = covariates;
        copy.covariateFile = covariateFile;
        copy.encoding = encoding;
        copy.decimalMark = decimalMark;
        copy.dateOrder = dateOrder;
        copy.percent = percent;
        copy.notes = notes;
        copy.warnings = warnings;
        change.accept(copy);
        return copy;
    }
}
