package org.maxfactor.io.table;

import static org.maxfactor.io.table.Columns.ABSENT;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.maxfactor.io.cell.Labels;
import org.maxfactor.io.cell.Limits;
import org.maxfactor.io.cell.Role;
import org.maxfactor.io.cell.Row;

/** The column of the category, or several whose labels are joined, as in North/BB. */
public final class CategoryColumn {
    private static final String JOINER = "/";

    private final List<Integer> indices;
    private final int first;
    private final Map<String, List<String>> keys = new HashMap<>();

    private CategoryColumn(List<Integer> indices) {
        this.indices = indices;
        first = indices.isEmpty() ? ABSENT : indices.get(0);
    }

    /** Returns one column, which may be absent. */
    public static CategoryColumn of(int column) {
        return new CategoryColumn(column == ABSENT ? List.of() : List.of(column));
    }

    /** Claims the columns that the options state, or else the one whose name fits. */
    public static CategoryColumn take(Table table, Columns columns) {
        if (!table.options.columns.containsKey(Role.CATEGORY)) {
            return of(columns.take(Role.CATEGORY));
        }
        List<Integer> stated = columns.allStated(Role.CATEGORY);
        stated.forEach(column -> columns.take(Role.CATEGORY, column));
        return new CategoryColumn(stated);
    }

    public List<Integer> indices() {
        return indices;
    }

    public int first() {
        return first;
    }

    public boolean isAbsent() {
        return first == ABSENT;
    }

    public boolean isJoined() {
        return indices.size() > 1;
    }

    public String name(Table table) {
        return indices.stream().map(table::name).collect(Collectors.joining("+"));
    }

    /** Returns a row's category; empty if a cell is, except that a row of totals leaves empty what it sums over. */
    public String label(Row row) {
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
            parts.replaceAll(part -> part.isEmpty() ? Labels.TOTAL : part.replaceFirst("(?i) total$", ""));
        }
        String label = String.join(JOINER, parts);
        if (keys.size() < Limits.WORDS) {
            keys.putIfAbsent(label, parts);
        }
        return label;
    }

    /** Returns whether one category is called a total over another, as Total is over BB and North/All over North/BB. */
    public boolean covers(String total, String part) {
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
