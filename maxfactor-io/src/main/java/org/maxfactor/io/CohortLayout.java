package org.maxfactor.io;

import static org.maxfactor.io.Columns.ABSENT;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.maxfactor.api.InputException;

/**
 * Where a cohort table keeps its periods, categories and counts.
 *
 * @param period the columns of the period
 * @param category the column of the category, if the table has one
 * @param counts the columns of counts: one set, or in a wide table one for each category
 */
record CohortLayout(PeriodColumn period, int category, List<Counts> counts) {
    static final List<Role> ROLES =
            List.of(Role.PERIOD, Role.CATEGORY, Role.EXPOSED, Role.EVENTS, Role.RATE, Role.OUTCOME);

    /** The label of the category of a table that names none. */
    static final String ONLY_CATEGORY = "All";

    private static final Set<String> YES = Set.of(
            "1", "1.0", "1,0", "1.00", "yes", "y", "true", "t", "default", "defaulted", "dead", "died", "ja", "oui");
    private static final Set<String> NO = Set.of(
            "0", "0.0", "0,0", "0.00", "no", "n", "false", "f", "performing", "alive", "survived", "nein", "non");

    /**
     * The columns of one cohort in a row.
     *
     * @param category the category, unless a column gives it
     * @param exposed the column of the cohort size; absent if each row is one risk
     * @param events the column of the measure
     * @param measure events, rate or outcome
     */
    record Counts(@Nullable String category, int exposed, int events, Role measure) {}

    /** Returns 1 for an event, 0 for none, and -1 for a cell that is no outcome. */
    static int outcome(String cell) {
        if (cell.length() == 1 && (cell.charAt(0) == '0' || cell.charAt(0) == '1')) {
            return cell.charAt(0) - '0';
        }
        String word = cell.toLowerCase(Locale.ROOT);
        return YES.contains(word) ? 1 : NO.contains(word) ? 0 : -1;
    }

    /** Finds the layout; the columns of the covariates play no role, except that one may be the period. */
    static CohortLayout of(Table table, Columns columns, List<Integer> covariates) {
        covariates.forEach(columns::reserve);
        PeriodColumn period = PeriodColumn.find(table, columns, covariates);
        int category = describesWideTable(table, columns) ? ABSENT : columns.take(Role.CATEGORY);
        List<Counts> counts = counts(table, columns, period, category);
        if (period == null) {
            period = PeriodColumn.unnamed(
                    table, columns, category == ABSENT && counts.get(0).measure() != Role.OUTCOME);
        }
        if (category == ABSENT && counts.get(0).category() == null) {
            table.notes.add("no category column, so one category called " + ONLY_CATEGORY);
        }
        for (Counts set : counts) {
            for (int column : new int[] {set.exposed(), set.measure() == Role.EVENTS ? set.events() : ABSENT}) {
                if (column != ABSENT && Remarks.saysThousands(table.name(column))) {
                    throw table.headerError("the column " + table.name(column)
                            + " is not in single risks. A fit needs the counts themselves.");
                }
            }
        }
        return new CohortLayout(period, category, counts);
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
            throw new InputException("--columns takes only one of events, rate and outcome.");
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
        columns.take(measure, events);
        int exposed = columns.take(Role.EXPOSED);
        if (exposed == ABSENT) {
            throw table.headerError("the table has no cohort sizes: no column is recognised as the number of risks"
                    + " exposed. Rates or percentages alone cannot be fitted, as they do not tell chance from"
                    + " dependence. If a column has the sizes, name it with --columns exposed=NAME; if each row is one"
                    + " risk, name its 0/1 column with --columns outcome=NAME.");
        }
        if (events == ABSENT) {
            throw table.headerError("no column is recognised as the events. Name it with --columns events=NAME, or a"
                    + " column of rates with --columns rate=NAME. If each row stands for risks with one 0/1 outcome, give"
                    + " --columns outcome=NAME, and exposed=NAME for their number.");
        }
        return List.of(new Counts(null, exposed, events, measure));
    }

    private static List<Counts> wide(
            Table table, Columns columns, List<Counts> pairs, List<String> strays, int category) {
        if (category != ABSENT) {
            if (pairs.size() > 1) {
                throw table.headerError(
                        "there is a category column, and also several pairs of counts. Choose a pair with --columns exposed=NAME,events=NAME.");
            }
            Counts pair = pairs.get(0);
            return List.of(new Counts(
                    null,
                    columns.take(Role.EXPOSED, pair.exposed()),
                    columns.take(pair.measure(), pair.events()),
                    pair.measure()));
        }
        if (!strays.isEmpty() && table.options.categories.isEmpty()) {
            throw table.headerError("each category of a wide table needs one column of exposed and one of events, but "
                    + Labels.list(strays, 6)
                    + " has no partner or stands twice. Mend the header, or select with --categories.");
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
        if (sized || table.options.columns.containsKey(Role.EXPOSED)) {
            return ABSENT;
        }
        int column = events != ABSENT ? events : columns.find(Role.OUTCOME);
        if (column == ABSENT) {
            return ABSENT;
        }
        Set<List<String>> cohorts = new HashSet<>();
        int outcomes = 0;
        for (Row row : table.sample()) {
            cohorts.add(List.of(period == null ? "" : period.label(row), row.cell(category)));
            outcomes += outcome(row.cell(column)) >= 0 ? 1 : 0;
        }
        int rows = table.sample().size();
        boolean repeats = sizes.isEmpty() ? cohorts.size() < rows : 2 * cohorts.size() <= rows;
        return events == ABSENT || (repeats && 2 * outcomes > rows) ? column : ABSENT;
    }

    private static List<Counts> perRisk(Table table, Columns columns, int exposed, int outcome) {
        table.notes.add(exposed == ABSENT ? "one row per risk, summed" : "rows of risks with one outcome, summed");
        return List.of(new Counts(null, exposed, columns.take(Role.OUTCOME, outcome), Role.OUTCOME));
    }

    boolean isPerRisk() {
        return counts.get(0).measure() == Role.OUTCOME;
    }
}
