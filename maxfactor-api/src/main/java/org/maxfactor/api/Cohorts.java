package org.maxfactor.api;

import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.maxfactor.api.internal.Sha256;
import org.maxfactor.api.internal.Words;

/**
 * A table of periods by categories: how many risks were exposed, and how many had an event. Immutable.
 *
 * <p>A table may hold claims on time at risk, or rates alone, instead: see {@link Observation}.
 *
 * <p>A cell with none exposed is a missing cell. Periods are in the order of time. Each may carry covariates.
 */
public final class Cohorts {
    /** The largest number of risks in one cell. */
    public static final long MAX_EXPOSED = 1_000_000_000L;

    /** The largest number of categories. */
    public static final int MAX_CATEGORIES = 200;

    /** The largest number of periods. */
    public static final int MAX_PERIODS = 2000;

    /** The covariate that is time itself, read from the periods' labels by {@link Periods#time}. */
    public static final String TREND = "trend";

    private final List<String> periods;
    private final List<String> categories;
    private final Cells cells;
    private final Map<String, List<Double>> covariates;
    private final List<Group> groups;

    private Cohorts(
            List<String> periods,
            List<String> categories,
            Cells cells,
            Map<String, List<Double>> covariates,
            List<Group> groups) {
        this.periods = periods;
        this.categories = categories;
        this.cells = cells;
        this.covariates = covariates;
        this.groups = groups;
    }

    private static Cohorts of(List<String> periods, List<String> categories, Cells cells) {
        requireLabels("periods", periods, MAX_PERIODS);
        requireLabels("categories", categories, MAX_CATEGORIES);
        return new Cohorts(
                List.copyOf(periods), List.copyOf(categories), cells.checked(periods, categories), Map.of(), List.of());
    }

    /**
     * Returns a table whose counts are indexed {@code [period][category]}.
     *
     * @throws InputException if a count is impossible, a label is repeated, or the table is beyond the limits
     */
    public static Cohorts of(List<String> periods, List<String> categories, long[][] exposed, long[][] events) {
        return of(periods, categories, new Cells(Observation.BINOMIAL, Cells.decimal(exposed), Cells.decimal(events)));
    }

    /**
     * Returns a table of {@linkplain Observation#POISSON claims on time at risk}, indexed {@code [period][category]}.
     *
     * @throws InputException as {@link #of(List, List, long[][], long[][])} does, or if a cell has events and no time
     */
    public static Cohorts ofClaims(
            List<String> periods, List<String> categories, double[][] timeAtRisk, long[][] events) {
        return of(periods, categories, new Cells(Observation.POISSON, timeAtRisk, Cells.decimal(events)));
    }

    /**
     * Returns a table of {@linkplain Observation#RATE rates alone}, indexed {@code [period][category]}. NaN is missing.
     *
     * @throws InputException if a rate is not from 0 to 1, a label is repeated, or the table is beyond the limits
     */
    public static Cohorts ofRates(List<String> periods, List<String> categories, double[][] rates) {
        return of(periods, categories, Cells.ofRates(rates));
    }

    /** Returns a table whose counts are indexed {@code [period][category]}, with both labelled 1, 2, 3 and so on. */
    public static Cohorts of(long[][] exposed, long[][] events) {
        return of(numbered(exposed.length), numbered(exposed.length == 0 ? 0 : exposed[0].length), exposed, events);
    }

    /** As {@link #of(long[][], long[][])}. */
    public static Cohorts of(int[][] exposed, int[][] events) {
        return of(widened(exposed), widened(events));
    }

    /** Returns a table of one category, whose counts are indexed by period. The labels are 1, 2, 3 and so on. */
    public static Cohorts of(long[] exposed, long[] events) {
        return of(column(exposed), column(events));
    }

    /** As {@link #of(long[], long[])}. */
    public static Cohorts of(int[] exposed, int[] events) {
        return of(widened(exposed), widened(events));
    }

    /** Returns the periods' labels. */
    public List<String> periods() {
        return periods;
    }

    /** Returns the categories' labels. */
    public List<String> categories() {
        return categories;
    }

