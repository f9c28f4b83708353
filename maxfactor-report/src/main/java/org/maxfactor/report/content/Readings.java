package org.maxfactor.report.content;

import org.maxfactor.api.Cohorts;
import org.maxfactor.api.Observation;
import org.maxfactor.api.internal.Words;
import org.maxfactor.report.document.Figures;
import org.maxfactor.risk.Backtest;

/** The words and figures for a backtest's cells, which are counts or rates. */
record Readings(boolean rates) {
    static Readings of(Cohorts cohorts) {
        return new Readings(cohorts.observation() == Observation.RATE);
    }

    String one() {
        return rates ? "rate" : "count";
    }

    String many() {
        return one() + "s";
    }

    String count(long cells) {
        return Words.count(cells, one(), many());
    }

    /** Returns what a chart multiplies a figure by. */
    double unit() {
        return rates ? 100 : 1;
    }

    String figure(double value) {
        return rates ? Figures.digits(100 * value, 3) + "%" : Words.count((long) value);
    }

    String interval(Backtest.Cell cell) {
        return rates
                ? figure(cell.reading().lower()) + " to "
                        + figure(cell.reading().upper())
                : Figures.interval(cell.interval());
    }
}
