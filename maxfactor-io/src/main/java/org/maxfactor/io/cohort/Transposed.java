package org.maxfactor.io.cohort;

import static org.maxfactor.io.table.Columns.ABSENT;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.maxfactor.api.Observation;
import org.maxfactor.api.Remedy.Setting;
import org.maxfactor.io.cell.Heading;
import org.maxfactor.io.cell.Labels;
import org.maxfactor.io.cell.Numeral;
import org.maxfactor.io.cell.Role;
import org.maxfactor.io.cell.Row;
import org.maxfactor.io.table.CategoryColumn;
import org.maxfactor.io.table.ColumnSample;
import org.maxfactor.io.table.Columns;
import org.maxfactor.io.table.FootnoteDetector;
import org.maxfactor.io.table.PeriodHeader;
import org.maxfactor.io.table.PeriodLabels;
import org.maxfactor.io.table.RateUnit;
import org.maxfactor.io.table.Table;
import org.maxfactor.io.table.TimeAtRisk;

/**
 * A table with a column for each period. Each row has one measure of one category, and names them in two cells, in one,
 * or through a heading above its block. Rows that name no measure are rates.
 */
final class Transposed {
    private static final List<Role> MEASURES = List.of(Role.EXPOSED, Role.EVENTS, Role.RATE);

    private static final int MOST_ROWS = 2000;

    /** A row, and the words that name its measure. */
    record Line(Row row, String name) {}

    final List<Integer> periods;
    /** By category, the row of each measure. */
    final Map<String, Map<Role, Line>> categories = new LinkedHashMap<>();

    final Map<String, Row> covariates = new LinkedHashMap<>();

    private final Table table;
    private final Columns columns;
    private final List<Integer> labels;
    private final List<String> covariateNames;
    private final List<Long> unused = new ArrayList<>();
    private final boolean sizeless;
    private final boolean measured;
    private String measureAbove;
    private String categoryAbove = "";
    private int rows;

    Transposed(Table table, Columns columns, List<String> covariateNames) {
        this.table = table;
        this.columns = columns;
        this.covariateNames = covariateNames;
        List<Integer> times = PeriodHeader.columns(table.names(), table.sample().get(0));
        for (Role role : List.of(Role.PERIOD, Role.EXPOSED, Role.EVENTS, Role.RATE, Role.OUTCOME)) {
            if (table.options.columns.containsKey(role)) {
                throw table.headerError(
                        "the periods run across the page, so ",
                        Setting.COLUMNS,
                        " cannot name the " + role + ". Call the rows exposed, events or rate.");
            }
        }
        // Any later column with figures is a period, so that a slip in its label is a fault and drops nothing.
        periods = IntStream.range(times.get(0), table.names().size())
                .filter(column -> times.contains(column)
                        || Labels.isTotal(table.name(column))
                        || (columns.sample.mayHoldNumbers(column)
                                && (column < times.get(times.size() - 1)
                                        || table.names().get(column).matches("\\D{0,2}\\d{2,}\\S*|"))))
                .boxed()
                .toList();
        periods.forEach(columns::reserve);
        GroupColumn.reserve(table, columns);
        labels = IntStream.range(0, times.get(0))
                .filter(column -> column != columns.of(Role.GROUP)
                        && !(times.get(0) > 1 && table.names().get(column).isEmpty() && table.numbersRows(column)))
                .boxed()
                .toList();
        labels.forEach(columns::reserve);
        sizeless = namesNoSizes();
        measureAbove = Stream.concat(
                        labels.stream().map(table.names()::get), table.title().lines())
                .filter(name -> measure(name) != null)
                .reduce((first, last) -> last)
                .orElse("");
        measured = !measureAbove.isEmpty()
                || table.sample().stream()
                        .flatMap(row -> labels.stream().map(row::label))
                        .anyMatch(cell -> measure(cell) != null || joined(cell) != null);
        table.notes.add("a column for each period");
        table.forEach(new int[] {times.get(0)}, this::belongs, this::add);
        if (!unused.isEmpty()) {
            table.notes.add("not used: line" + (unused.size() > 1 ? "s " : " ") + Labels.list(unused, 5));
        }
        check();
    }

    /** Returns the measure that a label names. */
    private @Nullable Role measure(String name) {
        return admitted(named(name));
    }

