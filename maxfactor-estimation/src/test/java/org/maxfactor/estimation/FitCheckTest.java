package org.maxfactor.estimation;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.maxfactor.estimation.Models.ENGINE;

import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.maxfactor.api.Cohorts;
import org.maxfactor.api.Model;
import org.maxfactor.estimation.GoodnessOfFit.Pattern;

/** The fit check keeps its level on simulated tables, and names what is planted in others. */
class FitCheckTest {
    private static final long[] CALM = {48, 52, 55, 41, 60, 47, 58, 44, 50, 63, 39, 53, 57, 46, 49, 61, 43, 54, 51, 45};

    private static long[] raised(IntPredicate periods, int times) {
        return IntStream.range(0, CALM.length)
                .mapToLong(j -> CALM[j] * (periods.test(j) ? times : 1))
                .toArray();
    }

    private static GoodnessOfFit rejected(Cohorts table, String model) {
        Fit fit = ENGINE.fit(table, model);
        assertTrue(
                fit.goodnessOfFit().rejects() && Models.says(fit.warnings(), "does not fit"),
                fit.goodnessOfFit().toString());
        return fit.goodnessOfFit();
    }

    @ParameterizedTest
    @ValueSource(strings = {"1a", "2a", "1b", "2b"})
    void itNamesThePeriodOrThePattern(String model) {
        GoodnessOfFit extreme = rejected(Models.series(5000, raised(j -> j == 10, 10)), model);
        assertEquals(Pattern.EXTREME_PERIOD, extreme.pattern());
        assertEquals(List.of("11"), extreme.periods());
        GoodnessOfFit regimes = rejected(Models.series(5000, raised(j -> j % 3 == 0, 8)), model);
        assertEquals(Pattern.TWO_REGIMES, regimes.pattern());
        assertEquals(List.of("1", "4", "7", "10", "13", "16", "19"), regimes.periods());
        GoodnessOfFit shift = rejected(Models.series(5000, raised(j -> j >= 12, 8)), model);
        assertEquals(Pattern.LEVEL_SHIFT, shift.pattern());
        assertEquals(List.of("13"), shift.periods());
    }

    @Test
    void oneFactorCannotExplainCategoriesThatMoveApart() {
        Cohorts table = ENGINE.simulate(
                Models.model("2a", -2, 0.3, 0.8, -1.5, 0.3, 0.8, -1, 0.3, 0.8), Models.sized(20, 3, 2000), 1);
        assertEquals(Pattern.SCATTER, rejected(table, "1a").pattern());
        assertFalse(ENGINE.fit(table, "2a").goodnessOfFit().rejects());
    }

    @ParameterizedTest
    @CsvSource({"1a, 20", "1a, 1000000", "1b, 500", "2b, 500"})
    void itSeldomRejectsTheTrueModel(String model, long size) {
        Model truth = Models.model(model, -1.5, 0.2, 0.4, -1, 0.15, 0.1);
        long rejected = LongStream.range(0, 100)
                .filter(seed -> ENGINE.fit(ENGINE.simulate(truth, Models.sized(15, 2, size), seed), model)
                        .goodnessOfFit()
                        .rejects())
                .count();
        assertTrue(rejected <= 7, rejected + " of 100");
    }
}
