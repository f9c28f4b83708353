package org.maxfactor.io.cohort;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.maxfactor.io.cell.Role;
import org.maxfactor.io.cell.Row;
import org.maxfactor.io.output.CsvOutput;
import org.maxfactor.io.table.Columns;
import org.maxfactor.io.table.PeriodLabels;
import org.maxfactor.io.table.Table;

/** Finds the pairs of columns of a wide table, in which each name joins a category to a measure. */
final class WideHeader {
    private static final List<Role> MEASURES = List.of(Role.EXPOSED, Role.EVENTS, Role.RATE);
    private static final String JOINERS = " _.:/\n";
    private static final int LONGEST_NAME = 120;

    /** One way to cut a name into a category and a measure. */
    private record Cut(String category, Role measure, boolean usual, boolean joined) {}

    private WideHeader() {}

    static boolean isWideName(String name) {
        return cuts(name, false).stream().anyMatch(Cut::usual);
    }

    /** Returns the category that a name joins to a usual word for a measure. */
    static Optional<String> category(String name, Role measure) {
        return cuts(name, false).stream()
                .filter(cut -> cut.measure() == measure && cut.usual() && cut.joined())
                .map(Cut::category)
                .min(Comparator.comparingInt(String::length));
    }

    /** Joins a header of two rows, with the categories above or below the measures, into one of wide names. */
    static void joinRows(Table table) {
        List<String> names = table.names();
        long measures = names.stream()
                .filter(name -> Role.EXPOSED.fit(name) > Role.NONE)
                .count();
        Row above = table.rowAbove();
        Row below = table.sample().isEmpty() ? null : table.sample().get(0);
        boolean repeated = measures > 1
                && names.stream()
                                .filter(name -> Role.EXPOSED.fit(name) > Role.NONE)
                                .map(name -> name.toLowerCase(Locale.ROOT))
                                .distinct()
                                .count()
                        < measures;
        if (below != null && (repeated || spans(names, below)) && holdsCategories(below, names)) {
            table.joinHeader(below, join(names, below.cells(), true));
            // pandas gives the name of the index a third row.
            Row third = table.sample().isEmpty() ? null : table.sample().get(0);
            if (third != null && third.width() == 1 && Role.PERIOD.fit(third.cell(0)) > Role.NONE) {
                table.names().set(0, third.cell(0));
                table.joinHeader(third, table.names());
            }
        } else if (above != null && repeated) {
            table.joinHeader(above, join(above.cells(), names, false));
            if (below != null && below.width() == 1 && Role.PERIOD.fit(below.cell(0)) > Role.NONE) {
                table.names().set(0, below.cell(0));
                table.joinHeader(below, table.names());
            }
        }
    }

    /** Returns whether a measure heads several columns, as a merged cell does. */
    private static boolean spans(List<String> names, Row below) {
        for (int i = 0; i < names.size(); i++) {
            if (Role.EXPOSED.fit(names.get(i)) > Role.NONE
                    && (i + 1 == names.size() || names.get(i + 1).isEmpty())
                    && !below.cell(i + 1).isEmpty()) {
                return true;
            }
        }
        return false;
    }

    /** A row of categories has no period, and names each category once for each measure. */
    private static boolean holdsCategories(Row row, List<String> names) {
        List<String> labels = new ArrayList<>();
        boolean started = false;
        for (int i = 0; i < row.size(); i++) {
            started |= i < names.size() && Columns.fitsAny(names.get(i), MEASURES);
            if (!started && PeriodLabels.looksLikeTime(row.cell(i))) {
                return false;
            }
            if (started && !row.cell(i).isEmpty()) {
                labels.add(row.cell(i));
            }
        }
        return !labels.isEmpty() && 3 * labels.stream().distinct().count() <= 2L * labels.size();
    }

    private static List<String> join(List<String> upper, List<String> lower, boolean measuresAbove) {
        List<String> joined = new ArrayList<>();
        String spanning = "";
        for (int i = 0; i < Math.max(upper.size(), lower.size()); i++) {
            String top = i < upper.size() ? CsvOutput.unprotect(upper.get(i)) : "";
            String bottom = i < lower.size() ? CsvOutput.unprotect(lower.get(i)) : "";
            spanning = top.isEmpty() ? spanning : top;
            String measure = measuresAbove ? spanning : bottom;
            String category = measuresAbove ? bottom : spanning;
            if (!category.isEmpty() && Columns.fitsAny(measure, MEASURES)) {
                joined.add(category + " " + measure);
            } else {
                joined.add(bottom.isEmpty() || Role.PERIOD.fit(top) > Role.NONE ? top : bottom);
            }
        }
        return joined;
    }

