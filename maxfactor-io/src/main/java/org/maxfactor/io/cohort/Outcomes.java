package org.maxfactor.io.cohort;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.maxfactor.api.Message;
import org.maxfactor.api.Remedy.Setting;
import org.maxfactor.api.internal.Words;
import org.maxfactor.io.cell.Labels;
import org.maxfactor.io.cell.Limits;
import org.maxfactor.io.cell.Numeral;
import org.maxfactor.io.cell.Role;
import org.maxfactor.io.cell.Row;
import org.maxfactor.io.source.Problems;
import org.maxfactor.io.table.Columns;
import org.maxfactor.io.table.Table;

/** Reads a column of outcomes: 0 or 1, yes or no, or status words of which the options name the events. */
final class Outcomes {
    private static final Set<String> YES = Set.of(
            "1", "1.0", "1,0", "1.00", "yes", "y", "true", "t", "default", "defaulted", "dead", "died", "ja", "oui");
    private static final Set<String> NO = Set.of(
            "0", "0.0", "0,0", "0.00", "no", "n", "false", "f", "performing", "alive", "survived", "nein", "non");

    private final Table table;
    private final int column;
    private final Set<String> events;

    /** Whether the column is one of words, so that a list of them says more than a list of lines. */
    private final boolean wordy;

    /** Each word met so far, with its outcome. */
    private final Map<String, Integer> words = new LinkedHashMap<>();

    private long firstUnknown;

    Outcomes(Table table, int column) {
        this.table = table;
        this.column = column;
        events = table.options.eventWords.stream().map(Labels::essence).collect(Collectors.toSet());
        wordy = holdsWords(table, column);
    }

    /** Returns 1 for an event, 0 for none, and -1 for a cell that is no outcome by itself. */
    static int plain(String cell) {
        if (cell.length() == 1 && (cell.charAt(0) == '0' || cell.charAt(0) == '1')) {
            return cell.charAt(0) - '0';
        }
        String word = cell.toLowerCase(Locale.ROOT);
        return YES.contains(word) ? 1 : NO.contains(word) ? 0 : -1;
    }

    /** Returns whether more than a stray cell of a column is a word that is no outcome by itself. */
    static boolean holdsWords(Table table, int column) {
        long words = table.sample().stream()
                .map(row -> row.cell(column))
                .filter(cell -> plain(cell) < 0 && !Labels.isMissing(cell) && Character.isLetter(cell.charAt(0)))
                .count();
        return words > 1 && 4 * words >= table.sample().size();
    }

    /** Returns the free columns that may hold a status: those with an event word, and of these the ones so named. */
    static List<Integer> candidates(Table table, Columns columns) {
        Set<String> events =
                table.options.eventWords.stream().map(Labels::essence).collect(Collectors.toSet());
        List<Integer> named = new ArrayList<>(columns.candidates(Role.OUTCOME));
        columns.qualified(Role.OUTCOME, Role.USUAL).stream()
                .filter(column -> !named.contains(column))
                .forEach(named::add);
        if (events.isEmpty()) {
            return named.stream().filter(column -> holdsWords(table, column)).toList();
        }
        List<Integer> holding = columns.free().stream()
                .filter(column ->
                        columns.sample.values(column).stream().anyMatch(cell -> events.contains(Labels.essence(cell))))
                .toList();
        List<Integer> both = holding.stream().filter(named::contains).toList();
        return !both.isEmpty() ? both : holding.isEmpty() ? named : holding;
    }

    /** Returns a row's outcome: 1, 0, or -1 if it has none. */
    int of(Row row) {
        String cell = row.cell(column);
        if (events.isEmpty() && cell.length() == 1 && (cell.charAt(0) == '0' || cell.charAt(0) == '1')) {
            return cell.charAt(0) - '0';
        }
        Integer known = words.get(cell);
        if (known != null) {
            return known;
        }
        boolean missing = Labels.isMissing(cell) && !cell.equalsIgnoreCase("none");
        int outcome = events.isEmpty() ? plain(cell) : events.contains(Labels.essence(cell)) ? 1 : missing ? -1 : 0;
        if (!missing || outcome > 0) {
            if (words.size() < Limits.WORDS) {
                words.put(cell, outcome);
            } else if (!events.isEmpty()) {
                throw table.input.refusal(
                        row.line,
                        "too-many-words",
                        "the column " + table.name(column) + " has more than the limit of " + Limits.WORDS
                                + " status words. Is it the outcome? ",
                        Setting.COLUMNS.to("outcome", "NAME"),
                        " names another.");
            }
        }
        return outcome;
    }

    /** Records that a row has no outcome. */
    void fault(Row row, Problems problems) {
        String cell = row.cell(column);
        if (!events.isEmpty()) {
            problems.add(row.line, table.name(column), cell, "must give the status");
        } else {
            problems.add(row.line, table.name(column), cell, "is not an outcome: 0 or 1, yes or no, true or false");
            if (cell.matches("[2-9]")) {
                problems.hint("If these are numbers of claims, give ", Setting.OBSERVATION.to("poisson"), ".");
            }
            firstUnknown = firstUnknown == 0 && words.containsKey(cell) ? row.line : firstUnknown;
        }
    }

    /** Checks the words found, once the faults of the selected rows are among the table's. */
    void finish() {
        String found = "column " + table.name(column) + " has the words " + list(words.keySet());
        if (events.isEmpty()) {
            Message advice = Message.of(
                    ". Name each that is an event with ",
                    Setting.EVENT.to("WORD"),
                    "; the others then count as no event.");
            if (firstUnknown > 0 && table.problems.count() > 0 && wordy) {
                throw table.input.refusal(firstUnknown, "status-words", "the " + found, advice);
            }
            if (firstUnknown > 0
                    && words.keySet().stream()
                            .anyMatch(
                                    word -> plain(word) < 0 && !Numeral.of(word).isNumber())) {
                table.problems.hint("The " + found, advice);
            }
            return;
        }
        Set<String> seen = words.keySet().stream().map(Labels::essence).collect(Collectors.toSet());
        for (String word : table.options.eventWords) {
            if (!seen.contains(Labels.essence(word))) {
                throw table.input.refusal(
                        "event-not-found",
                        Setting.EVENT.to(word),
                        " names a word that never occurs. The " + found + ".");
            }
        }
        List<String> others =
                having(0).stream().filter(word -> !Labels.isTotal(word)).toList();
        table.notes.add("events: " + list(having(1)) + (others.isEmpty() ? "" : "; no events: " + list(others)));
    }

    private List<String> having(int outcome) {
        return words.entrySet().stream()
                .filter(word -> word.getValue() == outcome)
                .map(Map.Entry::getKey)
                .toList();
    }

    private static String list(Collection<String> words) {
        return Words.list(words.stream().map(Labels::quote).toList(), 30);
    }
}
