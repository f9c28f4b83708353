package org.maxfactor.estimation;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.maxfactor.estimation.Models.ENGINE;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.maxfactor.api.Cohorts;
import org.maxfactor.api.Model;
import org.maxfactor.api.ModelType;
import org.maxfactor.estimation.inference.TableSimulator;

/** Under max, cohorts of millions give a narrow peak for every choice of the cells that the global factor drove. */
class PeakSearchTest {
    private static final int PERIODS = 52;
    private static final int CATEGORIES = 6;
    private static final Cohorts SIZES = Models.sized(PERIODS, CATEGORIES, 5_000_000);

    @ParameterizedTest
    @ValueSource(strings = {"gumbel-max", "normal-max-logit"})
    void findsTheNarrowPeakOfTheTruth(String name) {
        Model truth = truth(name, false);
        assertAtTheTruthsPeak(truth, ENGINE.simulate(truth, SIZES, 1), FitOptions.defaults());
    }

    @Test
    void findsItWithACommonScaleAHeldShareATrendAndAGap() {
        Model truth = truth("gumbel-max", true);
        Cohorts table = ENGINE.simulate(truth, SIZES, 2).withMissing(7);
        assertAtTheTruthsPeak(
                truth,
                table,
                FitOptions.defaults()
                        .withCommonScale(true)
                        .withCovariate(Cohorts.TREND)
                        .withFixed(
                                Parameter.of(Parameter.SHARE, "C2"),
                                truth.categories().get(1).share()));
    }

    /** A table from another model has no peak that stands out, so any change in the search's way would show. */
    @Test
    void neitherTheOrderOfTheCategoriesNorTheThreadsMatterAndACutSearchSaysSo() {
        Cohorts table = ENGINE.simulate(truth("normal-sum", false), SIZES, 3);
        long[][] reversed = new long[CATEGORIES][];
        Arrays.setAll(
                reversed,
                r -> IntStream.range(0, PERIODS)
                        .mapToLong(j -> table.events(j, CATEGORIES - 1 - r))
                        .toArray());
        Fit fit = ENGINE.fit(table, "gumbel-max");
        assertEquals(
                fit.logLikelihood(),
                ENGINE.fit(Models.series(5_000_000, reversed), "gumbel-max").logLikelihood(),
                1e-5);
        assertEquals(
                fit.model(),
                Engine.create(Models.PROVIDERS, 1, Progress.NONE)
                        .fit(table, "gumbel-max")
                        .model());
        assertTrue(fit.diagnostics().stream().anyMatch(warning -> warning.code().equals("search-cut-short")));
    }

    @Test
    void aReplicateIsTheWholeFitOfItsTable() {
        Fit fit = ENGINE.fit(Models.ordinary(), "gumbel-max");
        List<Bootstrap.Replicate> replicates = ENGINE.bootstrap(fit, 3, 5).replicates();
        for (int index = 0; index < 3; index++) {
            Cohorts table =
                    new TableSimulator(5, TableSimulator.Purpose.BOOTSTRAP, index).table(fit.model(), fit.cohorts());
            assertEquals(
                    ENGINE.fit(table, "gumbel-max").logLikelihood(),
                    ENGINE.score(replicates.get(index).model(), table).logLikelihood(),
                    1e-8);
        }
    }

    /** Any other peak would lie far below the truth. */
    private static void assertAtTheTruthsPeak(Model truth, Cohorts table, FitOptions options) {
        Fit fit = ENGINE.fit(table, truth.type(), options);
        assertTrue(fit.converged());
        assertTrue(fit.logLikelihood() > ENGINE.score(truth, table).logLikelihood());
        for (int r = 0; r < CATEGORIES; r++) {
            assertEquals(
                    truth.categories().get(r).share(),
                    fit.model().categories().get(r).share(),
                    0.2);
        }
    }

    private static Model truth(String name, boolean commonScale) {
        ModelType type = Models.PROVIDERS.type(name);
        SplittableRandom random = new SplittableRandom(1);
        double[] parameters = new double[3 * CATEGORIES];
        for (int r = 0; r < CATEGORIES; r++) {
            parameters[3 * r] = type.link().quantile(random.nextDouble(0.02, 0.1));
            parameters[3 * r + 1] = commonScale ? 0.1 : random.nextDouble(0.06, 0.15);
            parameters[3 * r + 2] = random.nextDouble(0.3, 0.8);
        }
        return Models.model(type, parameters);
    }
}
