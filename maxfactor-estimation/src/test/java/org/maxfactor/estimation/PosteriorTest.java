package org.maxfactor.estimation;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.maxfactor.estimation.Models.ENGINE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.maxfactor.api.Category;
import org.maxfactor.api.Cohorts;
import org.maxfactor.api.ConditionalLaw;
import org.maxfactor.api.Distribution;
import org.maxfactor.api.Model;
import org.maxfactor.api.ModelType;

/** Holds the posterior against plain simulation: draws from the model, kept with the chance of the observed counts. */
class PosteriorTest {
    private static final long[] EXPOSED = {120, 40};
    private static final long[] EVENTS = {13, 7};

    private record Draw(double global, double probability, boolean ownWon) {}

    @ParameterizedTest
    @CsvSource({"normal-single, 0", "normal-sum, 0.4", "gumbel-sum, 0.02", "gumbel-max, 0.35", "frechet-max-logit, 0.7"
    })
    void agreesWithSimulation(String name, double share) {
        ModelType type = Models.PROVIDERS.type(name);
        Model model = Models.model(
                type, type.link().quantile(0.05), 0.25, share, type.link().quantile(0.15), 0.2, 0.1);
        Cohorts table = Models.table(new long[][] {EXPOSED}, new long[][] {EVENTS});
        Posterior.Period period = ENGINE.posterior(model, table, 0.8).periods().get(0);
        Posterior.Cell cell = period.cells().get(0);
        Posterior.Period means = ENGINE.posteriorMeans(model, table).periods().get(0);
        assertEquals(period.globalPercentile(), means.globalPercentile(), 1e-5);
        assertEquals(cell.probability(), means.cells().get(0).probability(), 1e-6);
        assertEquals(cell.ownFactorWon(), means.cells().get(0).ownFactorWon(), 1e-5);
        List<Draw> draws = simulate(model);

        assertMean(
                period.globalFactor(), draws.stream().mapToDouble(Draw::global).toArray());
        assertMean(
                cell.probability(),
                draws.stream().mapToDouble(Draw::probability).toArray());
        assertTails(
                period.globalInterval(),
                draws.stream().mapToDouble(Draw::global).toArray());
        assertTails(
                cell.interval(), draws.stream().mapToDouble(Draw::probability).toArray());
        if (type.law(share).form() == ConditionalLaw.Form.FLOORED) {
            assertMean(
                    cell.ownFactorWon(),
                    draws.stream().mapToDouble(draw -> draw.ownWon ? 1 : 0).toArray());
        } else {
            assertTrue(Double.isNaN(cell.ownFactorWon()));
        }
    }

    @Test
    void namesThePeriodsThatEachFactorDrove() {
        Model model = Models.model("2b", -1.6, 0.12, 0.3, -1.2, 0.12, 0);
        Cohorts table = Models.series(2000, new long[] {12, 90, 10, 70}, new long[] {75, 70, 60, 260});
        List<String> sentences = ENGINE.posterior(model, table, 0.9).notablePeriods();
        assertTrue(sentences.get(0).startsWith("The global factor was worst in 4 "), sentences.get(0));
        assertTrue(sentences.get(1).startsWith("The own factor of C1 drove it in 2 "), sentences.get(1));
    }

    private static List<Draw> simulate(Model model) {
        SplittableRandom random = new SplittableRandom(1);
        Distribution family = model.type().family();
        List<Draw> draws = new ArrayList<>();
        while (draws.size() < 30_000) {
            double global = family.quantile(random.nextDouble());
            double logChance = 0;
            Draw draw = null;
            for (int r = 1; r >= 0; r--) {
                Category category = model.categories().get(r);
                ConditionalLaw law = model.type().law(category.share());
                double factor = law.combine(family, family.quantile(random.nextDouble()), global);
                double q = model.type().link().cdf(category.location() + category.scale() * factor);
                double rate = (double) EVENTS[r] / (double) EXPOSED[r];
                logChance += EXPOSED[r] * (rate * Math.log(q / rate) + (1 - rate) * Math.log((1 - q) / (1 - rate)));
                draw = new Draw(global, q, factor > ConditionalLaw.power(family, law.global(), global));
            }
            if (Math.log(random.nextDouble()) < logChance) {
                draws.add(draw);
            }
        }
        return draws;
    }

    private static void assertTails(Interval interval, double[] sample) {
        assertMean(
                0.1,
                Arrays.stream(sample).map(x -> x < interval.lower() ? 1 : 0).toArray());
        assertMean(
                0.1,
                Arrays.stream(sample).map(x -> x > interval.upper() ? 1 : 0).toArray());
    }

    private static void assertMean(double computed, double[] sample) {
        DescriptiveStatistics statistics = new DescriptiveStatistics(sample);
        assertEquals(statistics.getMean(), computed, 4 * statistics.getStandardDeviation() / Math.sqrt(sample.length));
    }
}
