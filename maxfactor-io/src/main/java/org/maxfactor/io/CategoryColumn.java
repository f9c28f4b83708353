package org.maxfactor.io;

import static org.maxfactor.io.Columns.ABSENT;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** The column of the category, or several whose labels are joined, as in North/BB. */
final class CategoryColumn {
    private static final String JOINER = "/";

    private final List<Integer> indices;
    private final int first;
    private final Map<String, List<String>> keys = new HashMap<>();

    private CategoryColumn(List<Integer> indices) {
        this.indices = indices;
        first = indices.isEmpty() ? ABSENT : indices.get(0);
    }

    /** Returns one column, which may be absent. */
    static CategoryColumn of(int column) {
        return new CategoryColumn(column == ABSENT ? List.of() : List.of(column));
    }

    /** Claims the columns that the options state, or else the one whose name fits. */
    static CategoryColumn take(Table table, Columns columns) {
        if (!table.options.columns.containsKey(Role.CATEGORY)) {
            return of(columns.take(Role.CATEGORY));
        }
        List<Integer> stated = columns.allStated(Role.CATEGORY);
        stated.forEach(column -> columns.take(Role.CATEGORY, column));
        return new CategoryColumn(stated);
    }

    List<Integer> indices() {
        return indices;
    }

    int first() {
        return first;
    }

    boolean isAbsent() {
        return first == ABSENT;
    }

    boolean isJoined() {
        return indices.size() > 1;
    }

    String name(Table table) {
        return indices.stream().map(table::name).collect(Collectors.joining("+"));
    }

    /** Returns a row's category; empty if a cell is, except that a row of totals leaves empty what it sums over. */
    String label(Row row) {
        if (!isJoined()) {
            return row.label(first);
        }
        List<String> parts = new ArrayList<>(indices.size());
        indices.forEach(column -> parts.add(row.label(column)));
        if (parts.contains("")) {
            if (parts.stream().allMatch(String::isEmpty)
                    || row.filled().stream().noneMatch(Labels::mentionsTotal)) {
                return "";
            }
            parts.replaceAll(part -> part.isEmpty() ? CohortRows.TOTAL : part.replaceFirst("(?i) total$", ""));
        }
        String label = String.join(JOINER, parts);
        if (keys.size() < Limits.WORDS) {
            keys.putIfAbsent(label, parts);
        }
        return label;
    }

    /** Returns whether one category is called a total over another, as Total is over BB and North/All over North/BB. */
    boolean covers(String total, String part) {
        List<String> wide = key(total);
        List<String> narrow = key(part);
        boolean wider = false;
        for (int i = 0; i < wide.size(); i++) {
            if (!Labels.isTotal(wide.get(i)) && !wide.get(i).equals(narrow.get(i))) {
                return false;
            }
            wider |= Labels.isTotal(wide.get(i)) && !Labels.isTotal(narrow.get(i));
        }
        return wider;
    }

    private List<String> key(String label) {
        return keys.getOrDefault(label, Collections.nCopies(Math.max(1, indices.size()), label));
    }
}
