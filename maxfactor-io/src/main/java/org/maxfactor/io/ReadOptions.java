package org.maxfactor.io;

import java.nio.charset.Charset;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.maxfactor.api.Diagnostic;
import org.maxfactor.api.Observation;
import org.maxfactor.api.Portfolio;
import org.maxfactor.api.Remedy.Setting;
import org.maxfactor.api.internal.Words;
import org.maxfactor.io.cell.Labels;
import org.maxfactor.io.cell.Limits;
import org.maxfactor.io.cell.Role;
import org.maxfactor.io.source.ReadSettings;

/** What to select from a table, and how to read what the table leaves open. Immutable. */
public final class ReadOptions {
    /** Every row holds a copy of the prefix, so it is kept to a few words. */
    private static final int MAX_ID_PREFIX = 40;

    private static final Set<Role> PROPORTIONS = Set.of(Role.RATE, Role.LGD, Role.LGD_SD, Role.RECOVERY, Role.PD);

    /** The mark between the whole part of a number and its fraction. */
    public enum DecimalMark {
        /** 1,234.5 */
        POINT,
        /** 1.234,5 */
        COMMA;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** The order of day and month in a date that ends with the year. */
    public enum DateOrder {
        /** 01/02/2024 is 1 February. */
        DMY,
        /** 01/02/2024 is 2 January. */
        MDY;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    final ReadSettings settings;

    private ReadOptions(ReadSettings settings) {
        this.settings = settings;
    }

    /** Returns the options that select everything, settle nothing and drop the notes. */
    public static ReadOptions defaults() {
        return new ReadOptions(new ReadSettings());
    }

    /** Chooses a workbook's sheet by name, or by number from 1: {@code --sheet}. */
    public ReadOptions withSheet(String sheet) {
        return with(copy -> copy.sheet = sheet);
    }

    /**
     * Names the column (or gives its number from 1) that plays each role: {@code --columns}. The roles are period,
     * category, group, exposed, events, rate and outcome for cohorts; id, category, exposure, lgd, lgd-sd, recovery, count, pd and
     * obligor for a portfolio; and scenario for scenarios. A reader passes over the roles of the others. The name
     * {@code none} says that no column plays an optional role, and {@code A+B} joins two columns into the category.
     */
    public ReadOptions withColumns(Map<String, String> columnByRole) {
        Map<Role, String> roles = new EnumMap<>(Role.class);
        columnByRole.forEach((role, column) -> roles.put(Role.named(role), Labels.trim(column)));
        return with(copy -> copy.columns = roles);
    }

    /** Selects the cohorts of these categories, in this order; none selects all: {@code --categories}. */
    public ReadOptions withCategories(List<String> categories) {
        List<String> labels = categories.stream().map(Labels::trim).toList();
        Set<String> seen = new HashSet<>();
        for (String label : labels) {
            if (!seen.add(label)) {
                throw ReadSettings.invalid(Setting.CATEGORIES, " names " + Labels.quote(label) + " twice.");
            }
        }
        return with(copy -> copy.categories = labels);
    }

    /**
     * Selects periods by a list of labels and ranges, such as {@code 1982:2000}, {@code 2009Q1:} or
     * {@code :1990,1995}: {@code --periods}. A range includes both ends, and a year includes its quarters and dates.
     */
    public ReadOptions withPeriods(String selection) {
        return with(copy -> copy.periods = selection);
    }

    /** Accepts fractional counts, and rounds them to the nearest whole number: {@code --round}. */
    public ReadOptions withRound(boolean round) {
        return with(copy -> copy.round = round);
    }

    /** States that a portfolio's exposures are the totals of its pools, to be divided by their counts. */
    public ReadOptions withPoolTotals(boolean poolTotals) {
        return with(copy -> copy.poolTotals = poolTotals);
    }

    /** Sets the text before the line number that names a portfolio's row if it has no id. */
    public ReadOptions withIdPrefix(String prefix) {
        if (prefix.length() > MAX_ID_PREFIX) {
            throw ReadSettings.invalid(
                    "The prefix of ids is longer than the limit of " + MAX_ID_PREFIX + " characters.");
        }
        return with(copy -> copy.idPrefix = prefix);
    }

    /** Gives a standard deviation, from 0 to 0.5, to the lgd of each row of a portfolio that has none of its own. */
    public ReadOptions withLgdSd(double sd) {
        if (!(sd >= 0 && sd <= Portfolio.Row.lgdSdBound(0.5))) {
            throw ReadSettings.invalid(
                    Setting.LGD_SD,
                    " must be a fraction from 0 to 0.5, but is " + Words.plain(sd) + ". No lgd can vary more.");
        }
        return with(copy -> copy.lgdSd = sd);
    }

    /** Sums the rows of a cohort table that have the same period and category, which are otherwise a fault. */
    public ReadOptions withSumRows(boolean sumRows) {
        return with(copy -> copy.sumRows = sumRows);
    }

