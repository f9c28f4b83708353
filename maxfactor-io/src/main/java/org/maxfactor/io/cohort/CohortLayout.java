package org.maxfactor.io.cohort;

import static org.maxfactor.io.table.Columns.ABSENT;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.maxfactor.api.Cohorts;
import org.maxfactor.api.Message;
import org.maxfactor.api.Observation;
import org.maxfactor.api.Remedy.Setting;
import org.maxfactor.io.cell.Labels;
import org.maxfactor.io.cell.Role;
import org.maxfactor.io.cell.Row;
import org.maxfactor.io.source.ReadSettings;
import org.maxfactor.io.table.CategoryColumn;
import org.maxfactor.io.table.ColumnSample;
import org.maxfactor.io.table.Columns;
import org.maxfactor.io.table.FootnoteDetector;
import org.maxfactor.io.table.Table;

/**
 * Where a cohort table keeps its periods, categories and counts.
 *
 * @param period the columns of the period
 * @param category the column of the category, if the table has one
 * @param counts the columns of counts: one set, or in a wide table one for each category
 */
record CohortLayout(PeriodColumn period, CategoryColumn category, List<Counts> counts) {
    static final List<Role> ROLES =
            List.of(Role.PERIOD, Role.CATEGORY, Role.EXPOSED, Role.EVENTS, Role.RATE, Role.OUTCOME, Role.GROUP);

    /** The label of the category of a table that names none. */
    static final String ONLY_CATEGORY = "All";

    /**
     * The columns of one cohort in a row.
     *
     * @param category the category, unless a column gives it
     * @param exposed the column of the cohort size; absent if each row is one risk, or has a rate alone
     * @param events the column of the measure
     * @param measure events, rate or outcome
     */
    record Counts(@Nullable String category, int exposed, int events, Role measure) {
        boolean isRateAlone() {
            return measure == Role.RATE && exposed == ABSENT;
        }

        /** Returns how to say that the column of events holds rates. To name a wide table's would drop the others. */
        Message asRates(Table table) {
            return category == null
                    ? Message.of("say so with ", Setting.COLUMNS.to("rate", Columns.reference(table, events)))
                    : Message.of("say so in the header, as in ", Labels.quote(category + " rate"));
        }
    }

    /** Finds the layout; the columns of the covariates play no role, except that one may be the period. */
    static CohortLayout of(Table table, Columns columns, List<Integer> covariates) {
        covariates.forEach(columns::reserve);
        GroupColumn.reserve(table, columns);
        PeriodColumn period = PeriodColumn.find(table, columns, covariates);
        CategoryColumn category =
                describesWideTable(table, columns) ? CategoryColumn.of(ABSENT) : CategoryColumn.take(table, columns);
        category = orQualified(table, columns, category, period, Role.USUAL);
        List<Counts> counts = counts(table, columns, period, category.first());
        if (counts.get(0).category() == null && counts.get(0).measure() != Role.OUTCOME && !table.options.sumRows) {
            category = orQualified(table, columns, category, period, Role.WEAK);
        }
        if (period == null) {
            period = PeriodColumn.unnamed(
                    table, columns, category.isAbsent() && counts.get(0).measure() != Role.OUTCOME);
        }
        if (category.isAbsent() && counts.get(0).category() == null) {
            table.notes.add("no category column, so one category called " + ONLY_CATEGORY);
        }
        for (Counts set : counts) {
            for (int column : new int[] {set.exposed(), set.measure() == Role.EVENTS ? set.events() : ABSENT}) {
                if (column != ABSENT && FootnoteDetector.saysThousands(table.name(column))) {
                    throw table.headerError("the column " + table.name(column)
                            + " is not in single risks. A fit needs the counts themselves.");
                }
            }
        }
        return new CohortLayout(period, category, counts);
    }

    /** Where periods repeat and no name fits, takes a column such as internal rating that has several values. */
    private static CategoryColumn orQualified(
            Table table, Columns columns, CategoryColumn category, @Nullable PeriodColumn period, int fit) {
        if (!category.isAbsent() || table.options.columns.containsKey(Role.CATEGORY)) {
            return category;
        }
        List<Row> sample = table.sample();
        boolean repeats =
                period == null || sample.stream().map(period::label).distinct().count() < sample.size();
        List<Integer> found = columns.qualified(Role.CATEGORY, fit).stream()
                .filter(column -> repeats
                        && !WideHeader.isWideName(table.name(column))
                        && columns.sample.values(column).size() > 1)
                .filter(column -> columns.sample.values(column).size() <= Cohorts.MAX_CATEGORIES)
                .toList();
        return CategoryColumn.of(columns.take(Role.CATEGORY, columns.only(Role.CATEGORY, found)));
    }

