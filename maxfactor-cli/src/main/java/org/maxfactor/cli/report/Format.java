package org.maxfactor.cli.report;

import java.util.function.DoubleFunction;
import org.maxfactor.cli.text.Figures;
import org.maxfactor.estimation.Interval;

/** The numbers of {@link Figures}, set with true minus signs, dashes and infinities. */
final class Format {
    static final String MISSING = "–";

    private Format() {}

    /** Returns four significant digits, or the whole number if it has more. */
    static String number(double value) {
        return significant(value, 4);
    }

    static String significant(double value, int digits) {
        return typeset(Figures.digits(value, digits));
    }

    static String fixed(double value, int decimals) {
        return typeset(Figures.grouped(value, decimals));
    }

    static String percent(double fraction) {
        return percent(fraction, 4);
    }

    static String percent(double fraction, int digits) {
        return Double.isNaN(fraction) ? MISSING : significant(100 * fraction, digits) + "%";
    }

    static String range(Interval interval, DoubleFunction<String> format) {
        return typeset(Figures.interval(interval, format));
    }

    static String typeset(String figure) {
        return figure.equals(Figures.MISSING)
                ? MISSING
                : figure.replace("inf", "∞").replace('-', '−');
    }
}
