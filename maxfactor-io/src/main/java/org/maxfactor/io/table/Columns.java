package org.maxfactor.io.table;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.maxfactor.api.Diagnostic;
import org.maxfactor.api.InputException;
import org.maxfactor.api.Message;
import org.maxfactor.api.Remedy;
import org.maxfactor.api.Remedy.Setting;
import org.maxfactor.io.cell.Heading;
import org.maxfactor.io.cell.Labels;
import org.maxfactor.io.cell.Limits;
import org.maxfactor.io.cell.Role;
import org.maxfactor.io.output.Terminal;
import org.maxfactor.io.source.ReadSettings;

/** Gives the columns of a table their roles: as stated, or else by their names. */
public final class Columns {
    public static final int ABSENT = -1;

    private static final Set<Role> OPTIONAL = Set.of(
            Role.CATEGORY,
            Role.EXPOSED,
            Role.ID,
            Role.LGD,
            Role.LGD_SD,
            Role.RECOVERY,
            Role.COUNT,
            Role.PD,
            Role.OBLIGOR,
            Role.GROUP);

    /** The roles for which a telling word among others counts as much as a vague name. */
    private static final Set<Role> FIGURES = Set.of(Role.EXPOSURE, Role.LGD, Role.RECOVERY, Role.PD);

    private static final Set<String> PLAIN_NAMES = Set.of("year", "rating", "obligors", "defaults");

    public final ColumnSample sample;

    private final Table table;
    private final boolean cohorts;
    private final Set<Integer> taken = new HashSet<>();
    private final List<String> recognised = new ArrayList<>();
    private final Map<Role, Integer> played = new HashMap<>();
    private final Set<Integer> warnedOf = new HashSet<>();
    private final List<Diagnostic> warnings = new ArrayList<>();

    /** Sets the columns that are stated for these roles aside, so that no other role claims them by name. */
    public Columns(Table table, List<Role> roles) {
        this.table = table;
        sample = new ColumnSample(table);
        cohorts = roles.contains(Role.PERIOD);
        for (Role role : roles) {
            for (int column : allStated(role)) {
                if (!taken.add(column) && role != Role.ID) {
                    throw table.headerError(Setting.COLUMNS, " gives the column " + table.name(column) + " two roles.");
                }
            }
        }
        for (Role role : table.options.columns.keySet()) {
            if (!roles.contains(role)) {
                table.notes.add(Setting.COLUMNS, " " + role + " does not apply");
            }
        }
        noteIdle(table.options.poolTotals && !roles.contains(Role.COUNT), Setting.POOL_TOTALS);
        noteIdle(table.options.lgdSd > 0 && !roles.contains(Role.LGD_SD), Setting.LGD_SD);
        noteIdle(table.options.sumRows && !roles.contains(Role.EVENTS), Setting.SUM_ROWS);
        noteIdle(!table.options.eventWords.isEmpty() && !roles.contains(Role.OUTCOME), Setting.EVENT);
    }

    private void noteIdle(boolean idle, Setting setting) {
        if (idle) {
            table.notes.add(setting, " does not apply");
        }
    }

    /** Returns whether a name fits any of the roles. */
    public static boolean fitsAny(String name, List<Role> roles) {
        for (Role role : roles) {
            if (role.fit(name) > Role.NONE) {
                return true;
            }
        }
        return false;
    }

    /** Returns the column that the options give a role; absent if they give none, or say none. */
    public int stated(Role role) {
        List<Integer> all = allStated(role);
        return all.isEmpty() ? ABSENT : all.get(0);
    }

    /** As {@link #stated}, with every column of a category such as region+rating. */
    List<Integer> allStated(Role role) {
        String name = table.options.columns.get(role);
        if (name == null) {
            return List.of();
        }
        boolean joined = role == Role.CATEGORY && table.names().stream().noneMatch(name::equalsIgnoreCase);
        String[] parts = joined ? name.split("\\+", -1) : new String[] {name};
        if (parts.length > Limits.KEY_COLUMNS) {
            throw ReadSettings.invalid(Setting.COLUMNS, " joins at most " + Limits.KEY_COLUMNS + " columns.");
        }
        List<Integer> found = new ArrayList<>();
        for (String written : parts) {
            String part = written.strip();
            int column = part.isEmpty() && parts.length > 1 ? ABSENT : named(part);
            if (column == ABSENT
                    && part.matches("[1-9]\\d{0,4}")
                    && Integer.parseInt(part) <= table.names().size()) {
                column = Integer.parseInt(part) - 1;
            }
            if (column != ABSENT) {
                found.add(column);
            } else if (!(name.equalsIgnoreCase("none") && OPTIONAL.contains(role))) {
                throw table.headerError(
                        Setting.COLUMNS.to(role.toString(), Labels.shorten(name)),
                        " names no column" + (parts.length > 1 ? " " + Labels.quote(part) : "") + ".");
            }
        }
        return found;
    }

    /** Returns how the options can name a column: by its number, where its name would not do. */
    public String reference(int column) {
        return reference(table, column);
    }

    public static String reference(Table table, int column) {
        String name = table.name(column);
        boolean usable = name.equals(Labels.shorten(name))
                && !name.matches(".*[,=+].*")
                && table.names().stream().filter(name::equalsIgnoreCase).count() == 1;
        return usable ? name : Integer.toString(column + 1);
    }

    /** Returns the setting that gives a column a role. */
    public Remedy remedy(Role role, int column) {
        return Setting.COLUMNS.to(role.toString(), reference(column));
    }

    /** Returns the setting that joins columns into the category. */
    public Remedy joining(List<Integer> keys) {
        return Setting.COLUMNS.to("category", keys.stream().map(this::reference).collect(Collectors.joining("+")));
    }