    /** Returns what the cells hold. */
    public Observation observation() {
        return cells.observation();
    }

    /** Returns whether a cell is not missing. */
    public boolean isObserved(int period, int category) {
        return cells.exposure()[period][category] > 0;
    }

    /**
     * Returns how many risks were exposed in a cell; 0 if the cell is missing.
     *
     * @throws InputException unless the table is binomial
     */
    public long exposed(int period, int category) {
        if (observation() == Observation.POISSON) {
            throw new InputException("A table of claims on time at risk has no numbers of risks.");
        }
        return (long) exposure(period, category);
    }

    /**
     * Returns a cell's number of risks, or its time at risk in periods; 0 if the cell is missing.
     *
     * @throws InputException if the table has rates alone
     */
    public double exposure(int period, int category) {
        return counted().exposure()[period][category];
    }

    /**
     * Returns a cell's number of events.
     *
     * @throws InputException if the table has rates alone
     */
    public long events(int period, int category) {
        return (long) counted().events()[period][category];
    }

    /** Returns a cell's rate, or its events over its exposure; NaN if the cell is missing. */
    public double rate(int period, int category) {
        return cells.events()[period][category] / cells.exposure()[period][category];
    }

    /** Returns the groups that the table states, each with the share 0. A fit uses those of its options. */
    public List<Group> groups() {
        return groups;
    }

    /** Returns this table with these groups of its categories. */
    public Cohorts withGroups(List<Group> groups) {
        Group.requireTree(groups, categories);
        return new Cohorts(periods, categories, cells, covariates, List.copyOf(groups));
    }

    /** Returns the covariates that were added to the table, each with a value per period. */
    public Map<String, List<Double>> covariates() {
        return covariates;
    }

    /**
     * Returns a covariate's value in each period. {@link #TREND} always comes from the periods' labels.
     *
     * @throws InputException if the table has no such covariate
     */
    public List<Double> covariate(String name) {
        if (name.equals(TREND)) {
            return Periods.times(periods);
        }
        List<Double> values = covariates.get(name);
        if (values == null) {
            throw new InputException("The table has no values for the covariate " + name + ".");
        }
        return values;
    }

    /** Returns the values of the named covariates in each period: the scenarios for {@link Model#at}. */
    public List<Map<String, Double>> scenarios(List<String> names) {
        List<Map<String, Double>> scenarios = periods.stream()
                .<Map<String, Double>>map(period -> new LinkedHashMap<>())
                .toList();
        for (String name : names) {
            List<Double> values = covariate(name);
            for (int j = 0; j < values.size(); j++) {
                scenarios.get(j).put(name, values.get(j));
            }
        }
        return scenarios;
    }

    /** Returns this table with a covariate, which has a finite value for each period. */
    public Cohorts withCovariate(String name, List<Double> values) {
        if (name.equals(TREND)) {
            throw new InputException("The covariate trend is time itself, and comes from the periods' labels.");
        }
        if (values.size() != periods.size()) {
            throw new InputException(
                    "The covariate " + name + " has " + values.size() + " values for " + periods.size() + " periods.");
        }
        for (int j = 0; j < values.size(); j++) {
            String cell = "The covariate " + name + " in " + periods.get(j);
            InputException.requireWithin(cell, values.get(j), -Double.MAX_VALUE, Double.MAX_VALUE);
        }
        Map<String, List<Double>> all = new LinkedHashMap<>(covariates);
        all.put(name, List.copyOf(values));
        return new Cohorts(periods, categories, cells, Collections.unmodifiableMap(all), groups);
    }

    /** Returns this table with other events, indexed {@code [period][category]}. */
    public Cohorts withEvents(long[][] events) {
        return with(new Cells(observation(), counted().exposure(), Cells.decimal(events)));
    }

    /** Returns the table of rates alone with these periods, categories and covariates. NaN is a missing cell. */
    public Cohorts withRates(double[][] rates) {
        return with(Cells.ofRates(rates));
    }