    private @Nullable Role joined(String name) {
        return admitted(cut(name));
    }

    private @Nullable Role admitted(@Nullable Role measure) {
        return measure == Role.EXPOSED && sizeless ? null : measure;
    }

    /** Returns whether a word for risks only names a category, as in "Consumer loans" above rates of 1.25. */
    private boolean namesNoSizes() {
        BiPredicate<Row, Role> says = (row, role) ->
                labels.stream().map(row::label).anyMatch(cell -> named(cell) == role || cut(cell) == role);
        return table.options.observation != Observation.POISSON
                && !table.options.round
                && table.sample().stream().noneMatch(row -> says.test(row, Role.EVENTS))
                && periods.stream().allMatch(columns.sample::mayHoldProportions)
                && table.sample().stream()
                        .filter(row -> says.test(row, Role.EXPOSED))
                        .anyMatch(row -> periods.stream()
                                .map(row::cell)
                                .anyMatch(cell -> cell.endsWith("%") || ColumnSample.least(cell) % 1 > 0));
    }

    private static @Nullable Role named(String name) {
        if (Labels.isTotal(name)) {
            return null;
        }
        if (name.length() > 1
                && Heading.of(name).says(TimeAtRisk.NAMES)
                && Heading.of(name).words().size() <= 3
                && cut(name) == null) {
            return Role.EXPOSED;
        }
        // A grade may be called D or N.
        return MEASURES.stream()
                .filter(role -> role.fit(name) > Role.NONE && (name.length() > 1 || name.equals("n")))
                .max(Comparator.comparingInt(role -> role.fit(name)))
                .orElse(null);
    }

    private static @Nullable Role cut(String name) {
        return Stream.of(Role.RATE, Role.EVENTS, Role.EXPOSED)
                .filter(role -> WideHeader.category(name, role).isPresent())
                .findFirst()
                .orElse(null);
    }

    /** Returns whether a row has figures, or heads a block. */
    private boolean belongs(Row row) {
        return periods.stream()
                                .filter(column -> Numeral.of(row.cell(column)).isNumber())
                                .count()
                        > 1
                || (row.size() >= table.names().size() && isHeading(row));
    }

    private boolean isHeading(Row row) {
        return periods.stream().allMatch(column -> row.cell(column).isEmpty())
                || periods.stream()
                        .allMatch(column -> row.cell(column).length() >= 4
                                && row.cell(column).equals(table.names().get(column)));
    }

    private void add(Row row) {
        if (++rows > MOST_ROWS) {
            throw table.input.error(
                    row.line, "a table with its periods across the page may have at most " + MOST_ROWS + " rows.");
        }
        List<String> cells = new ArrayList<>(labels.stream().map(row::label).toList());
        for (String name : covariateNames) {
            if (cells.stream().anyMatch(name::equalsIgnoreCase)) {
                if (covariates.put(name, row) != null) {
                    table.problems.add(row.line, "the covariate " + name + " has a row above");
                }
                return;
            }
        }
        String name = "";
        Role measure = null;
        boolean unknown = false;
        for (int i = cells.size() - 1; i >= 0 && measured; i--) {
            int column = labels.get(i);
            boolean ofMeasures = cells.size() > 1
                    && columns.sample.values(column).stream()
                                    .filter(cell -> measure(cell) != null)
                                    .count()
                            > 1;
            if (measure == null && measure(cells.get(i)) != null) {
                name = cells.remove(i);
                measure = measure(name);
            } else if (ofMeasures) {
                unknown |= !cells.remove(i).isEmpty();
            }
        }
        int stated = labels.indexOf(columns.stated(Role.CATEGORY));
        String category = stated >= 0
                ? row.label(labels.get(stated))
                : cells.stream().filter(cell -> !cell.isEmpty()).collect(Collectors.joining("/"));
        Role joined = measure == null && !unknown ? joined(category) : null;
        if (joined != null) {
            name = category;
            measure = joined;
            category = WideHeader.category(name, joined).orElseThrow();
        }
        categoryAbove = category.isEmpty() || (measure == null && labels.size() == 1 && !isHeading(row))
                ? categoryAbove
                : category;
        if (isHeading(row)) {
            measureAbove = measure != null && category.isEmpty() ? name : measureAbove;
            if (measure == null || category.isEmpty()) {
                return;
            }
        }
        if (measure == null && !unknown) {
            name = measured ? measureAbove : category + " " + table.name(labels.get(0));
            measure = measured ? measure(name) : Role.RATE;
            if (category.isEmpty()) {
                table.problems.add(row.line, "the row must name its category");
                return;
            }
        } else if (labels.size() > 1 || unknown) {
            measureAbove = unknown ? "" : name;
        }
        if (measure == null || (!measured && RatesLayout.namesDriver(table, category))) {
            unused.add(row.line);
            return;
        }
        category =
                !category.isEmpty() ? category : categoryAbove.isEmpty() ? CohortLayout.ONLY_CATEGORY : categoryAbove;
        if (PeriodLabels.looksLikeTime(category)) {
            throw table.input.error(
                    row.line,
                    "both the rows and the columns are periods, as in a triangle of development. Give one period and one category for each cohort.");
        }
        Line earlier = categories
                .computeIfAbsent(measured ? category : RateUnit.without(category), same -> new EnumMap<>(Role.class))
                .putIfAbsent(measure, new Line(row, name));
        if (earlier != null) {
            table.problems.add(
                    row.line,
                    "the category " + Labels.quote(category) + " has its " + measure + " in line " + earlier.row.line
                            + " already");
        }
    }

