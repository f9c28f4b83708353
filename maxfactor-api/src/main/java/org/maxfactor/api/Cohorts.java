package org.maxfactor.api;

import java.nio.ByteBuffer;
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

/**
 * A table of periods by categories: how many risks were exposed, and how many had an event. Immutable.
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
    private final long[][] exposed;
    private final long[][] events;
    private final Map<String, List<Double>> covariates;

    private Cohorts(
            List<String> periods,
            List<String> categories,
            long[][] exposed,
            long[][] events,
            Map<String, List<Double>> covariates) {
        this.periods = periods;
        this.categories = categories;
        this.exposed = exposed;
        this.events = events;
        this.covariates = covariates;
    }

    /**
     * Returns a table whose counts are indexed {@code [period][category]}.
     *
     * @throws InputException if a count is impossible, a label is repeated, or the table is beyond the limits
     */
    public static Cohorts of(List<String> periods, List<String> categories, long[][] exposed, long[][] events) {
        requireLabels("periods", periods, MAX_PERIODS);
        requireLabels("categories", categories, MAX_CATEGORIES);
        Cohorts cohorts = new Cohorts(
                List.copyOf(periods),
                List.copyOf(categories),
                copy(exposed, periods.size(), categories.size()),
                copy(events, periods.size(), categories.size()),
                Map.of());
        for (int j = 0; j < periods.size(); j++) {
            for (int r = 0; r < categories.size(); r++) {
                if (events[j][r] < 0 || events[j][r] > exposed[j][r] || exposed[j][r] > MAX_EXPOSED) {
                    String cell = " of " + categories.get(r) + " in " + periods.get(j);
                    InputException.requireWithin("The exposed" + cell, (double) exposed[j][r], 0, MAX_EXPOSED);
                    InputException.requireWithin("The events" + cell, (double) events[j][r], 0, (double) exposed[j][r]);
                }
            }
        }
        return cohorts;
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

    /** Returns how many risks were exposed in a cell; 0 if the cell is missing. */
    public long exposed(int period, int category) {
        return exposed[period][category];
    }

    /** Returns how many risks had an event in a cell. */
    public long events(int period, int category) {
        return events[period][category];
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
        return new Cohorts(periods, categories, exposed, events, Collections.unmodifiableMap(all));
    }

    /** Returns this table with other events, indexed {@code [period][category]}. */
    public Cohorts withEvents(long[][] events) {
        return new Cohorts(periods, categories, exposed, of(periods, categories, exposed, events).events, covariates);
    }

    /** Returns the table of the periods at these positions, with their covariates. */
    public Cohorts selectPeriods(int... positions) {
        Cohorts selected = of(
                pick(periods, positions),
                categories,
                Arrays.stream(positions).mapToObj(j -> exposed[j]).toArray(long[][]::new),
                Arrays.stream(positions).mapToObj(j -> events[j]).toArray(long[][]::new));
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
                if (exposed[j][r] > 0) {
                    digest.update((periods.get(j) + '\0' + categories.get(r) + '\0').getBytes(StandardCharsets.UTF_8));
                    digest.update(ByteBuffer.allocate(16)
                            .putLong(exposed[j][r])
                            .putLong(events[j][r])
                            .array());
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
                && Arrays.deepEquals(exposed, cohorts.exposed)
                && Arrays.deepEquals(events, cohorts.events)
                && covariates.equals(cohorts.covariates);
    }

    @Override
    public int hashCode() {
        return Arrays.deepHashCode(events);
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

    private static long[][] copy(long[][] counts, int periods, int categories) {
        if (counts.length != periods || Arrays.stream(counts).anyMatch(row -> row.length != categories)) {
            throw new InputException("The counts must be " + periods + " periods by " + categories + " categories.");
        }
        return Arrays.stream(counts).map(long[]::clone).toArray(long[][]::new);
    }
}
