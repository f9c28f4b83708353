package org.maxfactor.io;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.junit.jupiter.api.function.Executable;
import org.maxfactor.api.Diagnostic;
import org.maxfactor.api.InputException;
import org.maxfactor.api.Remedy;

/** What a reader returned, with its note and its warnings. */
record Reading<T>(T result, String note, List<Diagnostic> warnings) {
    static <T> Reading<T> of(ReadOptions options, Function<ReadOptions, T> reader) {
        List<String> notes = new ArrayList<>();
        List<Diagnostic> warnings = new ArrayList<>();
        T result = reader.apply(options.withNotes(notes::add).withWarnings(warnings::add));
        return new Reading<>(result, String.join("\n", notes), warnings);
    }

    /** Returns the result, which must have come without a warning. */
    T quiet() {
        assertEquals(List.of(), warnings);
        return result;
    }

    /** Returns the only warning, which must have these parts. */
    Diagnostic warning(String... parts) {
        assertEquals(1, warnings.size(), warnings::toString);
        Samples.assertHas(warnings.get(0).toString(), parts);
        return warnings.get(0);
    }

    static Diagnostic refusal(Executable reading) {
        return assertThrows(InputException.class, reading).diagnostic();
    }

    /** Returns the options that follow a message's remedies at these positions, with a name for the word NAME. */
    static ReadOptions following(Diagnostic hint, String name, int... positions) {
        ReadOptions options = Samples.PLAIN;
        for (int position : positions) {
            Remedy remedy = hint.message().remedies().get(position);
            List<String> values = remedy.values().stream()
                    .map(value -> value.equals("NAME") || value.equals("WORD") ? name : value)
                    .toList();
            options = switch (remedy.setting()) {
                case COLUMNS -> options.withColumns(pairs(values));
                case POOL_TOTALS -> options.withPoolTotals(true);
                case SUM_ROWS -> options.withSumRows(true);
                case ROUND -> options.withRound(true);
                case EVENT -> options.withEventWords(values);
                case PERCENT -> options.withPercent(values);
                case FRACTION -> options.withFraction(values);
                case CATEGORIES -> options.withCategories(List.of(name.split(",", -1)));
                case PERIODS -> options.withPeriods(name);
                default -> throw new AssertionError(remedy);
            };
        }
        return options;
    }

    private static Map<String, String> pairs(List<String> values) {
        Map<String, String> pairs = new HashMap<>();
        for (int i = 0; i < values.size(); i += 2) {
            pairs.put(values.get(i), values.get(i + 1));
        }
        return pairs;
    }
}
