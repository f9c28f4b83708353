package org.maxfactor.io;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;

/** Gives the columns of a table their roles: as stated, or else by their names. */
final class Columns {
    static final int ABSENT = -1;

    private static final Set<Role> OPTIONAL = Set.of(Role.CATEGORY, Role.ID, Role.LGD, Role.COUNT, Role.PD);
    private static final Set<String> PLAIN_NAMES = Set.of("year", "rating", "obligors", "defaults");

    private final Table table;
    private final Set<Integer> taken = new HashSet<>();
    private final List<String> recognised = new ArrayList<>();

    /** Sets the columns that are stated for these roles aside, so that no other role claims them by name. */
    Columns(Table table, List<Role> roles) {
        this.table = table;
        for (Role role : roles) {
            int column = stated(role);
            if (column != ABSENT && !taken.add(column) && role != Role.ID) {
                throw table.headerError("--columns gives the column " + table.name(column) + " two roles.");
            }
        }
        for (Role role : table.options.columns.keySet()) {
            if (!roles.contains(role)) {
                table.notes.add("--columns " + role + " does not apply");
            }
        }
    }

    /** Returns whether a name fits any of the roles. */
    static boolean fitsAny(String name, List<Role> roles) {
        for (Role role : roles) {
            if (role.fit(name) > Role.NONE) {
                return true;
            }
        }
        return false;
    }

    /** Returns the column that --columns gives a role; absent if it gives none, or says none. */
    int stated(Role role) {
        String name = table.options.columns.get(role);
        if (name == null) {
            return ABSENT;
        }
        int column = named(name);
        if (column == ABSENT
                && name.matches("[1-9]\\d{0,4}")
                && Integer.parseInt(name) <= table.names().size()) {
            return Integer.parseInt(name) - 1;
        }
        if (column == ABSENT && !(name.equalsIgnoreCase("none") && OPTIONAL.contains(role))) {
            throw table.headerError("--columns " + role + "=" + Labels.shorten(name) + " names no column.");
        }
        return column;
    }

    /** Returns the column of a name: as written, else in any letter case, else with any punctuation. */
    int named(String name) {
        String key = Role.key(name);
        for (Predicate<String> same : List.<Predicate<String>>of(
                name::equals, name::equalsIgnoreCase, other -> !key.isEmpty() && key.equals(Role.key(other)))) {
            List<Integer> found = new ArrayList<>();
            for (int i = 0; i < table.names().size(); i++) {
                if (same.test(table.names().get(i))) {
                    found.add(i);
                }
            }
            if (found.size() > 1) {
                throw table.headerError("several columns are called " + Labels.quote(name)
                        + ". Rename one, or give --columns its number.");
            }
            if (found.size() == 1) {
                return found.get(0);
            }
        }
        return ABSENT;
    }

    /** Returns the free columns whose names fit a role best. */
    List<Integer> candidates(Role role) {
        List<Integer> best = new ArrayList<>();
        int bestFit = Role.WEAK;
        for (int i = 0; i < table.names().size(); i++) {
            int fit = taken.contains(i) ? Role.NONE : role.fit(table.names().get(i));
            if (fit == Role.WEAK
                    && role == Role.EXPOSED
                    && Role.key(table.name(i)).matches("no|nr|num|number")
                    && table.numbersRows(i)) {
                continue;
            }
            if (fit > bestFit) {
                best.clear();
                bestFit = fit;
            }
            if (fit == bestFit) {
                best.add(i);
            }
        }
        return best;
    }

    /** Returns the column of a role without claiming it, and refuses to choose between equally good names. */
    int find(Role role) {
        if (table.options.columns.containsKey(role)) {
            return stated(role);
        }
        List<Integer> found = candidates(role);
        if (found.size() > 1) {
            List<String> names = found.stream().map(table::name).toList();
            String example =
                    names.get(0).equalsIgnoreCase(names.get(1)) ? Integer.toString(found.get(0) + 1) : names.get(0);
            throw table.headerError("more than one column could be the " + role + ": " + Labels.list(names, 6)
                    + ". Choose one, as in --columns " + role + "=" + Labels.shorten(example) + ".");
        }
        return found.isEmpty() ? ABSENT : found.get(0);
    }

    /** Finds and claims the column of a role. */
    int take(Role role) {
        return take(role, find(role));
    }

    int take(Role role, int column) {
        if (column != ABSENT) {
            taken.add(column);
            table.used.add(role, column);
            String name = table.name(column);
            if (!table.options.columns.containsKey(role)
                    && !name.equalsIgnoreCase(role.toString())
                    && !PLAIN_NAMES.contains(Role.key(name))) {
                recognised.add(role + "=" + name);
            }
        }
        return column;
    }

    int require(Role role) {
        int column = take(role);
        if (column == ABSENT) {
            throw table.headerError(
                    "no column is recognised as the " + role + ". Name it with --columns " + role + "=NAME.");
        }
        return column;
    }

    /** Claims a column for a use that is no role. */
    void reserve(int column) {
        taken.add(column);
    }

    boolean isFree(int column) {
        return !taken.contains(column);
    }

    /** Notes the names that were recognised, and the columns that go unused. */
    void note() {
        if (!recognised.isEmpty()) {
            table.notes.add("columns " + String.join(", ", recognised));
        }
        List<String> unused = new ArrayList<>();
        for (int i = 0; i < table.names().size(); i++) {
            if (isFree(i) && !table.names().get(i).isEmpty()) {
                unused.add(table.name(i));
            }
        }
        if (!unused.isEmpty()) {
            table.notes.add("not used: " + Labels.list(unused, 8));
        }
    }
}
