package org.maxfactor.io.portfolio;

import static org.maxfactor.io.table.Columns.ABSENT;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.maxfactor.api.Message;
import org.maxfactor.api.Remedy.Setting;
import org.maxfactor.api.internal.Words;
import org.maxfactor.io.cell.Heading;
import org.maxfactor.io.cell.Labels;
import org.maxfactor.io.cell.Role;
import org.maxfactor.io.cell.Row;
import org.maxfactor.io.table.Columns;
import org.maxfactor.io.table.Table;

/** Finds which rows of a portfolio belong to one obligor. */
final class Obligors {
    private static final String SUBJECTS = "obligor obligator customer cust borrower counterparty cpty client debtor"
            + " issuer kunde kunden schuldner kreditnehmer emprunteur contrepartie debiteur cliente deudor prestatario"
            + " contraparte controparte";
    private static final String KEYS =
            "id no nr num number code ref reference key identifier lei uid nummer numero tax cif";
    private static final String KINDS = "retail corporate corporates sme sovereign bank banks private business"
            + " individual company commercial consumer institutional new existing yes no y n true false";
    private static final Set<String> NOBODY = Set.of("unknown", "various", "other", "others", "tbd", "?");

    private final Table table;
    private final Columns columns;
    private final PortfolioLayout layout;
    private final List<String> names = new ArrayList<>();

    /** The lines of the rows that are pools, by position. */
    private final Map<Integer, Long> pools = new LinkedHashMap<>();

    Obligors(Table table, Columns columns, PortfolioLayout layout) {
        this.table = table;
        this.columns = columns;
        this.layout = layout;
    }

    /** Returns whether a name is that of an obligor or its key: customer no., but not no. of customers. */
    static boolean isNamed(Heading name) {
        Heading rest = name.without("counter party");
        return (name.has(SUBJECTS) || !rest.equals(name))
                && rest.hasOnly(
                        SUBJECTS + " " + KEYS + " name of the legal entity full short unique internal main primary")
                && !name.toString().matches("(number|num|no|nr) of .*|(number|num) .*|.* [2-9]");
    }

    /** Returns whether a name may be that of an obligor, but may as well be a lender's or a group's. */
    static boolean mayBeNamed(Heading name) {
        String others = "company firm entity party member policyholder insured cif household parent person name";
        return (name.has(others) || (name.has(SUBJECTS) && name.has("group account")))
                && name.hasOnly(others + " " + SUBJECTS + " " + KEYS + " legal ultimate group account of")
                && !name.says("(number|num|no|nr) of");
    }

    /** Returns the column of the obligor. Of a key and a name it is the key, since two obligors may share a name. */
    static int column(Table table, Columns columns) {
        if (table.options.columns.containsKey(Role.OBLIGOR)) {
            return columns.stated(Role.OBLIGOR);
        }
        List<Integer> found = IntStream.range(0, table.names().size())
                .filter(column -> columns.isFree(column) || column == columns.stated(Role.ID))
                .filter(column -> isNamed(Heading.of(table.name(column))) && !holdsKinds(columns.sample.values(column)))
                .boxed()
                .toList();
        List<Integer> keys = found.stream()
                .filter(column -> Heading.of(table.name(column)).has(KEYS))
                .toList();
        List<Integer> best = keys.isEmpty() ? found : keys;
        boolean alike =
                best.stream().map(column -> groups(table, column)).distinct().count() == 1;
        return alike ? best.get(0) : columns.only(Role.OBLIGOR, best);
    }

    private static boolean holdsKinds(List<String> values) {
        return !values.isEmpty()
                && values.stream().allMatch(cell -> Heading.isAmong(cell.toLowerCase(Locale.ROOT), KINDS));
    }

    /** Returns for each row of the sample the first line that has the same value. */
    private static List<Long> groups(Table table, int column) {
        Map<String, Long> first = new HashMap<>();
        return table.sample().stream()
                .map(row -> first.computeIfAbsent(row.cell(column), cell -> row.line))
                .toList();
    }