    /** A column such as region that has one value throughout a wide table is no category. */
    private static boolean describesWideTable(Table table, Columns columns) {
        List<Integer> found = columns.candidates(Role.CATEGORY);
        return !found.isEmpty()
                && columns.stated(Role.CATEGORY) == ABSENT
                && columns.stated(Role.EXPOSED) == ABSENT
                && columns.candidates(Role.EXPOSED).isEmpty()
                && found.stream()
                        .allMatch(column -> table.sample().stream()
                                        .map(row -> row.cell(column))
                                        .filter(cell -> !cell.isEmpty())
                                        .distinct()
                                        .count()
                                <= 1)
                && WideHeader.pairs(table, columns, new ArrayList<>()).size() > 1;
    }

    private static List<Counts> counts(Table table, Columns columns, @Nullable PeriodColumn period, int category) {
        List<Role> stated = ROLES.subList(3, 6).stream()
                .filter(table.options.columns::containsKey)
                .toList();
        if (stated.size() > 1) {
            throw ReadSettings.invalid(Setting.COLUMNS, " takes only one of events, rate and outcome.");
        }
        if (table.options.observation == Observation.POISSON) {
            Counts claims = ClaimsLayout.find(table, columns, category);
            if (claims != null) {
                return List.of(claims);
            }
        }
        if (!table.options.eventWords.isEmpty()) {
            int status = stated.isEmpty()
                    ? columns.only(Role.OUTCOME, Outcomes.candidates(table, columns))
                    : columns.stated(Role.OUTCOME);
            if (status == ABSENT) {
                throw table.headerError(
                        Setting.EVENT,
                        " applies to a column of status words, but none is found. Name it with ",
                        Setting.COLUMNS.to("outcome", "NAME"),
                        "; if the table counts its events, leave the option out.");
            }
            return byStatus(table, columns, status);
        }
        if (stated.contains(Role.OUTCOME)) {
            return perRisk(table, columns, columns.stated(Role.EXPOSED), columns.stated(Role.OUTCOME));
        }
        boolean named = !columns.candidates(Role.EXPOSED).isEmpty()
                && !(columns.candidates(Role.EVENTS).isEmpty()
                        && columns.candidates(Role.RATE).isEmpty());
        if (stated.isEmpty() && !table.options.columns.containsKey(Role.EXPOSED) && !(named && category != ABSENT)) {
            List<String> strays = new ArrayList<>();
            List<Counts> pairs = WideHeader.pairs(table, columns, strays);
            if (pairs.size() > (named ? 1 : 0)) {
                return wide(table, columns, pairs, strays, category);
            }
        }
        List<Counts> alone = RatesLayout.find(table, columns, period, category);
        if (!alone.isEmpty()) {
            return alone;
        }
        Role measure = stated.isEmpty() ? Role.EVENTS : stated.get(0);
        int events = columns.find(measure);
        if (events == ABSENT) {
            measure = Role.RATE;
            events = columns.find(measure);
        }
        if (measure != Role.RATE || events == ABSENT) {
            int outcome = outcomeColumn(table, columns, period, category, events);
            if (outcome != ABSENT) {
                return perRisk(table, columns, ABSENT, outcome);
            }
        }
        List<Integer> statuses = events == ABSENT ? Outcomes.candidates(table, columns) : List.of();
        if (events == ABSENT) {
            events = columns.only(Role.EVENTS, columns.qualified(Role.EVENTS, Role.USUAL));
            measure = Role.EVENTS;
        }
        if (events == ABSENT && !statuses.isEmpty()) {
            return byStatus(table, columns, columns.only(Role.OUTCOME, statuses));
        }
        columns.take(measure, events);
        int exposed = columns.takeQualified(Role.EXPOSED);
        if (exposed == ABSENT) {
            boolean rates = events == ABSENT
                    ? columns.free().stream().anyMatch(column -> holdsRates(columns, column))
                    : measure == Role.RATE || holdsRates(columns, events);
            throw table.headerError(
                    "the table has no cohort sizes: no column is recognised as the number of risks exposed.",
                    rates
                                    && table.options.observation != Observation.BINOMIAL
                                    && table.options.observation != Observation.POISSON
                            ? Message.of(
                                    " If it has rates alone, name their column with ",
                                    Setting.COLUMNS.to("rate", "NAME"),
                                    ".")
                            : "",
                    " If a column has the sizes, name it with ",
                    Setting.COLUMNS.to("exposed", "NAME"),
                    "; if each row is one risk, name its column of outcomes with ",
                    Setting.COLUMNS.to("outcome", "NAME"),
                    ".");
        }
        if (events == ABSENT) {
            boolean rates = columns.free().stream().anyMatch(column -> holdsRates(columns, column));
            throw table.headerError(
                    "no column is recognised as the events. Name it with ",
                    Setting.COLUMNS.to("events", "NAME"),
                    rates ? Message.of(", or a column of rates with ", Setting.COLUMNS.to("rate", "NAME")) : "",
                    ". If each row stands for risks with one outcome, give ",
                    Setting.COLUMNS.to(
                            "outcome",
                            "NAME",
                            "exposed",
                            columns.sample.holdsCounts(exposed) ? columns.reference(exposed) : "none"),
                    ".");
        }
        return List.of(new Counts(null, exposed, events, measure));
    }