    /** Returns the column of a name: as written, else in any letter case, else with any punctuation. */
    public int named(String name) {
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
                throw table.headerError(
                        "several columns are called " + Labels.quote(name) + ". Rename one, or give ",
                        Setting.COLUMNS,
                        " its number.");
            }
            if (found.size() == 1) {
                return found.get(0);
            }
        }
        return ABSENT;
    }

    /** Returns the free columns whose names fit a role best. */
    public List<Integer> candidates(Role role) {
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
        if (FIGURES.contains(role) && bestFit == Role.WEAK) {
            Set<Integer> all = new TreeSet<>(best);
            all.addAll(qualified(role, best.isEmpty() ? Role.WEAK : Role.USUAL));
            return List.copyOf(all);
        }
        return best;
    }

    /** Returns the free columns that best have a role's word among others, and whose values suit the role. */
    public List<Integer> qualified(Role role, int leastFit) {
        boolean label = role == Role.CATEGORY || role == Role.PERIOD || role == Role.OUTCOME;
        boolean proportion = role == Role.LGD || role == Role.RECOVERY;
        for (int fit = Role.USUAL; fit >= leastFit; fit--) {
            int wanted = fit;
            List<Integer> found = free().stream()
                    .filter(column -> Qualified.fit(role, Heading.of(table.name(column))) == wanted)
                    .filter(column ->
                            label || (proportion ? sample.mayHoldProportions(column) : sample.mayHoldNumbers(column)))
                    .toList();
            // An export may give each key twice, as in "Age Group" and "Age Group Code".
            Set<String> codes = found.stream()
                    .map(column -> Role.key(table.name(column)) + "code")
                    .collect(Collectors.toSet());
            if (!found.isEmpty()) {
                return found.stream()
                        .filter(column -> !codes.contains(Role.key(table.name(column))))
                        .toList();
            }
        }
        return List.of();
    }

    /** Returns the column of a role without claiming it, and refuses to choose between equally good names. */
    public int find(Role role) {
        if (table.options.columns.containsKey(role)) {
            return stated(role);
        }
        return only(role, candidates(role));
    }

    /** Returns the one column found for a role, if any; asks where there are several. */
    public int only(Role role, List<Integer> found) {
        if (found.size() > 1) {
            List<String> names = found.stream().map(table::name).toList();
            boolean joinable = role == Role.CATEGORY && cohorts && found.size() <= Limits.KEY_COLUMNS;
            throw table.headerError(
                    "more than one column could be the " + role + ": " + Labels.list(names, 6) + ". Choose one, as in ",
                    remedy(role, found.get(0)),
                    joinable ? Message.of(", or join them with ", joining(found)) : "",
                    ".");
        }
        return found.isEmpty() ? ABSENT : found.get(0);
    }

    /** Finds and claims the column of a role. */
    public int take(Role role) {
        return take(role, find(role));
    }

    public int take(Role role, int column) {
        if (column != ABSENT) {
            taken.add(column);
            table.used.add(role, column);
            played.put(role, column);
            String name = table.name(column);
            if (!table.options.columns.containsKey(role)
                    && !name.equalsIgnoreCase(role.toString())
                    && !PLAIN_NAMES.contains(Role.key(name))) {
                recognised.add(role + "=" + name);
            }
        }
        return column;
    }

    /** Claims the column of a role, or failing one a column that has the role's word among others. */
    public int takeQualified(Role role) {
        int column = find(role);
        boolean open = column == ABSENT && !table.options.columns.containsKey(role);
        return take(role, open ? only(role, qualified(role, Role.USUAL)) : column);
    }

    public int require(Role role) {
        int column = takeQualified(role);
        if (column == ABSENT) {
            throw missing(role);
        }
        return column;
    }

    public InputException missing(Role role) {
        return table.headerError(
                "no column is recognised as the " + role + ". Name it with ",
                Setting.COLUMNS.to(role.toString(), "NAME"),
                ".");
    }

    /** Returns the column that has been claimed for a role, if any. */
    public int of(Role role) {
        return played.getOrDefault(role, ABSENT);
    }

    /** Claims a column for a use that is no role. */
    public void reserve(int column) {
        taken.add(column);
    }

    public boolean isFree(int column) {
        return !taken.contains(column);
    }

    /** Returns the columns that have a name and no use. */
    public List<Integer> free() {
        return IntStream.range(0, table.names().size())
                .filter(column -> isFree(column) && !table.names().get(column).isEmpty())
                .boxed()
                .toList();
    }

    /** Keeps a warning until the table has been read. */
    public void warn(String code, Object... parts) {
        warnings.add(Diagnostic.warning(
                code, table.input.name(), ": ", Message.of(parts).map(Terminal::safe)));
    }

    /** Warns of an unused column, which the note then leaves out of its list. */
    public void warnUnused(int column, String likeness, Object... consequence) {
        if (warnedOf.add(column)) {
            warn(
                    "unused-column",
                    "the column " + Labels.shorten(table.name(column)) + " is not used, but looks like " + likeness
                            + ". ",
                    Message.of(consequence));
        }
    }

    public void sendWarnings() {
        warnings.forEach(table.options::warn);
    }

    /** Notes the names that were recognised, and the columns that go unused. */
    public void note() {
        if (!recognised.isEmpty()) {
            table.notes.add("columns " + String.join(", ", recognised));
        }
        table.notes.addLater(() -> {
            List<String> unused = free().stream()
                    .filter(column -> !warnedOf.contains(column))
                    .map(table::name)
                    .toList();
            return unused.isEmpty() ? "" : "not used: " + Labels.list(unused, 8);
        });
    }
}