    /**
     * Returns the binomial table in which each category has one size in every period, and the nearest count to each rate.
     *
     * @throws InputException unless the table has rates alone, and each of its categories a size of at least 1
     */
    public Cohorts withSizes(Map<String, Long> sizes) {
        if (observation() != Observation.RATE) {
            throw new InputException("This table has its own sizes, so it needs no approximate ones.");
        }
        for (String name : sizes.keySet()) {
            if (!categories.contains(name)) {
                throw new InputException("A size is given for " + name + ", which is no category. The table has "
                        + Words.series(categories) + ".");
            }
        }
        double[] each = new double[categories.size()];
        for (int r = 0; r < each.length; r++) {
            Long size = sizes.get(categories.get(r));
            if (size == null) {
                throw new InputException(
                        "No size is given for " + categories.get(r) + ". Give each category one, or leave it out.");
            }
            each[r] = InputException.requireWithin("The size of " + categories.get(r), (double) size, 1, MAX_EXPOSED);
        }
        return with(cells.sized(each));
    }

    /** Returns this table with all the cells of one period missing. */
    public Cohorts withMissing(int period) {
        return with(cells.without(period));
    }

    /** Returns the table of the periods at these positions, with their covariates. */
    public Cohorts selectPeriods(int... positions) {
        Cohorts selected = of(pick(periods, positions), categories, cells.select(positions))
                .withGroups(groups);
        for (Map.Entry<String, List<Double>> covariate : covariates.entrySet()) {
            selected = selected.withCovariate(covariate.getKey(), pick(covariate.getValue(), positions));
        }
        return selected;
    }

    /** Returns the SHA-256 of the labels and counts, in hex. It ignores the order of both, and missing cells. */
    public String hash() {
        MessageDigest digest = Sha256.digest();
        List<Integer> sortedCategories = sortedPositions(categories);
        for (int j : sortedPositions(periods)) {
            for (int r : sortedCategories) {
                if (isObserved(j, r)) {
                    digest.update((periods.get(j) + '\0' + categories.get(r) + '\0').getBytes(StandardCharsets.UTF_8));
                    digest.update(cells.bytes(j, r));
                }
            }
        }
        return HexFormat.of().formatHex(digest.digest());
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Cohorts cohorts
                && periods.equals(cohorts.periods)
                && categories.equals(cohorts.categories)
                && cells.equals(cohorts.cells)
                && groups.equals(cohorts.groups)
                && covariates.equals(cohorts.covariates);
    }

    @Override
    public int hashCode() {
        return cells.hashCode();
    }

    @Override
    public String toString() {
        return "Cohorts of " + periods.size() + " periods in " + categories;
    }

    private static List<String> numbered(int count) {
        return IntStream.rangeClosed(1, count).mapToObj(Integer::toString).toList();
    }

    private static long[] widened(int[] counts) {
        return Arrays.stream(counts).asLongStream().toArray();
    }

    private static long[][] widened(int[][] counts) {
        return Arrays.stream(counts).map(Cohorts::widened).toArray(long[][]::new);
    }

    private static long[][] column(long[] counts) {
        return Arrays.stream(counts).mapToObj(count -> new long[] {count}).toArray(long[][]::new);
    }

    private static List<Integer> sortedPositions(List<String> labels) {
        return IntStream.range(0, labels.size())
                .boxed()
                .sorted(Comparator.comparing(labels::get))
                .toList();
    }

    private static <T> List<T> pick(List<T> values, int[] positions) {
        return Arrays.stream(positions).mapToObj(values::get).toList();
    }

    private static void requireLabels(String kind, List<String> labels, int limit) {
        InputException.requireWithin("The number of " + kind, labels.size(), 1, limit);
        Set<String> seen = new HashSet<>();
        for (String label : labels) {
            if (!seen.add(label)) {
                throw new InputException(label + " stands twice among the " + kind + ".");
            }
        }
    }

    private Cohorts with(Cells other) {
        return new Cohorts(periods, categories, other.checked(periods, categories), covariates, groups);
    }

    private Cells counted() {
        if (observation() == Observation.RATE) {
            throw new InputException("The table has rates alone, and this needs cohort sizes.");
        }
        return cells;
    }
}
