package org.maxfactor.io.cell;

import java.math.BigDecimal;
import java.text.Normalizer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A cell as a number, under each of the two decimal marks; null where it is no number under that mark.
 *
 * @param withPoint the value if the point is the decimal mark
 * @param withComma the value if the comma is
 * @param unit a percent sign or a currency sign that stood beside the number, or a space
 */
public record Numeral(
        @Nullable BigDecimal withPoint, @Nullable BigDecimal withComma, char unit) {
    private static final int LONGEST = 80;
    private static final Pattern PLAIN = Pattern.compile("[+-]?(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d{1,3})?");
    private static final Pattern GROUPED =
            Pattern.compile("[+-]?([1-9]\\d{0,2}([, '\u2019])\\d{3}(\\2\\d{3})*|[1-9]\\d?(,\\d\\d)+,\\d{3})(\\.\\d*)?");

    public static Numeral of(String cell) {
        if (cell.isEmpty() || cell.length() > LONGEST) {
            return new Numeral(null, null, ' ');
        }
        String text = Labels.isAscii(cell) ? cell : fold(cell);
        char unit = ' ';
        char last = text.charAt(text.length() - 1);
        if (last == '%' || Character.getType(last) == Character.CURRENCY_SYMBOL) {
            unit = last;
            text = text.substring(0, text.length() - 1).strip();
        } else if (Character.getType(text.charAt(0)) == Character.CURRENCY_SYMBOL) {
            unit = text.charAt(0);
            text = text.substring(1).strip();
        }
        return new Numeral(
                parse(text), parse(text.replace('.', '\0').replace(',', '.').replace('\0', ',')), unit);
    }

    /** Turns full-width digits, fixed spaces and the minus sign into ASCII; a raised footnote mark stays no digit. */
    public static String fold(String cell) {
        boolean raised = cell.chars().anyMatch(c -> Character.getType(c) == Character.OTHER_NUMBER);
        return raised ? cell : Normalizer.normalize(cell, Normalizer.Form.NFKC).replace('\u2212', '-');
    }

    private static @Nullable BigDecimal parse(String text) {
        if (PLAIN.matcher(text).matches()) {
            return new BigDecimal(text);
        }
        return GROUPED.matcher(text).matches()
                ? new BigDecimal(
                        text.replace(",", "").replace(" ", "").replace("'", "").replace("\u2019", ""))
                : null;
    }

    public boolean isNumber() {
        return withPoint != null || withComma != null;
    }

    /** Returns whether the value depends on the decimal mark, as that of 1,234 does. */
    public boolean isAmbiguous() {
        return withPoint != null && withComma != null && withPoint.compareTo(withComma) != 0;
    }
}
