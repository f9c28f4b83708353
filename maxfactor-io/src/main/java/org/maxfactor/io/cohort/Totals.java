package org.maxfactor.io.cohort;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.maxfactor.api.Remedy.Setting;
import org.maxfactor.api.internal.Words;
import org.maxfactor.io.cell.Heading;
import org.maxfactor.io.cell.Labels;
import org.maxfactor.io.source.Problems;
import org.maxfactor.io.table.CategoryColumn;
import org.maxfactor.io.table.Columns;
import org.maxfactor.io.table.Table;

/**
 * Checks that a row or a category called Total is the sum of the others, so that it can be left out. A total over causes
 * that share one population has the sum of their events, and that population.
 */
final class Totals {
    /** A category this much smaller than the others together cannot be their total, whatever it is called. */
    private static final double TOO_SMALL = 0.9;

    private Totals() {}

    /** Returns the categories without their totals. */
    static List<String> dropCategories(
            Table table,
            Columns columns,
            CategoryColumn keys,
            List<String> categories,
            Collection<PeriodAccumulator> periods) {
        List<String> kept = dropNamed(table, keys, categories, periods);
        for (String category : table.options.categories.isEmpty() && kept.size() > 2 ? kept : List.<String>of()) {
            List<String> others =
                    kept.stream().filter(other -> !other.equals(category)).toList();
            if (periods.stream().allMatch(period -> isSum(period, category, others)) && hasEvents(periods, category)) {
                String name = category.toLowerCase(Locale.ROOT);
                if (name.contains("total")
                        || name.startsWith("all")
                        || Heading.of(name)
                                .has(
                                        "all any both combined overall together sum summe gesamt tous toutes ensemble todas todos tutte")) {
                    noteLeftOut(table, category);
                    return others;
                }
                columns.warn(
                        "category-is-a-sum",
                        "the category " + Labels.quote(category)
                                + " is kept, though it is the sum of the others in every period. If it is their total, its events count twice: leave it out with ",
                        Setting.CATEGORIES,
                        ".");
            }
        }
        return kept;
    }

    private static boolean hasEvents(Collection<PeriodAccumulator> periods, String category) {
        return periods.stream()
                .flatMap(period -> cells(period, List.of(category)).stream())
                .anyMatch(cell -> cell.events > 0);
    }

    private static boolean isSum(PeriodAccumulator period, String category, List<String> others) {
        PeriodAccumulator.Cell cell = period.cells.get(category);
        if (cell == null || cell.faulty || cell.exposed == 0) {
            return false;
        }
        Problems mismatches = new Problems();
        check(cell, List.of(cells(period, others)), category, mismatches);
        return mismatches.count() == 0;
    }

    private static void noteLeftOut(Table table, String category) {
        table.notes.add("left out the category " + Labels.quote(category) + ", the sum of the others");
    }

    private static List<String> dropNamed(
            Table table, CategoryColumn keys, List<String> categories, Collection<PeriodAccumulator> periods) {
        if (!table.options.categories.isEmpty()) {
            return categories;
        }
        List<String> totals = categories.stream()
                .filter(total -> categories.stream().anyMatch(part -> keys.covers(total, part)))
                .toList();
        List<String> kept = new ArrayList<>(categories);
        for (String total : totals) {
            List<String> parts = categories.stream()
                    .filter(part -> !totals.contains(part) && keys.covers(total, part))
                    .toList();
            Problems mismatches = new Problems();
            boolean small = true;
            boolean present = false;
            for (PeriodAccumulator period : periods) {
                PeriodAccumulator.Cell cell = period.cells.get(total);
                if (cell != null && cell.exposed > 0) {
                    List<PeriodAccumulator.Cell> others = cells(period, parts);
                    check(cell, List.of(others), total, mismatches);
                    present = true;
                    small &= !(sharesPopulation(others)
                                    && Math.abs(cell.exposed - population(others)) < 0.5
                                    && cell.events
                                            >= others.stream()
                                                    .mapToDouble(other -> other.events)
                                                    .sum())
                            && cell.exposed
                                    < TOO_SMALL
                                            * others.stream()
                                                    .mapToDouble(other -> other.exposed)
                                                    .sum();
                }
            }
            if (small && present) {
                table.notes.add(Labels.quote(total) + " kept as a category, since it is not the sum of the others");
                continue;
            }
            if (mismatches.count() > 0) {
                mismatches.hint("Mend the total, or name the categories to use with ", Setting.CATEGORIES, ".");
            }
            table.problems.addAll(mismatches);
            kept.remove(total);
            if (present) {
                noteLeftOut(table, total);
            }
        }
        return kept;
    }