    void add(Row row, long risks) {
        if (layout.obligor != ABSENT) {
            String name = row.label(layout.obligor);
            boolean nobody =
                    Labels.isMissing(name) || (name.length() <= 7 && NOBODY.contains(name.toLowerCase(Locale.ROOT)));
            if (risks > 1 && !nobody) {
                pools.put(names.size(), row.line);
            }
            names.add(nobody ? "" : name);
        }
    }

    /** Returns each row's obligor under its first spelling; none if no obligor has several rows. */
    List<String> finish() {
        BitSet shared = group();
        String column = layout.obligor == ABSENT ? "" : table.name(layout.obligor);
        pools.forEach((position, line) -> {
            if (shared.get(position)) {
                table.problems.add(
                        line,
                        column,
                        names.get(position),
                        "has other rows, so this row cannot be a pool of several risks");
                table.problems.hint(
                        "The rows of an obligor default together, but the risks of a pool do not. For an obligor's loans,"
                                + " write a count of 1 and their whole exposure. If " + column
                                + " only labels pools, give ",
                        Setting.COLUMNS.to("obligor", "none"),
                        ".");
            }
            names.set(position, "");
        });
        if (!pools.isEmpty()) {
            columns.warn(
                    "obligor-as-pool",
                    "a row that names an obligor and has a count above 1, as in line "
                            + pools.values().iterator().next()
                            + ", is taken as a pool of distinct obligors. If it is one obligor's loans, which default together, ",
                    layout.basis == PortfolioLayout.Basis.TOTAL && !table.options.poolTotals
                            ? Message.of("give ", Setting.COLUMNS.to("count", "none"))
                            : "write a count of 1 and their whole exposure",
                    ".");
        }
        return shared.isEmpty() ? List.of() : names;
    }

    /**
     * Returns the rows whose obligor has others. Sorting the names' hashes takes 8 bytes a row, where a map of ten
     * million names would take several times that.
     */
    private BitSet group() {
        long[] keys = new long[names.size()];
        int named = 0;
        for (int i = 0; i < keys.length; i++) {
            if (!names.get(i).isEmpty()) {
                keys[named++] = (long) folded(names.get(i)).hashCode() << 32 | i;
            }
        }
        Arrays.sort(keys, 0, named);
        BitSet shared = new BitSet();
        long repeats = 0;
        String slip = null;
        for (int from = 0, to = 0; from < named; from = to) {
            while (to < named && keys[to] >> 32 == keys[from] >> 32) {
                to++;
            }
            if (to - from == 1) {
                continue;
            }
            Map<String, Integer> firsts = new HashMap<>();
            for (int k = from; k < to; k++) {
                int row = (int) keys[k];
                Integer first = firsts.putIfAbsent(folded(names.get(row)), row);
                if (first != null) {
                    if (slip == null && !names.get(row).equals(names.get(first))) {
                        slip = Labels.quote(names.get(row)) + " as " + Labels.quote(names.get(first));
                    }
                    names.set(row, names.get(first));
                    shared.set(row);
                    shared.set(first);
                    repeats++;
                }
            }
        }
        if (repeats > 0) {
            table.notes.add(Words.count(named) + " rows of " + Words.count(named - repeats, "obligor", "obligors")
                    + ", whose rows default together");
        }
        if (repeats > 0 && named < keys.length) {
            table.notes.add("rows without an obligor stand alone");
        }
        if (slip != null) {
            table.notes.add("obligors such as " + slip);
        }
        return shared;
    }

    /** Returns a name less its letter case, the width of its letters and any doubled spaces. */
    private static String folded(String name) {
        String narrow = Labels.isAscii(name) ? name : Normalizer.normalize(name, Normalizer.Form.NFKC);
        return (narrow.contains("  ") ? narrow.replaceAll(" +", " ") : narrow).toUpperCase(Locale.ROOT);
    }
}
