package org.maxfactor.io.table;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.maxfactor.io.cell.Heading;
import org.maxfactor.io.cell.Numeral;
import org.maxfactor.io.cell.Role;
import org.maxfactor.io.cell.Row;

/** Recognises the header of a transposed table: a few labels, and then a period in each column. */
public final class PeriodHeader {
    private static final int MOST_LABELS = 8;

    private PeriodHeader() {}

    /** Returns a column's period, without the letter that R and other programs put before a name that is a number. */
    public static String period(String name) {
        return name.length() > 4 && "XxYy_".indexOf(name.charAt(0)) >= 0 && Character.isDigit(name.charAt(1))
                ? name.substring(1).replace('.', '-')
                : name;
    }

    /** Returns the columns that are periods; none unless the names are such a header. */
    public static List<Integer> columns(List<String> names, Row below) {
        int first = 0;
        while (first < names.size() && !isFigure(period(names.get(first)))) {
            first++;
        }
        if (first == 0 || first > MOST_LABELS || first + 2 > names.size()) {
            return List.of();
        }
        List<String> labels = names.subList(0, first);
        if (labels.stream().anyMatch(name -> Role.EXPOSED.fit(name) > Role.WEAK)
                && labels.stream().anyMatch(name -> Role.EVENTS.fit(name) > Role.WEAK)) {
            return List.of();
        }
        List<Integer> times = new ArrayList<>();
        List<Integer> numbered = new ArrayList<>();
        int others = 0;
        for (int i = first; i < names.size(); i++) {
            String name = period(names.get(i));
            if (name.equals(Integer.toString(i - first + 1))) {
                numbered.add(i);
            }
            if (name.length() >= 4 && PeriodLabels.looksLikeTime(name)) {
                times.add(i);
            } else if (Numeral.of(name).isNumber()) {
                others++;
            }
        }
        if (times.size() >= 2 && times.size() > 4 * others) {
            return times;
        }
        // Grades may be numbered too, so numbered periods need rows that name their measure.
        boolean measured = IntStream.range(0, first)
                .anyMatch(i -> Heading.of(below.cell(i)).words().stream()
                        .anyMatch(word -> Role.EXPOSED.fit(word) > Role.WEAK || Role.EVENTS.fit(word) > Role.WEAK));
        return measured
                        && numbered.size() >= 3
                        && numbered.size() == others
                        && !Numeral.of(below.cell(0)).isNumber()
                ? numbered
                : List.of();
    }

    private static boolean isFigure(String name) {
        return name.chars().anyMatch(Character::isDigit)
                && (Numeral.of(name).isNumber() || PeriodLabels.looksLikeTime(name));
    }
}
