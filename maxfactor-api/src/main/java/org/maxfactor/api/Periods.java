package org.maxfactor.api;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.List;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads time from the label of a period. */
public final class Periods {
    private static final Pattern NUMBER = Pattern.compile("-?\\d{1,9}(\\.\\d+)?");
    private static final Pattern QUARTER = Pattern.compile("(\\d{4})[ -]?[Qq]([1-4])");
    private static final Pattern DATE = Pattern.compile("(\\d{4})-(\\d{2})(?:-(\\d{2}))?");

    private Periods() {}

    /** Returns a number as it stands, and the start of a quarter, month or ISO date in decimal calendar years. */
    public static OptionalDouble time(String label) {
        if (NUMBER.matcher(label).matches()) {
            return OptionalDouble.of(Double.parseDouble(label));
        }
        Matcher quarter = QUARTER.matcher(label);
        if (quarter.matches()) {
            return OptionalDouble.of(
                    Integer.parseInt(quarter.group(1)) + (Integer.parseInt(quarter.group(2)) - 1) / 4.0);
        }
        Matcher date = DATE.matcher(label);
        if (!date.matches()) {
            return OptionalDouble.empty();
        }
        try {
            int dayOfMonth = date.group(3) == null ? 1 : Integer.parseInt(date.group(3));
            LocalDate day = LocalDate.of(Integer.parseInt(date.group(1)), Integer.parseInt(date.group(2)), dayOfMonth);
            return OptionalDouble.of(day.getYear() + (day.getDayOfYear() - 1.0) / day.lengthOfYear());
        } catch (DateTimeException e) {
            return OptionalDouble.empty();
        }
    }

    /**
     * Returns the time of each label.
     *
     * @throws InputException if a label does not tell a time
     */
    public static List<Double> times(List<String> labels) {
        return labels.stream()
                .map(label -> time(label)
                        .orElseThrow(() -> new InputException("The covariate trend needs periods that are numbers,"
                                + " quarters (2007Q3) or dates (2007-09-30), but one is " + label + ".")))
                .toList();
    }
}