    /** Checks a row of totals against all periods. */
    static void checkPeriod(
            Table table,
            CategoryColumn keys,
            PeriodAccumulator total,
            Collection<PeriodAccumulator> periods,
            List<String> categories) {
        Problems mismatches = new Problems();
        for (Map.Entry<String, PeriodAccumulator.Cell> entry : total.cells.entrySet()) {
            String label = entry.getKey();
            List<String> covered =
                    categories.stream().filter(part -> keys.covers(label, part)).toList();
            List<String> summed =
                    categories.contains(label) ? List.of(label) : covered.isEmpty() ? categories : covered;
            // Rows of totals that have been summed may be totals of each other.
            if (entry.getValue().rows == 1
                    && entry.getValue().others == null
                    && (table.options.categories.isEmpty() || categories.contains(label))) {
                check(
                        entry.getValue(),
                        periods.stream().map(period -> cells(period, summed)).toList(),
                        total.label,
                        mismatches);
            }
        }
        if (mismatches.count() > 0) {
            mismatches.hint(
                    "Rows may be missing. Mend or delete the total, or name the periods to use with ",
                    Setting.PERIODS,
                    ".");
        }
        table.problems.addAll(mismatches);
    }

    private static List<PeriodAccumulator.Cell> cells(PeriodAccumulator period, List<String> categories) {
        return categories.stream()
                .filter(period.cells::containsKey)
                .map(period.cells::get)
                .toList();
    }

    /** Returns whether several cells have risks, and all of them the same number. */
    private static boolean sharesPopulation(List<PeriodAccumulator.Cell> cells) {
        double[] sizes = cells.stream()
                .mapToDouble(cell -> cell.exposed)
                .filter(size -> size > 0)
                .toArray();
        return sizes.length > 1 && Arrays.stream(sizes).distinct().count() == 1;
    }

    private static double population(List<PeriodAccumulator.Cell> cells) {
        double sum = cells.stream().mapToDouble(cell -> cell.exposed).sum();
        return sharesPopulation(cells)
                ? cells.stream().mapToDouble(cell -> cell.exposed).max().orElse(0)
                : sum;
    }

    /** Checks a total against its parts, which are given period by period. */
    private static void check(
            PeriodAccumulator.Cell total, List<List<PeriodAccumulator.Cell>> parts, String label, Problems problems) {
        double exposed = 0;
        double events = 0;
        double slack = 1e-6;
        for (PeriodAccumulator.Cell part : parts.stream().flatMap(List::stream).toList()) {
            if (part.faulty) {
                return;
            }
            exposed += part.exposed;
            events += part.events;
            slack += part.rounded ? part.rows : 0;
        }
        double population = parts.stream().mapToDouble(Totals::population).sum();
        boolean shared = population < exposed && Math.abs(total.exposed - population) <= slack;
        exposed = shared ? population : exposed;
        boolean counted = total.rate == null || (shared && total.events > 0);
        boolean eventsDiffer = counted && Math.abs(total.events - events) > slack;
        if (!total.faulty
                && total.exposed > 0
                && (Math.abs(total.exposed - exposed)
                                > (total.timed
                                        ? timeSlack(
                                                exposed,
                                                parts.stream()
                                                        .mapToInt(List::size)
                                                        .sum())
                                        : slack)
                        || eventsDiffer)) {
            problems.add(
                    total.line,
                    Labels.quote(label) + " has " + Words.plain(total.exposed) + " exposed"
                            + (counted ? " and " + Words.plain(total.events) + " events" : "")
                            + ", but the others sum to "
                            + Words.plain(exposed) + " and " + Words.plain(events));
        }
    }

    /** Returns by how much a total of times at risk may miss the sum of so many, each of which was rounded for print. */
    static double timeSlack(double total, int parts) {
        return Math.min(0.5 * (parts + 1), 0.005 * total);
    }
}
