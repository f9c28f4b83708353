package org.maxfactor.io.cohort;

import java.math.BigDecimal;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.maxfactor.api.Message;
import org.maxfactor.api.Remedy.Setting;
import org.maxfactor.io.cell.Heading;
import org.maxfactor.io.cell.Labels;
import org.maxfactor.io.table.Columns;
import org.maxfactor.io.table.RateUnit;
import org.maxfactor.io.table.Table;

/** Turns rates without sizes into fractions. No count checks their unit, so it is told, plain, or asked for. */
final class RatesAlone {
    private static final Message UNITS = Message.of(
            Setting.FRACTION.to("rate"), ", ", Setting.PERCENT.to("rate"), " or ", Setting.BASIS_POINTS.to("rate"));

    private RatesAlone() {}

    /** Makes each cell that has a rate one of so many events on an exposure of 1. */
    static void settle(Table table, Columns columns, List<PeriodAccumulator> periods) {
        List<PeriodAccumulator.Cell> cells = periods.stream()
                .flatMap(period -> period.cells.values().stream())
                .filter(cell -> !cell.faulty && cell.rate != null)
                .toList();
        Map<String, Optional<RateUnit>> named = new HashMap<>();
        Function<PeriodAccumulator.Cell, Optional<RateUnit>> told = cell -> cell.percentSign
                ? Optional.of(RateUnit.PERCENT)
                : named.computeIfAbsent(
                        cell.measureName(table), name -> Optional.ofNullable(RateUnit.named(table, name)));
        List<PeriodAccumulator.Cell> positive =
                cells.stream().filter(cell -> cell.rate().signum() > 0).toList();
        List<PeriodAccumulator.Cell> bare =
                positive.stream().filter(cell -> told.apply(cell).isEmpty()).toList();
        RateUnit plain = bare.isEmpty()
                ? RateUnit.FRACTION
                : bare.size() < positive.size()
                        ? null
                        : plain(bare.stream()
                                .map(PeriodAccumulator.Cell::rate)
                                .sorted()
                                .toList());
        if (plain == null) {
            table.problems.throwIfAny(table.input);
            throw table.input.refusal(
                    bare.get(0).line,
                    "unit-unclear",
                    "the rate " + bare.get(0).rate().toPlainString() + " in column "
                            + table.name(bare.get(0).columns.events())
                            + " has no plain unit, and no cohort sizes settle it. Give ",
                    UNITS,
                    ".");
        }
        if (!bare.isEmpty()) {
            columns.warn(
                    "rate-unit-assumed",
                    "the rates are read " + plain.words + ", going by their size alone. ",
                    UNITS,
                    " states the unit.");
        }
        Set<String> units = new LinkedHashSet<>();
        for (PeriodAccumulator.Cell cell : cells) {
            RateUnit unit = told.apply(cell).orElse(plain);
            cell.exposed = 1;
            cell.events = cell.rate().movePointLeft(unit.places).doubleValue();
            if (cell.events > 0) {
                units.add(unit.words);
            }
            if (cell.events > 1) {
                table.problems.add(
                        cell.line,
                        table.name(cell.columns.events()),
                        cell.rate().toPlainString(),
                        "is above 100% if it is read " + unit.words);
                table.problems.hint(UNITS, " states the unit.");
            }
        }
        table.notes.add(("rates without sizes " + String.join(" and ", units)).strip());
    }

    /** Fractions are small and have many decimals. Percentages pass 1 often, and unlike basis points have decimals. */
    private static @Nullable RateUnit plain(List<BigDecimal> sorted) {
        double median = sorted.get((sorted.size() - 1) / 2).doubleValue();
        double largest = sorted.get(sorted.size() - 1).doubleValue();
        int decimals = sorted.stream()
                .mapToInt(rate -> rate.stripTrailingZeros().scale())
                .max()
                .orElse(0);
        if (largest <= 1) {
            return median < 0.1 && largest < 0.5 && decimals >= 3 ? RateUnit.FRACTION : null;
        }
        return largest <= 100 && median >= 0.2 && median <= 15 && decimals > 0 ? RateUnit.PERCENT : null;
    }

    /** Returns the categories without those called a total or an average, which rates give no way to check. */
    static List<String> withoutTotals(Table table, List<String> categories) {
        List<String> totals = categories.stream()
                .filter(name -> Labels.isTotal(name)
                        || Labels.mentionsTotal(name)
                        || Labels.isStatistic(name)
                        || Heading.of(name).says("all (rated|ratings|grades)"))
                .toList();
        if (totals.isEmpty() || totals.size() == categories.size() || !table.options.categories.isEmpty()) {
            return categories;
        }
        table.notes.add("left out as a total: " + Labels.list(totals, 5));
        return categories.stream().filter(name -> !totals.contains(name)).toList();
    }
}
