package org.maxfactor.tests;

import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.maxfactor.tests.Models.ENGINE;
import static org.maxfactor.tests.Models.PROVIDERS;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.maxfactor.api.Cohorts;
import org.maxfactor.api.Model;
import org.maxfactor.api.ModelType;
import org.maxfactor.estimation.Fit;
import org.maxfactor.estimation.Interval;
import org.maxfactor.estimation.Parameter;

/** One fit of the whole family is at least as high as those of its parts, and tells them apart. */
class GevTest {
    @ParameterizedTest
    @CsvSource({"single, 24", "max, 6"})
    void itsMaximumIsNeverBelowGumbelsOrFrechets(String aggregator, int tables) {
        for (int seed = 0; seed < tables; seed++) {
            ModelType type = PROVIDERS.type("gev-" + aggregator).withShape(-0.4 + 0.25 * (seed % 6));
            Model truth = Models.model(
                    type, type.link().quantile(0.05), 0.1, 0.4, type.link().quantile(0.2), 0.15, 0.1);
            Cohorts table = ENGINE.simulate(truth, Models.sized(8 + seed % 5, 2, seed % 4 < 2 ? 100 : 2000), seed);
            double whole = ENGINE.fit(table, "gev-" + aggregator).logLikelihood();
            for (String part : List.of("gumbel-", "frechet-")) {
                double other = ENGINE.fit(table, part + aggregator).logLikelihood();
                assertTrue(whole > other - 1e-6, part + " " + seed + ": " + whole + " against " + other);
            }
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {-0.3, 0.4})
    void aLongTableTellsTheShapesSign(double shape) {
        ModelType type = PROVIDERS.type("gev-single-logit").withShape(shape);
        Fit fit = ENGINE.fit(
                ENGINE.simulate(Models.model(type, -3, 0.3, 0), Models.sized(150, 1, 20_000), 1), "gev-single-logit");
        Interval interval = ENGINE.profile(fit, 0.95).intervals().get(Parameter.SHAPE);
        assertTrue(interval.contains(shape) && !interval.contains(0), interval.toString());
    }
}
