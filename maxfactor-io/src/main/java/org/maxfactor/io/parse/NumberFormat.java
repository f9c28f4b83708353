package org.maxfactor.io.parse;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.maxfactor.api.internal.Words;

/** What a spreadsheet's number format makes of a stored number: a date, a percentage or a padded code. */
final class NumberFormat {
    private static final double LAST_DATE_SERIAL = 2_958_465;
    private static final int LONGEST_CODE = 1000;

    /** Text in quotes, a bracket, a character that is escaped or only pads, or any other character. */
    private static final Pattern TOKEN = Pattern.compile("\"[^\"]*\"|\\[[^\\]]*\\]|[\\\\_*].|.", Pattern.DOTALL);

    private static final Pattern CONDITION = Pattern.compile("\\[([<>=]{1,2}) *(-?\\d*\\.?\\d+)\\]");

    static final NumberFormat GENERAL = new NumberFormat("");

    /**
     * The part of a code between semicolons.
     *
     * @param symbols its characters that have a meaning, in lower case
     * @param percentText whether it prints a percent sign as mere text, which leaves the number as it is
     * @param comparison how a number must compare with the bound for this section to apply; empty if it does not say
     */
    private record Section(String symbols, boolean percentText, String comparison, double bound) {
        boolean admits(double value) {
            return comparison.isEmpty() || comparison.contains(value < bound ? "<" : value > bound ? ">" : "=");
        }
    }

    private final List<Section> sections = new ArrayList<>();

    NumberFormat(String code) {
        Matcher token = TOKEN.matcher(code.substring(0, Math.min(code.length(), LONGEST_CODE)));
        for (boolean more = true; more; ) {
            StringBuilder symbols = new StringBuilder();
            boolean percentText = false;
            String comparison = "";
            double bound = 0;
            for (more = token.find(); more && !token.group().equals(";"); more = token.find()) {
                String text = token.group();
                Matcher condition = CONDITION.matcher(text);
                if (text.length() == 1) {
                    symbols.append(text.toLowerCase(Locale.ROOT));
                } else if (condition.matches()) {
                    comparison = condition.group(1);
                    bound = Double.parseDouble(condition.group(2));
                } else {
                    percentText |= text.matches("\\\\%|\" *%.*|\\[\\$%.*");
                }
            }
            sections.add(new Section(symbols.toString(), percentText, comparison, bound));
        }
    }

    /** The formats that an Excel workbook need not spell out. Those from 27 on are East Asian. */
    static NumberFormat builtIn(String id) {
        return id.matches("9|10")
                ? new NumberFormat("0%")
                : id.matches("1[4-7]|22|2[7-9]|3[016]|5[0-478]") ? new NumberFormat("yyyy-mm-dd") : GENERAL;
    }

    /** Writes a number in full, whatever digits the format shows. */
    String show(double value, boolean datesFrom1904) {
        Section section = section(value);
        String symbols = section.symbols;
        boolean date = symbols.contains("yy") || symbols.contains("dd") || symbols.contains("mmm");
        if (date && value >= 0 && value <= LAST_DATE_SERIAL) {
            // The 1900 system counts a 29 February 1900 that never was.
            LocalDate origin = datesFrom1904 ? LocalDate.of(1904, 1, 1) : LocalDate.of(1899, 12, value < 60 ? 31 : 30);
            return origin.plusDays((long) value).toString();
        }
        if (symbols.contains("%")) {
            return BigDecimal.valueOf(value)
                            .movePointRight(2)
                            .stripTrailingZeros()
                            .toPlainString() + "%";
        }
        String plain = Words.plain(value);
        if (section.percentText) {
            return plain + "%";
        }
        boolean padded = symbols.length() > plain.length() && symbols.matches("0+") && plain.matches("\\d+");
        return padded ? symbols.substring(plain.length()) + plain : plain;
    }

    /** The sections for negative numbers and for zero only dress them: the first tells the unit of all. */
    private Section section(double value) {
        for (Section section : sections) {
            if (section.admits(value)) {
                return section;
            }
        }
        return sections.get(0);
    }
}
