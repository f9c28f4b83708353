package org.maxfactor.io.cohort;

import java.math.BigDecimal;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.maxfactor.api.Remedy.Setting;
import org.maxfactor.api.internal.Words;
import org.maxfactor.io.cell.Role;
import org.maxfactor.io.table.RateUnit;
import org.maxfactor.io.table.Table;

/** Recovers events from rates and cohort sizes, where the digits of a rate leave only one whole number. */
final class Rates {
    /** Rates of at most 1 count as percentages only if chance would make them all fit less often than this. */
    private static final double COINCIDENCE = 1e-3;

    private final Table table;
    private final List<PeriodAccumulator.Cell> cells;
    private final int decimals;
    private final int digits;

    /** What a rate without a sign is out of, if its unit is told and is neither the fraction nor the percent; otherwise 0. */
    private final double outOf;

    private final @Nullable RateUnit told;

    private Rates(Table table, List<PeriodAccumulator.Cell> cells) {
        this.table = table;
        this.cells = cells;
        String name = cells.get(0).measureName(table);
        RateUnit unit = RateUnit.named(table, name);
        told = unit != null && unit.places > 2 && (RateUnit.isStated(table) || Role.saysBasisPoints(name))
                ? unit
                : null;
        outOf = told == null ? 0 : Math.pow(10, told.places);
        decimals = cells.stream().mapToInt(cell -> cell.rate().scale()).max().orElse(0);
        digits = cells.stream().mapToInt(cell -> cell.rate().precision()).max().orElse(0);
    }

    /** Sets the events of those cells that have a rate; they stay fractional if they are to be rounded. */
    static void recover(Table table, List<PeriodAccumulator.Cell> all) {
        List<PeriodAccumulator.Cell> cells =
                all.stream().filter(cell -> !cell.faulty && cell.rate != null).toList();
        if (!cells.isEmpty()) {
            new Rates(table, cells).recover();
        }
    }

    private void recover() {
        boolean percent = told == null && inPercent();
        table.notes.add("events from rates "
                + (told != null
                        ? told.words
                        : percent || cells.stream().allMatch(cell -> cell.percentSign)
                                ? "in percent"
                                : "as fractions"));
        for (PeriodAccumulator.Cell cell : cells) {
            double whole = whole(cell, percent);
            cell.events = cell.exposed * cell.rate().doubleValue() / whole;
            String fault = null;
            if (cell.rate().doubleValue() > whole && !cell.timed) {
                fault = "is above " + (whole == 1 ? "1" : "100%");
            } else if (fits(cell, percent)) {
                cell.events = Math.rint(cell.events);
            } else if (!table.options.round) {
                fault = "of " + Words.plain(cell.exposed)
                        + (slack(cell, percent) > 0.5
                                ? " has too few digits to tell the number of events"
                                : " is no whole number of events");
                table.problems.hint(
                        Setting.ROUND,
                        " takes the nearest whole number; ",
                        Setting.PERCENT.to("rate"),
                        " or ",
                        Setting.FRACTION.to("rate"),
                        " states the unit.");
            }
            if (fault != null) {
                table.problems.add(
                        cell.line,
                        table.name(cell.columns.events()),
                        cell.rate().toPlainString(),
                        fault);
                cell.faulty = true;
            }
        }
    }

    /** Settles the unit of the rates that have no percent sign. */
    private boolean inPercent() {
        Boolean stated = table.options.percent.get(Role.RATE);
        if (stated != null) {
            return stated;
        }
        List<PeriodAccumulator.Cell> bare = cells.stream()
                .filter(cell -> !cell.percentSign && cell.rate().signum() > 0)
                .toList();
        if (bare.isEmpty()) {
            return false;
        }
        boolean named = Role.saysPercent(bare.get(0).measureName(table));
        long above = bare.stream()
                .filter(cell -> !cell.timed && cell.rate().doubleValue() > 1)
                .count();
        boolean asFraction =
                bare.stream().allMatch(cell -> (!cell.timed && cell.rate().doubleValue() > 1) || fits(cell, false));
        boolean asPercent = bare.stream().allMatch(cell -> fits(cell, true));
        if (named && (above > 0 || asPercent || !asFraction)) {
            return true;
        }
        if (above > 0) {
            return asPercent || 4 * above >= bare.size() || !asFraction;
        }
        double chance = bare.stream()
                .mapToDouble(cell -> Math.min(1, 2 * slack(cell, true)))
                .reduce(1, (a, b) -> a * b);
        if (asFraction ? !asPercent && !named : !asPercent && !table.options.round) {
            return false;
        }
        if (!asFraction && asPercent && chance < COINCIDENCE) {
            return true;
        }
        PeriodAccumulator.Cell first = bare.get(0);
        throw table.input.refusal(
                first.line,
                "unit-unclear",
                "the rate " + first.rate().toPlainString() + " in column " + table.name(first.columns.events())
                        + " may be a fraction or a percentage, and the cohort sizes do not settle it. Give ",
                Setting.FRACTION.to("rate"),
                " or ",
                Setting.PERCENT.to("rate"),
                ".");
    }

    private boolean fits(PeriodAccumulator.Cell cell, boolean percent) {
        double events = cell.exposed * cell.rate().doubleValue() / whole(cell, percent);
        double miss = Math.abs(events - Math.rint(events));
        // Allows for a rate that was held in single precision.
        double noise = Math.min(1e-3, 2e-7 * events);
        double slack = slack(cell, percent);
        return miss <= noise || (slack <= 0.5 && miss <= slack + noise);
    }

    /** Returns by how many events the rounding of the rate can miss, whether to decimals or to significant digits. */
    private double slack(PeriodAccumulator.Cell cell, boolean percent) {
        BigDecimal rate = cell.rate();
        int place = Math.min(decimals, rate.scale() + digits - rate.precision());
        return cell.exposed * 0.5 * Math.pow(10, -place) / whole(cell, percent);
    }

    private double whole(PeriodAccumulator.Cell cell, boolean percent) {
        return percent || cell.percentSign ? 100 : Math.max(1, outOf);
    }
}