    /** Returns whether the table is read as rates alone. */
    boolean hasRatesAlone() {
        return categories.values().stream().noneMatch(lines -> lines.containsKey(Role.EXPOSED));
    }

    private void check() {
        boolean alone = hasRatesAlone();
        Observation stated = table.options.observation;
        boolean told = measured
                || stated == Observation.RATE
                || RateUnit.isStated(table)
                || categories.values().stream()
                        .flatMap(lines -> lines.values().stream())
                        .anyMatch(line -> RateUnit.named(table, line.name) != null)
                || periods.stream()
                        .anyMatch(column -> CohortLayout.holdsRates(columns, column)
                                || columns.sample.values(column).stream().anyMatch(RateUnit::hasBasisPointSign));
        if (alone
                && (!told
                        || (stated != null && stated != Observation.RATE)
                        || categories.values().stream().noneMatch(lines -> lines.containsKey(Role.RATE)))) {
            throw table.headerError(
                    "the periods run across the page, but no row is recognised as the number of risks exposed. Give each category the rows exposed and events; or, if the figures are rates alone, ",
                    Setting.OBSERVATION.to("rate"),
                    ".");
        }
        categories.forEach((category, lines) -> {
            boolean whole = alone ? lines.containsKey(Role.RATE) : lines.containsKey(Role.EXPOSED) && lines.size() > 1;
            if (!whole && (table.options.categories.isEmpty() || table.options.categories.contains(category))) {
                table.problems.add(
                        lines.values().iterator().next().row.line,
                        "the category " + Labels.quote(category)
                                + (alone
                                        ? " has no row of rates"
                                        : " needs a row of exposed, and one of events or rates"));
            }
            for (Line line : lines.values()) {
                if (!alone && FootnoteDetector.saysThousands(line.name) && measure(line.name) != Role.RATE) {
                    table.problems.add(
                            line.row.line,
                            Labels.quote(line.name) + " is not in single risks, and a fit needs the counts themselves");
                }
            }
        });
        table.problems.throwIfAny(table.input);
    }

    /** Returns the name of the rows of exposed. */
    String exposedName() {
        return categories.values().stream()
                .map(lines -> lines.get(Role.EXPOSED))
                .filter(Objects::nonNull)
                .map(Line::name)
                .findFirst()
                .orElse("");
    }

    /** Returns the layout in which each period's column stands for the columns of a cohort. */
    CohortLayout layout() {
        boolean alone = hasRatesAlone();
        return new CohortLayout(
                new PeriodColumn(periods.get(0), ABSENT, false),
                CategoryColumn.of(labels.isEmpty() ? ABSENT : labels.get(0)),
                periods.stream()
                        .map(column -> new CohortLayout.Counts(
                                null, alone ? ABSENT : column, column, alone ? Role.RATE : Role.EVENTS))
                        .toList());
    }
}
