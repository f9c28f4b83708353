package org.maxfactor.report.document;

import java.util.function.DoubleFunction;
import org.maxfactor.estimation.Interval;

/** The numbers of {@link Figures}, set with true minus signs, dashes and infinities. */
public final class Typeset {
    public static final String MISSING = "–";

    private Typeset() {}

    /** Returns four significant digits, or the whole number if it has more. */
    public static String number(double value) {
        return significant(value, 4);
    }

    public static String significant(double value, int digits) {
        return typeset(Figures.digits(value, digits));
    }

    public static String fixed(double value, int decimals) {
        return typeset(Figures.grouped(value, decimals));
    }

    public static String percent(double fraction) {
        return percent(fraction, 4);
    }

    public static String percent(double fraction, int digits) {
        return Double.isNaN(fraction) ? MISSING : significant(100 * fraction, digits) + "%";
    }

    public static String range(Interval interval, DoubleFunction<String> format) {
        return typeset(Figures.interval(interval, format));
    }

    /** Drops trailing zeros, with which 40.000 would read as forty thousand in much of the world. */
    public static String money(double amount) {
        return significant(amount, 5).replaceFirst("\\.0+$|(\\.\\d*[1-9])0+$", "$1");
    }

    public static String typeset(String figure) {
        return figure.equals(Figures.MISSING)
                ? MISSING
                : figure.replace("inf", "∞").replace('-', '−');
    }
}
