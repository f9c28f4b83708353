package org.maxfactor.io.table;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.maxfactor.io.cell.Heading;
import org.maxfactor.io.cell.Numeral;
import org.maxfactor.io.cell.Role;

/** The unit in which a rate is written. */
public enum RateUnit {
    FRACTION(0, "as fractions"),
    PERCENT(2, "in percent"),
    PER_THOUSAND(3, "per thousand"),
    BASIS_POINTS(4, "in basis points"),
    PER_100000(5, "per 100,000");

    /** The places by which the decimal mark stands to the right of a fraction's. */
    public final int places;

    public final String words;

    RateUnit(int places, String words) {
        this.places = places;
        this.words = words;
    }

    public static boolean isStated(Table table) {
        return table.options.basisPoints || table.options.percent.containsKey(Role.RATE);
    }

    /** Returns the unit that the options state, or else that a name or the table's title does; null if none does. */
    public static @Nullable RateUnit named(Table table, String name) {
        if (isStated(table)) {
            return table.options.basisPoints
                    ? BASIS_POINTS
                    : table.options.percent.getOrDefault(Role.RATE, false) ? PERCENT : FRACTION;
        }
        RateUnit own = in(name);
        // A title's "5% sample" tells no unit.
        List<RateUnit> titled = table.title()
                .lines()
                .map(line -> in(line.replaceAll("\\d ?%", "")))
                .filter(Objects::nonNull)
                .distinct()
                .toList();
        return own != null ? own : titled.size() == 1 ? titled.get(0) : null;
    }

    private static @Nullable RateUnit in(String text) {
        Heading words = Heading.of(text);
        if (words.says("per 100 ?000|per 100 k")) {
            return PER_100000;
        }
        if (Role.saysBasisPoints(text) || words.says("per 10 ?000")) {
            return BASIS_POINTS;
        }
        if (text.contains("\u2030") || words.says("per ?mille|promille|per thousand|per 1 ?000")) {
            return PER_THOUSAND;
        }
        return Role.saysPercent(text) || words.says("per cent") ? PERCENT : words.says("fractions?") ? FRACTION : null;
    }

    /** Returns a category's name without its unit. */
    public static String without(String name) {
        String bare = name.replaceFirst(
                "(?i)([ _]*[(\\[\uff08](in )?(%|percent|pct|bps?|basis points)[)\\]\uff09]|[ _]+(in )?(%|percent|pct|bps?)){1,2}$",
                "");
        return bare.isEmpty() ? name : bare;
    }

    public static boolean hasBasisPointSign(String cell) {
        return (cell.endsWith("bp") || cell.endsWith("bps"))
                && Numeral.of(withoutSign(cell)).isNumber();
    }

    public static String withoutSign(String cell) {
        return cell.substring(0, cell.lastIndexOf('b')).strip();
    }
}
