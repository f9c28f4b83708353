package org.maxfactor.api;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Reads time from the label of a period. */
public final class Periods {
    private static final Pattern NUMBER = Pattern.compile("-?\\d{1,9}(\\.\\d+)?");
    private static final Pattern QUARTER = Pattern.compile("(\\d{4})[ -]?[Qq]([1-4])");
    private static final Pattern DATE = Pattern.compile("(\\d{4})-(\\d{2})(?:-(\\d{2}))?");

    /** The part of a step by which a decimal label may be off, as 2007.08 is from a month. */
    private static final double ROUNDED = 0.15;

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

    /**
     * Returns, for each period, how many periods have passed since the one before it: 1 for a neighbour and for the
     * first. Whole numbers that are no years count periods.
     *
     * @param length the length of a period, if it is known. Otherwise it is the smallest step between the labels
     * @throws InputException if the labels do not rise in regular steps
     */
    public static List<Integer> steps(List<String> labels, Optional<PeriodLength> length) {
        double[] times = PeriodLength.calendarTimes(labels);
        boolean calendar = Arrays.stream(times).noneMatch(Double::isNaN);
        if (!calendar) {
            Arrays.setAll(times, j -> number(labels.get(j)));
            if (labels.size() > 1 && labels.stream().allMatch(label -> label.matches("(19|20)\\d\\d[1-4]"))) {
                throw irregular(labels.get(0) + " may be a number or a quarter. Write a quarter as 2007Q3");
            }
        }
        Optional<PeriodLength> known = calendar ? length.or(() -> PeriodLength.of(labels)) : Optional.empty();
        double unit = known.map(PeriodLength::years).orElseGet(() -> unit(times));
        double slack = known.map(PeriodLength::slack).orElse(ROUNDED * unit);
        List<Integer> steps = new ArrayList<>(List.of(1));
        for (int j = 1; j < times.length; j++) {
            double gap = times[j] - times[j - 1];
            long count = Math.round(gap / unit);
            if (count < 1 || Math.abs(gap - (double) count * unit) > slack) {
                throw irregular(labels.get(j)
                        + (gap > 0
                                ? " does not follow " + labels.get(j - 1) + " by a whole number of periods"
                                        + known.map(one -> " of " + one).orElse("")
                                : " stands after " + labels.get(j - 1)));
            }
            steps.add((int) Math.min(Integer.MAX_VALUE, count));
        }
        return List.copyOf(steps);
    }

    private static double number(String label) {
        if (!NUMBER.matcher(label).matches()) {
            throw irregular("one is " + label);
        }
        return Double.parseDouble(label);
    }

    private static double unit(double[] times) {
        return Arrays.stream(times).allMatch(time -> time == Math.rint(time))
                ? 1
                : IntStream.range(1, times.length)
                        .mapToDouble(j -> Math.abs(times[j] - times[j - 1]))
                        .min()
                        .orElse(1);
    }

    private static InputException irregular(String cause) {
        return new InputException(Diagnostic.error(
                "irregular-periods",
                "Persistence needs periods that tell a time at a regular step, or are numbered, but " + cause + "."));
    }
}
