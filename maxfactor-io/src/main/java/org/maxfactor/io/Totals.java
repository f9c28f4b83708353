package org.maxfactor.io;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.maxfactor.api.internal.Words;

/** Checks that a row or a category called Total is the sum of the others, so that it can be left out. */
final class Totals {
    /** A category this much smaller than the others together cannot be their total, whatever it is called. */
    private static final double TOO_SMALL = 0.9;

    private Totals() {}

    /** Returns the categories without their totals. */
    static List<String> dropCategories(Table table, List<String> categories, Collection<Tally> periods) {
        List<String> kept = dropNamed(table, categories, periods);
        for (String category : table.options.categories.isEmpty() && kept.size() > 2 ? kept : List.<String>of()) {
            List<String> others =
                    kept.stream().filter(other -> !other.equals(category)).toList();
            if (periods.stream().allMatch(period -> isSum(period, category, others))) {
                String name = category.toLowerCase(Locale.ROOT);
                if (name.contains("total") || name.startsWith("all")) {
                    noteLeftOut(table, category);
                    return others;
                }
                table.notes.add(Labels.quote(category)
                        + " kept, though it is the sum of the others (--categories can leave it out)");
            }
        }
        return kept;
    }

    private static boolean isSum(Tally period, String category, List<String> others) {
        Tally.Cell cell = period.cells.get(category);
        if (cell == null || cell.faulty || cell.exposed == 0) {
            return false;
        }
        Problems mismatches = new Problems();
        check(cell, cells(period, others), category, mismatches);
        return mismatches.count() == 0;
    }

    private static void noteLeftOut(Table table, String category) {
        table.notes.add("left out the category " + Labels.quote(category) + ", the sum of the others");
    }

    private static List<String> dropNamed(Table table, List<String> categories, Collection<Tally> periods) {
        List<String> parts = categories.stream()
                .filter(category -> !Labels.isTotal(category))
                .toList();
        if (parts.isEmpty() || !table.options.categories.isEmpty()) {
            return categories;
        }
        List<String> kept = new ArrayList<>(categories);
        for (String total : categories.stream().filter(Labels::isTotal).toList()) {
            Problems mismatches = new Problems();
            boolean small = true;
            boolean present = false;
            for (Tally period : periods) {
                Tally.Cell cell = period.cells.get(total);
                if (cell != null && cell.exposed > 0) {
                    List<Tally.Cell> others = cells(period, parts);
                    check(cell, others, total, mismatches);
                    present = true;
                    small &= cell.exposed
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
                mismatches.hint("Mend the total, or name the categories to use with --categories.");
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
    static void checkPeriod(Table table, Tally total, Collection<Tally> periods, List<String> categories) {
        Problems mismatches = new Problems();
        for (Map.Entry<String, Tally.Cell> entry : total.cells.entrySet()) {
            List<String> summed = categories.contains(entry.getKey()) ? List.of(entry.getKey()) : categories;
            List<Tally.Cell> parts = new ArrayList<>();
            periods.forEach(period -> parts.addAll(cells(period, summed)));
            check(entry.getValue(), parts, total.label, mismatches);
        }
        if (mismatches.count() > 0) {
            mismatches.hint(
                    "Rows may be missing. Mend or delete the total, or name the periods to use with --periods.");
        }
        table.problems.addAll(mismatches);
        table.notes.add("left out the total in line " + total.line);
    }

    private static List<Tally.Cell> cells(Tally period, List<String> categories) {
        return categories.stream()
                .filter(period.cells::containsKey)
                .map(period.cells::get)
                .toList();
    }

    private static void check(Tally.Cell total, List<Tally.Cell> parts, String label, Problems problems) {
        double exposed = 0;
        double events = 0;
        double slack = 1e-6;
        for (Tally.Cell part : parts) {
            if (part.faulty) {
                return;
            }
            exposed += part.exposed;
            events += part.events;
            slack += part.rounded ? 1 : 0;
        }
        boolean eventsDiffer = total.rate == null && Math.abs(total.events - events) > slack;
        if (!total.faulty && total.exposed > 0 && (Math.abs(total.exposed - exposed) > slack || eventsDiffer)) {
            problems.add(
                    total.line,
                    Labels.quote(label) + " has " + Words.plain(total.exposed) + " exposed"
                            + (total.rate == null ? " and " + Words.plain(total.events) + " events" : "")
                            + ", but the others sum to "
                            + Words.plain(exposed) + " and " + Words.plain(events));
        }
    }
}
