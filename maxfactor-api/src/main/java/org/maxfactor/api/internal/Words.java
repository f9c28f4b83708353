package org.maxfactor.api.internal;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;

/** Numbers and lists as every message writes them, the same in every locale. */
public final class Words {
    /** A series names this many items, and counts the rest if they are more than one. */
    private static final int MOST_NAMED = 8;

    private Words() {}

    /** Writes a number with all its digits and no needless ones; with an exponent only if it is extreme. */
    public static String plain(double value) {
        double size = Math.abs(value);
        if (!(size >= 1e-7 && size < 1e15)) {
            return Double.compare(value, 0) == 0 ? "0" : Double.toString(value);
        }
        return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
    }

    /** Writes a level as a user would have typed it in percent: 99.9%, and not 99.90%. */
    public static String level(double level) {
        return new BigDecimal(100 * level, new MathContext(12))
                        .stripTrailingZeros()
                        .toPlainString() + "%";
    }

    /** Writes a count with commas between the thousands. */
    public static String count(long count) {
        return String.format(Locale.ROOT, "%,d", count);
    }

    /** Writes a count with the singular or the plural of its noun. */
    public static String count(long count, String one, String many) {
        return count(count) + " " + (count == 1 ? one : many);
    }

    /** Counts a bootstrap's replicates, and those of them that failed. */
    public static String replicates(int used, int failed) {
        return count(used + (long) failed, "replicate", "replicates") + ", of which "
                + (failed == 0 ? "none" : count(failed)) + " failed";
    }

    /** Lists the first few items, and counts the rest. */
    public static String list(Collection<String> items, int most) {
        return items.stream().limit(most).collect(Collectors.joining(", "))
                + (items.size() > most ? " and " + (items.size() - most) + " more" : "");
    }

    /** Joins names as in "A, B and C", and counts those beyond the first few. */
    public static String series(List<String> names) {
        if (names.size() > MOST_NAMED + 1) {
            return list(names, MOST_NAMED);
        }
        int last = names.size() - 1;
        return last == 0 ? names.get(0) : String.join(", ", names.subList(0, last)) + " and " + names.get(last);
    }

    /** Lists covariates' values, as in {@code gdp = -4, unemployment = 9.5}. */
    public static String values(Map<String, Double> values) {
        return values.entrySet().stream()
                .map(value -> value.getKey() + " = " + brief(value.getValue()))
                .collect(Collectors.joining(", "));
    }

    /** Writes a finite number without the rounding noise of its last digits. */
    public static String brief(double value) {
        return plain(new BigDecimal(value, new MathContext(12)).doubleValue());
    }
}
