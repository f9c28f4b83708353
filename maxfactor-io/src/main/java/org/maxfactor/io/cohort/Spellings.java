package org.maxfactor.io.cohort;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.maxfactor.io.cell.Labels;
import org.maxfactor.io.table.Table;

/** Makes one category of spellings that differ as by a slip in typing, unless two of them share a period. */
final class Spellings {
    private Spellings() {}

    /**
     * Renames the cells of the periods and the totals, and returns the categories in their order.
     *
     * @param written the categories as written
     */
    static List<String> merge(
            Table table,
            Collection<String> written,
            Collection<PeriodAccumulator> periods,
            List<PeriodAccumulator> totals) {
        Map<String, List<String>> groups = written.stream().collect(Collectors.groupingBy(Labels::essence));
        Set<String> categories = new LinkedHashSet<>();
        Map<String, String> renamed = new LinkedHashMap<>();
        for (String label : written) {
            List<String> group = groups.getOrDefault(Labels.essence(label), List.of(label));
            List<String> selected =
                    group.stream().filter(table.options.categories::contains).toList();
            boolean apart = selected.size() > 1
                    || periods.stream()
                            .anyMatch(period -> group.stream()
                                            .filter(period.cells::containsKey)
                                            .count()
                                    > 1);
            String kept =
                    apart || group.size() == 1 ? label : selected.isEmpty() ? usual(group, periods) : selected.get(0);
            categories.add(kept);
            if (!kept.equals(label)) {
                renamed.put(label, kept);
                table.notes.add(Labels.quote(label) + " as the category " + Labels.quote(kept));
            } else if (apart && !label.equals(group.get(0))) {
                table.notes.add(
                        Labels.quote(group.get(0)) + " and " + Labels.quote(label) + " as different categories");
            }
        }
        renamed.forEach((slip, kept) -> {
            periods.forEach(period -> period.rename(slip, kept));
            totals.forEach(total -> total.rename(slip, kept));
        });
        return List.copyOf(categories);
    }

    /** Returns the spelling that most periods have; of several, the first. */
    private static String usual(List<String> group, Collection<PeriodAccumulator> periods) {
        String usual = group.get(0);
        long most = 0;
        for (String label : group) {
            long count = periods.stream()
                    .filter(period -> period.cells.containsKey(label))
                    .count();
            if (count > most) {
                usual = label;
                most = count;
            }
        }
        return usual;
    }
}
