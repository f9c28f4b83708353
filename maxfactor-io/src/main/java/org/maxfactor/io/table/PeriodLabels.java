package org.maxfactor.io.table;

import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.Month;
import java.time.YearMonth;
import java.util.Collection;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.maxfactor.api.Periods;
import org.maxfactor.api.Remedy;
import org.maxfactor.io.cell.Labels;
import org.maxfactor.io.cell.Numeral;
import org.maxfactor.io.source.ReadLog;
import org.maxfactor.io.source.ReadSettings.DateOrder;

/** Rewrites the periods of one table in the forms that {@link Periods#time} reads: 2007, 2007Q3, 2007-09, 2007-09-30. */
public final class PeriodLabels {
    /** Compiled only when a label is more than a year. */
    private static final class Forms {
        /** The FY of a fiscal year, the mark of a footnote, and a remark such as (provisional). */
        static final Pattern DRESSING = Pattern.compile(
                "^[FC]Y ?(?=\\d{4}$)|(?<=\\d) ?[*\u2020]+$|(?<=\\d) ?\\((?i:provisional|preliminary|prov\\.?|p)\\)$");

        static final Pattern CLOCK = Pattern.compile(
                "(?<=\\d)[T ]\\d\\d?:\\d\\d(:\\d\\d(\\.\\d+)?)?( ?[AP]M)? ?(Z|UTC|[+-]\\d\\d:?\\d\\d)?$");
        static final Pattern YEAR_QUARTER = Pattern.compile("(\\d{4})[ ./_:-]{0,3}Q ?([1-4])");
        static final Pattern QUARTER_YEAR =
                Pattern.compile("(?:Q([1-4])[ ./_'-]{0,3}|([1-4])Q[ ./_'-]?)(\\d{4}|\\d\\d)");
        static final Pattern YEAR_FIRST = Pattern.compile(
                "(\\d{4})(?:[/-]|-?M|\\.(?=\\d+\\.)| (?=[A-Z]))(\\d\\d?|[A-Z]{3,9})(?:[./ -](\\d\\d?))?");
        static final Pattern YEAR_LAST = Pattern.compile("(\\d\\d?)([./-]) ?(\\d\\d?)\\2 ?(\\d{4}|\\d\\d)");
        static final Pattern DAY_NAME = Pattern.compile("(\\d\\d?)\\.?[ /-]?([A-Z]{3,9})\\.?[ /-]?(\\d{4}|\\d\\d)");
        static final Pattern NAME_DAY = Pattern.compile("([A-Z]{3,9})\\.? (\\d\\d?),? (\\d{4})");
        static final Pattern MONTH_YEAR = Pattern.compile(
                "(?:([A-Z]{3,9})\\.?[ /-]?|(\\d\\d?)[/-](?=\\d{4})|(\\d\\d)\\.(?=(?:19|20)\\d\\d))(\\d{4}|\\d\\d)");
        static final Pattern COMPACT = Pattern.compile("((?:19|20)\\d\\d)(0[1-9]|1[0-2])([0-3]\\d)?");
        static final Pattern SPLIT_YEAR = Pattern.compile("(\\d{4})[/-](\\d\\d|\\d{4})");
    }

    private static final int CENTURY_PIVOT = 50;

    private final boolean decimalPoint;
    private final @Nullable DateOrder order;
    private final boolean compact;
    private final boolean splitYears;
    private final ReadLog notes;

    private PeriodLabels(
            boolean decimalPoint, @Nullable DateOrder order, boolean compact, boolean splitYears, ReadLog notes) {
        this.decimalPoint = decimalPoint;
        this.order = order;
        this.compact = compact;
        this.splitYears = splitYears;
        this.notes = notes;
    }

    /** Settles from all the labels of a table what one label leaves open. */
    public static PeriodLabels of(Collection<String> labels, Table table, boolean decimalPoint) {
        DateOrder order = table.options.dateOrder;
        String open = null;
        boolean compact = true;
        boolean splitYears = labels.size() > 1;
        for (String label : labels) {
            if (isYear(label)) {
                compact = false;
                splitYears = false;
            } else if (!Labels.isTotal(label)) {
                compact &= Forms.COMPACT.matcher(label).matches();
                Matcher split = Forms.SPLIT_YEAR.matcher(label);
                splitYears &= split.matches()
                        && (Integer.parseInt(split.group(1)) + 1) % 100 == Integer.parseInt(split.group(2)) % 100;
                Matcher date = Forms.YEAR_LAST.matcher(clean(label));
                if (order == null && date.matches()) {
                    int first = Integer.parseInt(date.group(1));
                    int second = Integer.parseInt(date.group(3));
                    order = first > 12
                            ? DateOrder.DMY
                            : second > 12 ? DateOrder.MDY : date.group(2).equals(".") ? DateOrder.DMY : null;
                    open = first != second && open == null ? label : open;
                }
            }
        }
        if (order == null && open != null) {
            throw table.input.refusal(
                    "ambiguous-date",
                    "the period " + Labels.quote(open) + " may have the day or the month first, and no"
                            + " other date settles it. Give ",
                    Remedy.Setting.DATE_ORDER.to("dmy"),
                    " or ",
                    Remedy.Setting.DATE_ORDER.to("mdy"),
                    ".");
        }
        return new PeriodLabels(decimalPoint, order, compact, splitYears, table.notes);
    }

