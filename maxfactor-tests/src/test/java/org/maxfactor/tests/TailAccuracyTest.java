package org.maxfactor.tests;

import static org.junit.jupiter.api.Assertions.assertAll;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.maxfactor.api.Distribution;
import org.maxfactor.api.Providers;

/** Holds the providers against values from 70-digit arithmetic, written by {@code src/test/python/exact_tails.py}. */
class TailAccuracyTest {
    private static final int ULPS = 4;

    private final Providers providers = Providers.installed();

    @Test
    void everyFunctionIsWithinAFewUlpsOfItsValueAndArgument() throws IOException {
        List<String> rows = Files.readAllLines(Fixtures.fixture("exact-tails.csv"));
        assertFalse(rows.isEmpty());
        assertAll(rows.stream().map(row -> () -> check(row)));
    }

    private void check(String row) throws ReflectiveOperationException {
        String[] cells = row.split(",", -1);
        double actual = (double)
                Distribution.class.getMethod(cells[1], double.class).invoke(law(cells[0]), Double.valueOf(cells[2]));
        double exact = Double.parseDouble(cells[3]);
        // With a shape, log F is -exp(-y) for a rounded y, and so carries |y| times that rounding error.
        double magnified = cells[0].contains(" ") && cells[1].equals("logCdf") && exact != 0
                ? Math.max(1, Math.abs(Math.log(Math.abs(exact))))
                : 1;
        double tolerance = ULPS * (magnified * Math.ulp(exact) + Double.parseDouble(cells[4]));
        assertEquals(exact, actual, Double.isFinite(exact) ? tolerance : 0, row);
    }

    private Distribution law(String label) {
        if (label.equals("logit")) {
            return providers.type("normal-single-logit").link();
        }
        String[] nameAndShape = label.split(" ", -1);
        var family = providers.type(nameAndShape[0] + "-single").family();
        return nameAndShape.length == 1 ? family : family.withShape(Double.parseDouble(nameAndShape[1]));
    }
}
