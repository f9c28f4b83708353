package org.maxfactor.io;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import de.siegmar.fastcsv.reader.FieldMismatchStrategy;
import java.io.IOException;
import java.io.PushbackReader;
import java.io.Reader;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.maxfactor.api.InputException;

/** The rows of delimited text, whose separator is found from its first lines. */
final class TextRows implements Row.Source {
    private static final int HEAD = 1 << 16;
    private static final String SEPARATORS = "\t;,|";
    private static final Map<Character, String> NAMES =
            Map.of('\t', "tabs", ';', "semicolons", '|', "bars", ' ', "spaces");

    final char separator;
    private final Input input;
    private final Iterator<CsvRecord> records;
    private long line;

    TextRows(Input input, Reader text, Notes notes) throws IOException {
        this.input = input;
        char[] buffer = new char[HEAD];
        int length = 0;
        for (int read = 0; read >= 0 && length < HEAD; length += Math.max(read, 0)) {
            read = text.read(buffer, length, HEAD - length);
        }
        PushbackReader whole = new PushbackReader(text, HEAD);
        whole.unread(buffer, 0, length);
        String head = new String(buffer, 0, length);
        separator = separator(head);
        if (separator != ',') {
            notes.add("separated by " + NAMES.get(separator));
        }
        records = CsvReader.builder()
                .fieldSeparator(separator)
                .skipEmptyLines(false)
                .extraFieldStrategy(FieldMismatchStrategy.IGNORE)
                .missingFieldStrategy(FieldMismatchStrategy.IGNORE)
                .allowUnclosedQuote(false)
                .trimWhitespacesAroundQuotes(
                        separator != ' ' && (head.contains(separator + " \"") || head.contains("\" ")))
                .maxBufferSize(2 * Limits.LINE_CHARACTERS)
                .ofCsvRecord(whole)
                .iterator();
    }

    @Override
    public @Nullable Row next() {
        CsvRecord record;
        try {
            if (!records.hasNext()) {
                return null;
            }
            record = records.next();
        } catch (CsvParseException e) {
            if (e.getCause() instanceof InputException cause) {
                throw cause;
            }
            throw input.error(
                    line + 1,
                    "a quotation mark is misplaced or never closed, or the row has more than " + Limits.COLUMNS
                            + " cells.");
        }
        line = record.getStartingLineNumber();
        String[] cells = new String[record.getFieldCount()];
        for (int i = 0; i < cells.length; i++) {
            cells[i] = Labels.trim(record.getField(i));
        }
        return new Row(line, cells, null);
    }

    private static char separator(String head) {
        if (head.regionMatches(true, 0, "sep=", 0, 4) && head.length() > 4 && SEPARATORS.indexOf(head.charAt(4)) >= 0) {
            return head.charAt(4);
        }
        List<String> lines = head.lines().limit(2L * Limits.HEADER_ROWS).toList();
        char best = ',';
        double bestScore = 0;
        for (int i = 0; i < SEPARATORS.length(); i++) {
            char candidate = SEPARATORS.charAt(i);
            double score = score(lines, candidate);
            if (score > bestScore) {
                best = candidate;
                bestScore = score;
            }
        }
        return bestScore == 0 && score(lines, ' ') > 1 ? ' ' : best;
    }

    /**
     * Counts the separators in the largest set of lines that have equally many. Commas inside numbers can be regular
     * too, so a set hardly counts unless one of its lines, like a header, has them outside numbers.
     */
    private static double score(List<String> lines, char separator) {
        Map<Integer, Integer> linesByCount = new HashMap<>();
        Set<Integer> withHeader = new HashSet<>();
        for (String line : lines) {
            int count = 0;
            int inNumbers = 0;
            boolean quoted = false;
            for (int i = 0; i < line.length(); i++) {
                quoted ^= line.charAt(i) == '"';
                if (line.charAt(i) == separator && !quoted) {
                    count++;
                    inNumbers += isDigit(line, i - 1) && isDigit(line, i + 1) ? 1 : 0;
                }
            }
            linesByCount.put(count, linesByCount.getOrDefault(count, 0) + 1);
            if (2 * inNumbers < count) {
                withHeader.add(count);
            }
        }
        double best = 0;
        for (Map.Entry<Integer, Integer> set : linesByCount.entrySet()) {
            double weight = separator != ',' || withHeader.contains(set.getKey()) ? 1 : 1e-3;
            best = Math.max(best, weight * set.getKey() * (set.getValue() - 0.9));
        }
        return best;
    }

    private static boolean isDigit(String line, int position) {
        return position >= 0 && position < line.length() && Character.isDigit(line.charAt(position));
    }
}