    /** Returns whether a cell is a year, a quarter or a date in any known form. */
    public static boolean looksLikeTime(String cell) {
        if (isYear(cell)) {
            return true;
        }
        for (DateOrder order : DateOrder.values()) {
            String label = new PeriodLabels(false, order, true, false, new ReadLog()).rewrite(cell);
            if (label.length() >= 4
                    && isYear(label.substring(0, 4))
                    && Periods.time(label).isPresent()) {
                return true;
            }
        }
        return false;
    }

    /** Returns whether the periods are years such as 2007/08, which stay as written. */
    public boolean areSplitYears() {
        return splitYears;
    }

    /** Returns the usual form of a label, or the label itself if it tells no time. */
    public String normalise(String label) {
        String usual = rewrite(label);
        return Periods.time(usual).isPresent() ? usual : label;
    }

    private static boolean isYear(String label) {
        return label.length() == 4 && label.chars().allMatch(c -> c >= '0' && c <= '9');
    }

    private static String clean(String label) {
        String text = Numeral.fold(Forms.DRESSING.matcher(label).replaceAll("")).toUpperCase(Locale.ROOT);
        return Forms.CLOCK.matcher(text).replaceFirst("");
    }

    private String rewrite(String label) {
        if (isYear(label) || splitYears || label.length() > 40) {
            return label;
        }
        String text = clean(label);
        Matcher form = Forms.YEAR_QUARTER.matcher(text);
        if (form.matches()) {
            return form.group(1) + "Q" + form.group(2);
        }
        if (form.usePattern(Forms.QUARTER_YEAR).matches()) {
            return year(form.group(3)) + "Q" + (form.group(1) != null ? form.group(1) : form.group(2));
        }
        if (form.usePattern(Forms.YEAR_FIRST).matches()
                || (compact && form.usePattern(Forms.COMPACT).matches())) {
            return date(form.group(1), form.group(2), form.group(3));
        }
        if (form.usePattern(Forms.YEAR_LAST).matches()) {
            boolean monthFirst = order == DateOrder.MDY;
            return date(form.group(4), form.group(monthFirst ? 1 : 3), form.group(monthFirst ? 3 : 1));
        }
        if (form.usePattern(Forms.DAY_NAME).matches()) {
            return date(form.group(3), form.group(2), form.group(1));
        }
        if (form.usePattern(Forms.NAME_DAY).matches()) {
            return date(form.group(3), form.group(1), form.group(2));
        }
        if (form.usePattern(Forms.MONTH_YEAR).matches()) {
            return date(
                    form.group(4),
                    form.group(1) != null ? form.group(1) : form.group(2) != null ? form.group(2) : form.group(3),
                    null);
        }
        return number(text);
    }

    /** Makes 2001 of 2001.0, 2.001e3 and 2,001, which a spreadsheet's number format makes of a year. */
    private String number(String text) {
        Numeral numeral = Numeral.of(text);
        BigDecimal value = numeral.withPoint() != null ? numeral.withPoint() : numeral.withComma();
        if (numeral.isAmbiguous() && !decimalPoint && text.matches("(1\\.[89]|2\\.[01])\\d\\d")) {
            value = numeral.withComma();
        }
        if (value == null
                || numeral.unit() != ' '
                || text.matches("-?\\d+")
                || value.abs().doubleValue() >= 1e9) {
            return text;
        }
        BigDecimal shortest = value.stripTrailingZeros();
        return shortest.scale() <= 0 ? shortest.toPlainString() : text.replace(',', '.');
    }

    private String date(String year, String month, @Nullable String day) {
        int number = Character.isDigit(month.charAt(0)) ? Integer.parseInt(month) : 0;
        for (Month named : Month.values()) {
            number = named.name().startsWith(month) ? named.getValue() : number;
        }
        if (number == 0) {
            return "";
        }
        try {
            return day == null
                    ? YearMonth.of(year(year), number).toString()
                    : LocalDate.of(year(year), number, Integer.parseInt(day)).toString();
        } catch (DateTimeException e) {
            return "";
        }
    }

    private int year(String digits) {
        int year = Integer.parseInt(digits);
        if (digits.length() > 2) {
            return year;
        }
        notes.add("years of two digits as 1950 to 2049");
        return year + (year < CENTURY_PIVOT ? 2000 : 1900);
    }
}