    /**
     * Names the words in a cohort table's column of outcomes that are events, in any letter case. Every other word is
     * no event, and each of these must occur.
     */
    public ReadOptions withEventWords(List<String> words) {
        List<String> trimmed = words.stream().map(Labels::trim).distinct().toList();
        if (trimmed.contains("") || trimmed.size() > Limits.WORDS) {
            throw ReadSettings.invalid(Setting.EVENT, " takes up to " + Limits.WORDS + " words, none of them empty.");
        }
        return with(copy -> copy.eventWords = trimmed);
    }

    /** Names the covariates to read with the cohorts: {@code --covariate}. The trend needs no column. */
    public ReadOptions withCovariates(List<String> names) {
        return with(copy -> copy.covariates = names.stream().distinct().toList());
    }

    /** Gives a table of covariates to join on period: {@code --covariates}. If none is named, all are read. */
    public ReadOptions withCovariateFile(Input file) {
        return with(copy -> copy.covariateFile = file.source);
    }

    /** States the encoding of a text file that has no byte-order mark: {@code --encoding}. */
    public ReadOptions withEncoding(Charset encoding) {
        return with(copy -> copy.encoding = encoding);
    }

    /** States the decimal mark: {@code --decimal point} or {@code --decimal comma}. */
    public ReadOptions withDecimalMark(DecimalMark mark) {
        return with(copy -> copy.decimalMark = ReadSettings.DecimalMark.valueOf(mark.name()));
    }

    /** States the order of day and month: {@code --date-order dmy} or {@code --date-order mdy}. */
    public ReadOptions withDateOrder(DateOrder order) {
        return with(copy -> copy.dateOrder = ReadSettings.DateOrder.valueOf(order.name()));
    }

    /** States that the columns of these roles (rate, lgd, lgd-sd, recovery, pd) are in percent: {@code --percent}. */
    public ReadOptions withPercent(List<String> roles) {
        return withUnit(roles, true);
    }

    /** States that the columns of these roles (rate, lgd, lgd-sd, recovery, pd) are fractions: {@code --fraction}. */
    public ReadOptions withFraction(List<String> roles) {
        return withUnit(roles, false);
    }

    /** States that the columns of these roles are in basis points, which only a rate may be: {@code --basis-points}. */
    public ReadOptions withBasisPoints(List<String> roles) {
        if (roles.stream().anyMatch(role -> Role.named(role) != Role.RATE)) {
            throw ReadSettings.invalid(Setting.BASIS_POINTS, " takes only rate.");
        }
        return with(copy -> copy.basisPoints |= !roles.isEmpty());
    }

    /**
     * States what a cohort table's cells hold: {@code --observation}. Without it a table is binomial, or of rates if it has
     * rates and no sizes. It is never taken for Poisson counts unasked.
     */
    public ReadOptions withObservation(Observation observation) {
        return with(copy -> copy.observation = observation);
    }

    /** Gives the receiver of the one line that says how a file was read. A plain file gives none. */
    public ReadOptions withNotes(Consumer<String> notes) {
        return withNoteDiagnostics(note -> notes.accept(note.toString()));
    }

    /** As {@link #withNotes}, in whose place it stands, for a receiver that words the remedies in its own terms. */
    public ReadOptions withNoteDiagnostics(Consumer<Diagnostic> notes) {
        return with(copy -> copy.notes = notes);
    }

    /**
     * Gives the receiver of warnings, such as that an unused column looks as if it would change the answer. Without
     * one they go to the {@link System.Logger} named {@code org.maxfactor.io}, which prints them on standard error.
     */
    public ReadOptions withWarnings(Consumer<Diagnostic> warnings) {
        return with(copy -> copy.warnings = warnings);
    }

    private ReadOptions withUnit(List<String> roles, boolean inPercent) {
        Map<Role, Boolean> units = new EnumMap<>(Role.class);
        units.putAll(settings.percent);
        for (String name : roles) {
            Role role = Role.named(name);
            if (!PROPORTIONS.contains(role)) {
                throw ReadSettings.invalid(
                        Setting.PERCENT,
                        " and ",
                        Setting.FRACTION,
                        " take rate, lgd, lgd-sd, recovery or pd, not " + role + ".");
            }
            if (Boolean.valueOf(!inPercent).equals(units.put(role, inPercent))) {
                throw ReadSettings.invalid(Setting.PERCENT, " and ", Setting.FRACTION, " both name " + role + ".");
            }
        }
        return with(copy -> copy.percent = units);
    }

    private ReadOptions with(Consumer<ReadSettings> change) {
        ReadSettings changed = settings.with(change);
        if (changed.basisPoints && changed.percent.containsKey(Role.RATE)) {
            throw ReadSettings.invalid(Setting.BASIS_POINTS, " and another unit both name rate.");
        }
        return new ReadOptions(changed);
    }
}