    /**
     * Returns each category that has both a cohort size and events or a rate, in the order of the columns.
     *
     * @param strays receives the columns that clearly belong to a category but have no partner
     */
    static List<CohortLayout.Counts> pairs(Table table, Columns columns, List<String> strays) {
        List<CohortLayout.Counts> pairs = pairs(table, columns, strays, false);
        // A hyphen joins category and measure only if it does so throughout; otherwise it is the minus of BB-.
        boolean hyphens = !pairs.isEmpty()
                && pairs.stream().allMatch(pair -> {
                    String name = table.name(pair.exposed());
                    String category = String.valueOf(pair.category());
                    return category.startsWith("-")
                            || (category.endsWith("-")
                                    && Character.isLetter(name.charAt(Math.min(category.length(), name.length() - 1))));
                });
        return hyphens ? pairs(table, columns, strays, true) : pairs;
    }

    private static List<CohortLayout.Counts> pairs(Table table, Columns columns, List<String> strays, boolean hyphens) {
        Map<String, Map<Role, Integer>> byCategory = new LinkedHashMap<>();
        List<List<Cut>> cuts = new ArrayList<>();
        for (int i = 0; i < table.names().size(); i++) {
            cuts.add(columns.isFree(i) ? cuts(table.names().get(i), hyphens) : List.of());
            for (Cut cut : cuts.get(i)) {
                byCategory
                        .computeIfAbsent(cut.category(), category -> new EnumMap<>(Role.class))
                        .putIfAbsent(cut.measure(), i);
            }
        }
        Map<String, CohortLayout.Counts> pairs = new LinkedHashMap<>();
        strays.clear();
        for (int i = 0; i < cuts.size(); i++) {
            boolean placed = false;
            for (Cut cut : cuts.get(i)) {
                Map<Role, Integer> measures = byCategory.getOrDefault(cut.category(), Map.of());
                CohortLayout.Counts pair = pair(cut.category(), measures);
                if (!placed && pair != null) {
                    pairs.putIfAbsent(cut.category(), pair);
                    placed = measures.containsValue(i);
                }
            }
            if (!placed && cuts.get(i).stream().anyMatch(cut -> cut.usual() && cut.measure() != Role.RATE)) {
                strays.add(table.name(i));
            }
        }
        return List.copyOf(pairs.values());
    }

    private static CohortLayout.@Nullable Counts pair(String category, Map<Role, Integer> measures) {
        Integer exposed = measures.get(Role.EXPOSED);
        Role measure = measures.containsKey(Role.EVENTS) ? Role.EVENTS : Role.RATE;
        Integer events = measures.get(measure);
        return exposed == null || events == null ? null : new CohortLayout.Counts(category, exposed, events, measure);
    }

    /** Returns the cuts of a name: those at a joiner first, and then those with the longest measure. */
    private static List<Cut> cuts(String name, boolean hyphens) {
        List<Cut> cuts = new ArrayList<>();
        String joiners = hyphens ? JOINERS + "-" : JOINERS;
        for (int i = 1; i < name.length() && name.length() <= LONGEST_NAME; i++) {
            if (Character.isLetter(name.charAt(i))) {
                boolean joined = (JOINERS + "-").indexOf(name.charAt(i - 1)) >= 0;
                addCuts(cuts, strip(name.substring(0, i), joiners), name.substring(i), joined);
            }
            int end = name.length() - i;
            if (Character.isLetter(name.charAt(end - 1))) {
                boolean joined = (JOINERS + "-").indexOf(name.charAt(end)) >= 0;
                addCuts(cuts, strip(name.substring(end), joiners), name.substring(0, end), joined);
            }
        }
        cuts.sort(Comparator.comparing(cut -> !cut.joined()));
        return cuts;
    }

    private static void addCuts(List<Cut> cuts, String category, String measure, boolean joined) {
        if (measure.contains("(") != measure.contains(")") || measure.contains("[") != measure.contains("]")) {
            return;
        }
        for (Role role : MEASURES) {
            // Inside a word only a bare measure counts: the n of "Japan defaults" is not "number of".
            int fit = joined ? role.fit(measure) : role.fitOfKey(Role.key(measure));
            boolean word = measure.length() >= 5 || (role == Role.RATE && fit == Role.OWN);
            if (fit > Role.NONE && !category.isEmpty() && (joined || word)) {
                cuts.add(new Cut(category, role, fit > Role.WEAK && word, joined));
            }
        }
    }

    private static String strip(String category, String joiners) {
        int start = 0;
        int end = category.length();
        while (start < end && joiners.indexOf(category.charAt(start)) >= 0) {
            start++;
        }
        while (end > start && joiners.indexOf(category.charAt(end - 1)) >= 0) {
            end--;
        }
        boolean bracketed = end - start > 2 && category.charAt(start) == '(' && category.charAt(end - 1) == ')';
        return bracketed ? category.substring(start + 1, end - 1) : category.substring(start, end);
    }
}
