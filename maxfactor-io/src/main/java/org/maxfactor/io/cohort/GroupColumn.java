package org.maxfactor.io.cohort;

import static org.maxfactor.io.table.Columns.ABSENT;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.maxfactor.api.Cohorts;
import org.maxfactor.api.Group;
import org.maxfactor.api.InputException;
import org.maxfactor.api.Remedy.Setting;
import org.maxfactor.io.cell.Labels;
import org.maxfactor.io.cell.Role;
import org.maxfactor.io.cell.Row;
import org.maxfactor.io.table.Columns;
import org.maxfactor.io.table.Table;

/** Reads the column that gives each category's group. */
final class GroupColumn {
    private record Membership(String group, long line) {}

    private final Table table;
    private final Columns columns;
    private final int column;
    /** By category, its first two groups. */
    private final Map<String, List<Membership>> groups = new HashMap<>();

    GroupColumn(Table table, Columns columns) {
        this.table = table;
        this.columns = columns;
        column = columns.of(Role.GROUP);
    }

    /** Claims the column that is stated, or one called group where another has at least as good a claim to be the category. */
    static void reserve(Table table, Columns columns) {
        Map<Role, String> stated = table.options.columns;
        if (stated.containsKey(Role.GROUP)) {
            columns.take(Role.GROUP);
        }
        List<Integer> called = columns.free().stream()
                .filter(column -> table.name(column).equalsIgnoreCase("group"))
                .toList();
        boolean other = stated.containsKey(Role.CATEGORY)
                ? columns.stated(Role.CATEGORY) != ABSENT
                : columns.free().stream()
                        .anyMatch(column ->
                                !called.contains(column) && Role.CATEGORY.fit(table.name(column)) >= Role.USUAL);
        if (called.size() == 1 && other) {
            if (stated.containsKey(Role.GROUP)) {
                columns.reserve(called.get(0));
            } else {
                columns.take(Role.GROUP, called.get(0));
            }
        }
    }

    void read(Row row, String category) {
        if (column != ABSENT && !Labels.isMissing(row.cell(column))) {
            String group = row.label(column);
            List<Membership> known = groups.computeIfAbsent(category, same -> new ArrayList<>(2));
            if (known.isEmpty() || (known.size() == 1 && !known.get(0).group.equals(group))) {
                known.add(new Membership(group, row.line));
            }
        }
    }

    /**
     * Returns the table with its groups.
     *
     * @param summed whether a cohort is the sum of several rows, which a column called group may merely tell apart
     */
    Cohorts addTo(Cohorts cohorts, boolean summed) {
        Map<String, List<String>> members = new LinkedHashMap<>();
        for (String category : cohorts.categories()) {
            List<Membership> known = groups.getOrDefault(category, List.of());
            if (known.size() > 1) {
                String cause = "the category " + Labels.quote(category) + " is in the group "
                        + Labels.quote(known.get(1).group) + ", and in " + Labels.quote(known.get(0).group)
                        + " in line " + known.get(0).line + ".";
                if (summed && !table.options.columns.containsKey(Role.GROUP)) {
                    columns.warnUnused(
                            column, "groups of categories", "But in line " + known.get(1).line + " " + cause);
                    return cohorts;
                }
                throw table.input.refusal(
                        known.get(1).line,
                        "two-groups",
                        cause + " A category may be in one group only. ",
                        Setting.COLUMNS.to("group", "none"),
                        " leaves the column out.");
            }
            known.forEach(one -> members.computeIfAbsent(one.group, group -> new ArrayList<>())
                    .add(category));
        }
        if (members.isEmpty()) {
            return cohorts;
        }
        table.notes.add("groups "
                + Labels.list(
                        members.entrySet().stream()
                                .map(group -> group.getKey() + " (" + Labels.list(group.getValue(), 4) + ")")
                                .toList(),
                        6));
        try {
            return cohorts.withGroups(members.entrySet().stream()
                    .map(group -> new Group(group.getKey(), 0, group.getValue()))
                    .toList());
        } catch (InputException e) {
            throw table.headerError(
                    "in the column " + table.name(column) + ": " + e.getMessage() + " ",
                    Setting.COLUMNS.to("group", "none"),
                    " leaves the column out.");
        }
    }
}
