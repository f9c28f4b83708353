package org.maxfactor.cli.option;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.maxfactor.api.Cohorts;
import org.maxfactor.api.InputException;
import org.maxfactor.api.Periods;
import org.maxfactor.estimation.Engine;
import picocli.CommandLine.TypeConversionException;

/** Reads the values of options. */
public final class Arguments {
    /** Two whole numbers that are neighbours in a list. */
    private static final Pattern DECIMAL_COMMA =
            Pattern.compile("(?:^|[, ])([+-]?\\d+,\\d+(?:[eE][+-]?\\d+)?)\\s*(?:,|$)");

    private Arguments() {}

    /** Reads a finite decimal number. Java's own parser would also take NaN, 1d and 0x1p3. */
    public static double number(String text) {
        try {
            double value = new BigDecimal(text.strip()).doubleValue();
            if (Double.isFinite(value)) {
                return value;
            }
            throw new TypeConversionException(text + " is too large.");
        } catch (NumberFormatException e) {
            throw new TypeConversionException("'" + text + "' is not a number such as 0.25 or 1e6."
                    + (text.contains(",") ? " Write it with a decimal point, and without commas." : ""));
        }
    }

    public static int count(String text) {
        return (int) whole(text, 0, Integer.MAX_VALUE);
    }

    public static long seed(String text) {
        return whole(text, Long.MIN_VALUE, Long.MAX_VALUE);
    }

    private static long whole(String text, long lower, long upper) {
        String refusal = "'" + text + "' is not a whole number from " + lower + " to " + upper + ".";
        try {
            long value = new BigDecimal(text.strip()).longValueExact();
            if (value >= lower && value <= upper) {
                return value;
            }
            throw new TypeConversionException(refusal);
        } catch (NumberFormatException | ArithmeticException e) {
            throw new TypeConversionException(refusal);
        }
    }

    /** Reads one of some words, in any letter case. */
    public static <T> T choice(String text, List<T> choices) {
        return choices.stream()
                .filter(choice -> choice.toString().equalsIgnoreCase(text))
                .findFirst()
                .orElseThrow(() -> new TypeConversionException("'" + text + "' is not "
                        + choices.stream().map(String::valueOf).collect(Collectors.joining(" or ")) + "."));
    }

    /** Reads lists of fractions with commas between them. It refuses 0,01, which is rather one number than two. */
    public static List<Double> fractions(String option, List<String> lists) {
        List<Double> values = new ArrayList<>();
        for (String list : lists) {
            Matcher comma = DECIMAL_COMMA.matcher(list);
            if (comma.find()) {
                throw new InputException(option + " " + list + ": " + comma.group(1)
                        + " looks like a number with a decimal comma, but a comma separates the values of a list. Write "
                        + comma.group(1).replace(',', '.') + "; for two values, give " + option + " twice.");
            }
            try {
                Stream.of(list.split(",")).map(Arguments::number).forEach(values::add);
            } catch (TypeConversionException e) {
                throw new InputException(option + ": " + e.getMessage(), e);
            }
        }
        return values;
    }

    /** Reads the levels of an option, and returns each once. */
    public static List<Double> levels(String option, List<String> lists) {
        List<Double> levels = fractions(option, lists);
        if (levels.isEmpty()) {
            throw new InputException(option + " needs a value.");
        }
        levels.forEach(level -> InputException.requireLevel(option, level));
        return levels.stream().distinct().toList();
    }

    /** Checks the number of a bootstrap's replicates, which is 0 if the option was not given. */
    public static int replicates(@Nullable Integer count) {
        return count == null ? 0 : (int) InputException.requireWithin("--bootstrap", count, 1, Engine.MAX_REPLICATES);
    }

    /** Reads covariates' values. That of the trend may be the label of a period. */
    public static Map<String, Double> covariates(String option, List<String> lists) {
        return pairs(option, lists, Arguments::covariate);
    }

    static double covariate(String name, String value) {
        return name.equals(Cohorts.TREND) ? Periods.time(value).orElseGet(() -> number(value)) : number(value);
    }

    /** Reads lists of NAME=VALUE with commas between them. A name may hold commas and equals signs. */
    public static <T> Map<String, T> pairs(String option, List<String> lists, BiFunction<String, String, T> reader) {
        Map<String, T> pairs = new LinkedHashMap<>();
        for (String list : lists) {
            String pair = "";
            for (String piece : list.split(",", -1)) {
                pair += piece;
                int sign = pair.lastIndexOf('=');
                if (sign < 1) {
                    pair += ",";
                    continue;
                }
                String name = pair.substring(0, sign).strip();
                try {
                    if (pairs.put(
                                    name,
                                    reader.apply(name, pair.substring(sign + 1).strip()))
                            != null) {
                        throw new InputException(option + " names " + name + " twice.");
                    }
                } catch (TypeConversionException e) {
                    throw new InputException(option + " " + pair + ": " + e.getMessage(), e);
                }
                pair = "";
            }
            if (!pair.isEmpty()) {
                throw new InputException(option + " takes NAME=VALUE, with commas between pairs and none in a number,"
                        + " but has '" + list + "'.");
            }
        }
        return pairs;
    }
}
