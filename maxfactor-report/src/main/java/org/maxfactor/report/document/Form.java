package org.maxfactor.report.document;

import java.util.function.DoubleFunction;

/** How a number is written on the screen, and on the page. */
public record Form(DoubleFunction<String> screen, DoubleFunction<String> page) {
    /** Returns the form with so many decimals on the screen, and so many on the page. */
    public static Form fixed(int onScreen, int onPage) {
        return new Form(value -> Figures.fixed(value, onScreen), value -> Figures.grouped(value, onPage));
    }

    /** Returns the form with so many decimals. */
    public static Form fixed(int decimals) {
        return fixed(decimals, decimals);
    }
}
