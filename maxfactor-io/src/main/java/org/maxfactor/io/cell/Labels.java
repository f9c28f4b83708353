package org.maxfactor.io.cell;

import java.text.Normalizer;
import java.util.Collection;
import java.util.Locale;
import java.util.Set;
import org.maxfactor.api.internal.Words;
import org.maxfactor.io.output.Terminal;

/** The text of cells: how it is trimmed, protected from spreadsheets, recognised and quoted in messages. */
public final class Labels {
    /** Stands for the period or the category that a row of totals leaves empty. */
    public static final String TOTAL = "Total";

    private static final int QUOTED_LENGTH = 60;
    private static final Set<String> MISSING = Set.of(
            "", "na", "n/a", "n.a.", "#n/a", "nan", "null", "none", "<na>", "-", "--", ".", "..", "\u2013", "\u2014");
    private static final Set<String> TOTALS = Set.of(
            "total",
            "totals",
            "grandtotal",
            "subtotal",
            "sum",
            "all",
            "overall",
            "allratings",
            "allrated",
            "allages",
            "allyears",
            "allcauses",
            "allclasses",
            "allgrades",
            "allcategories",
            "allsegments",
            "allregions",
            "allperiods",
            "bothsexes",
            "insgesamt",
            "totale",
            "gesamt",
            "summe",
            "totaal");

    private static final Set<String> STATISTICS = Set.of(
            "average",
            "avg",
            "mean",
            "median",
            "min",
            "minimum",
            "max",
            "maximum",
            "stdev",
            "stddev",
            "standarddeviation",
            "weightedaverage");

    private Labels() {}

    /**
     * Strips spaces of any width, byte-order marks and the end-of-file mark of DOS. Text that looks the same becomes
     * the same: a no-break space is a space, and an accent is joined to its letter.
     */
    public static String trim(String cell) {
        int start = 0;
        int end = cell.length();
        while (start < end && isSpace(cell.charAt(start))) {
            start++;
        }
        while (end > start && isSpace(cell.charAt(end - 1))) {
            end--;
        }
        String text = cell.substring(start, end);
        return isAscii(text)
                ? text
                : Normalizer.normalize(text, Normalizer.Form.NFC)
                        .replace('\u00a0', ' ')
                        .replace('\u202f', ' ');
    }

    private static boolean isSpace(char c) {
        return (c <= ' ' || c >= 0xa0)
                && (Character.isWhitespace(c) || Character.isSpaceChar(c) || c == 0xfeff || c == 0x200b || c == 0x1a);
    }

    /**
     * Returns a label less what a slip in typing changes: case, spaces, the width of letters and dashes, a final full
     * stop. Charged Off, charged-off and CHARGED_OFF are alike; B and B- are not.
     */
    public static String essence(String label) {
        return Normalizer.normalize(label, Normalizer.Form.NFKC)
                .toLowerCase(Locale.ROOT)
                .replaceAll("[\u2010-\u2015\u2212]", "-")
                .replaceAll("(?<=\\p{L})[_-](?=\\p{L})|\\s|[.,;:]+$", "");
    }

    public static boolean isMissing(String cell) {
        return cell.length() <= 4 && MISSING.contains(cell.toLowerCase(Locale.ROOT));
    }

    public static boolean isTotal(String label) {
        return label.length() >= 3
                && label.length() <= 20
                && Character.isLetter(label.charAt(0))
                && !Character.isDigit(label.charAt(label.length() - 1))
                && TOTALS.contains(Role.key(label));
    }

    /** Returns whether a label is just the word sum. Unlike All, that is never the value of a real row. */
    public static boolean isSum(String label) {
        return Role.key(label).equals("sum");
    }

    /** Returns whether a label is that of a row which sums a table up in another way, as Average does. */
    public static boolean isStatistic(String label) {
        return STATISTICS.contains(Role.key(label));
    }

    /** Returns whether a label has the word total or subtotal, as "BB Total" has, and as a firm's name may. */
    public static boolean mentionsTotal(String label) {
        return label.length() >= 5
                && label.toLowerCase(Locale.ROOT).contains("total")
                && Heading.of(label).has("total totals subtotal subtotals grandtotal");
    }

    public static boolean isAscii(String text) {
        for (int i = 0; i < text.length(); i++) {
            if (text.charAt(i) > 0x7f) {
                return false;
            }
        }
        return true;
    }

    public static String quote(String value) {
        return "\"" + shorten(value) + "\"";
    }

    public static String shorten(String value) {
        return Terminal.safe(value.length() > QUOTED_LENGTH ? value.substring(0, QUOTED_LENGTH) + "..." : value);
    }

    /** Lists the first few items, and counts the rest. */
    public static String list(Collection<?> items, int most) {
        return Words.list(items.stream().map(item -> shorten(item.toString())).toList(), most);
    }
}
