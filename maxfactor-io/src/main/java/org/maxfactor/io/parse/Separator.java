package org.maxfactor.io.parse;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.maxfactor.io.cell.Limits;

/** Finds the separator of delimited text from its first lines. */
final class Separator {
    private static final String SEPARATORS = "\t;,|";

    private Separator() {}

    static char of(String head) {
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
            boolean paired = line.chars().filter(c -> c == '"').count() % 2 == 0;
            for (int i = 0; i < line.length(); i++) {
                quoted ^= paired && line.charAt(i) == '"';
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