    /** Returns whether a column has numbers up to 100, some of them fractional or with a percent sign. */
    static boolean holdsRates(Columns columns, int column) {
        List<String> values = columns.sample.values(column);
        return columns.sample.mayHoldProportions(column)
                && values.stream().anyMatch(cell -> cell.endsWith("%") || ColumnSample.greatest(cell) % 1 > 0);
    }

    /** Rows with a status stand for as many risks as a count beside it says, unless each names its risk. */
    private static List<Counts> byStatus(Table table, Columns columns, int status) {
        columns.reserve(status);
        int exposed = columns.stated(Role.EXPOSED);
        if (!table.options.columns.containsKey(Role.EXPOSED)
                && columns.candidates(Role.ID).isEmpty()) {
            List<Integer> counts =
                    columns.free().stream().filter(columns.sample::countsRisks).toList();
            exposed = columns.take(Role.EXPOSED, columns.only(Role.EXPOSED, counts));
        }
        return perRisk(table, columns, exposed, status);
    }

    private static List<Counts> wide(
            Table table, Columns columns, List<Counts> pairs, List<String> strays, int category) {
        if (category != ABSENT) {
            if (pairs.size() > 1) {
                throw table.headerError(
                        "there is a category column, and also several pairs of counts. Choose a pair with ",
                        Setting.COLUMNS.to("exposed", "NAME", "events", "NAME"),
                        ".");
            }
            Counts pair = pairs.get(0);
            return List.of(new Counts(
                    null,
                    columns.take(Role.EXPOSED, pair.exposed()),
                    columns.take(pair.measure(), pair.events()),
                    pair.measure()));
        }
        if (!strays.isEmpty() && table.options.categories.isEmpty()) {
            throw table.headerError(
                    "each category of a wide table needs one column of exposed and one of events, but "
                            + Labels.list(strays, 6)
                            + " has no partner or stands twice. Mend the header, or select with ",
                    Setting.CATEGORIES,
                    ".");
        }
        for (Counts pair : pairs) {
            columns.reserve(pair.exposed());
            columns.reserve(pair.events());
        }
        Counts first = pairs.get(0);
        table.notes.add("wide, with "
                + Labels.list(
                        pairs.stream()
                                .map(pair -> String.valueOf(pair.category()))
                                .toList(),
                        8) + " (exposed=" + table.name(first.exposed()) + ", " + first.measure() + "="
                + table.name(first.events()) + (pairs.size() > 1 ? ", and so on)" : ")"));
        return pairs;
    }

    /**
     * Returns the column of outcomes if each row is one risk. A loan tape's exposure is an amount, not a cohort size,
     * so it does not speak against that where periods and categories repeat.
     */
    private static int outcomeColumn(
            Table table, Columns columns, @Nullable PeriodColumn period, int category, int events) {
        List<Integer> sizes = columns.candidates(Role.EXPOSED);
        boolean sized = sizes.stream()
                .anyMatch(column -> Role.EXPOSURE.fit(table.name(column)) == Role.NONE
                        && Role.ID.fit(table.name(column)) == Role.NONE);
        if (sized || columns.stated(Role.EXPOSED) != ABSENT) {
            return ABSENT;
        }
        int column = events != ABSENT ? events : columns.find(Role.OUTCOME);
        if (column == ABSENT || (events == ABSENT && Outcomes.holdsWords(table, column))) {
            return ABSENT;
        }
        Set<List<String>> cohorts = new HashSet<>();
        int outcomes = 0;
        for (Row row : table.sample()) {
            cohorts.add(List.of(period == null ? "" : period.label(row), row.cell(category)));
            outcomes += Outcomes.plain(row.cell(column)) >= 0 ? 1 : 0;
        }
        int rows = table.sample().size();
        boolean repeats = sizes.isEmpty() ? cohorts.size() < rows : 2 * cohorts.size() <= rows;
        boolean words = sizes.isEmpty() && Outcomes.holdsWords(table, column);
        return events == ABSENT || (repeats && (words || 2 * outcomes > rows)) ? column : ABSENT;
    }

    private static List<Counts> perRisk(Table table, Columns columns, int exposed, int outcome) {
        table.notes.add(exposed == ABSENT ? "one row per risk, summed" : "rows of risks with one outcome, summed");
        return List.of(new Counts(null, exposed, columns.take(Role.OUTCOME, outcome), Role.OUTCOME));
    }

    boolean isPerRisk() {
        return counts.get(0).measure() == Role.OUTCOME;
    }

    /** Returns what the cells hold as they are read. */
    Observation observation(Table table) {
        return counts.get(0).isRateAlone()
                ? Observation.RATE
                : table.options.observation == Observation.POISSON ? Observation.POISSON : Observation.BINOMIAL;
    }
}
