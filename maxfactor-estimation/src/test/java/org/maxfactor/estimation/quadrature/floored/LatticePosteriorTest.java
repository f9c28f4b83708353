package org.maxfactor.estimation.quadrature.floored;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.maxfactor.api.Category;
import org.maxfactor.api.Cohorts;
import org.maxfactor.api.Distribution;
import org.maxfactor.api.Model;
import org.maxfactor.api.ModelType;
import org.maxfactor.estimation.Engine;
import org.maxfactor.estimation.Interval;
import org.maxfactor.estimation.Posterior;

/** Holds the posteriors of a wide table against plain sums over a very fine grid. Panels would miss these tolerances. */
class LatticePosteriorTest {
    private static final int CATEGORIES = 20;
    private static final double LEVEL = 0.9;

    /** The grid of the global factor's coordinate u, in which its distribution function is exp(-exp(-u)). */
    private static final double LOWEST = -3.5;

    private static final double STEP = 2e-3;
    private static final int NODES = 12_000;

    @ParameterizedTest
    @CsvSource({"gumbel-max, 2000", "gumbel-max, 40", "normal-max, 500"})
    void agreesWithAFineGrid(String name, long size) {
        Engine engine = Engine.create();
        ModelType type = engine.providers().type(name);
        SplittableRandom random = new SplittableRandom(size);
        Model model = Model.of(
                type,
                IntStream.range(0, CATEGORIES)
                        .mapToObj(r -> Category.of(
                                "C" + r,
                                type.link().quantile(random.nextDouble(0.01, 0.2)),
                                random.nextDouble(0.1, 0.2),
                                r == 0 ? 0 : random.nextDouble(0.05, 0.8)))
                        .toList());
        long[][] exposed = new long[2][CATEGORIES];
        Arrays.stream(exposed).forEach(period -> Arrays.fill(period, size));
        Cohorts table = engine.simulate(
                model, Cohorts.of(List.of("1", "2"), model.categoryNames(), exposed, new long[2][CATEGORIES]), size);
        Posterior posterior = engine.posterior(model, table, LEVEL);
        for (int j = 0; j < exposed.length; j++) {
            assertPeriod(model, table, j, posterior.periods().get(j));
        }
    }

    private static void assertPeriod(Model model, Cohorts table, int j, Posterior.Period found) {
        Distribution family = model.type().family();
        double[] factors = new double[NODES];
        double[] mass = new double[NODES];
        for (int i = 0; i < NODES; i++) {
            double e = Math.exp(-LOWEST - i * STEP);
            factors[i] = family.inverseLogCdf(-e);
            mass[i] = e * Math.exp(-e);
        }
        List<GridCell> cells = new ArrayList<>();
        for (int r = 0; r < CATEGORIES; r++) {
            GridCell cell =
                    new GridCell(model.type(), model.categories().get(r), table.exposed(j, r), table.events(j, r));
            Arrays.setAll(mass, i -> mass[i] * cell.means[i]);
            cells.add(cell);
        }
        double total = Arrays.stream(mass).sum();
        Arrays.setAll(mass, i -> mass[i] / total);
        assertLaw(factors, mass, found.globalFactor(), found.globalInterval());
        for (int r = 0; r < CATEGORIES; r++) {
            GridCell cell = cells.get(r);
            double[] law = new double[NODES];
            double below = 0;
            double ownWon = 1;
            for (int i = 0; i < NODES; i++) {
                double weight = mass[i] > 0 ? mass[i] / cell.means[i] : 0;
                law[i] = weight * cell.atoms[i] + (below + weight / 2) * cell.terms[i];
                below += weight;
                ownWon -= weight * cell.atoms[i];
            }
            Posterior.Cell answer = found.cells().get(r);
            assertLaw(cell.probabilities, law, answer.probability(), answer.interval());
            assertEquals(ownWon, answer.ownFactorWon(), 2e-5);
        }
    }

    private static void assertLaw(double[] values, double[] mass, double mean, Interval interval) {
        double width = interval.upper() - interval.lower();
        assertTrue(width > 0);
        assertEquals(
                IntStream.range(0, NODES).mapToDouble(i -> values[i] * mass[i]).sum(), mean, 2e-5 * width);
        assertEquals(quantile(values, mass, (1 - LEVEL) / 2), interval.lower(), 1e-4 * width);
        assertEquals(quantile(values, mass, (1 + LEVEL) / 2), interval.upper(), 1e-4 * width);
    }

    private static double quantile(double[] values, double[] mass, double level) {
        int i = 0;
        double rest = level;
        for (; mass[i] < rest; i++) {
            rest -= mass[i];
        }
        return values[i] + (rest / mass[i] - 0.5) * (values[i + 1] - values[i - 1]) / 2;
    }

    /** At each floor: the event probability, the count's chance by the floor and by an own factor there, and K. */
    private static final class GridCell {
        final double[] probabilities = new double[NODES];
        final double[] atoms = new double[NODES];
        final double[] terms = new double[NODES];
        final double[] means = new double[NODES];

        GridCell(ModelType type, Category category, long exposed, long events) {
            double share = category.share();
            double rate = (events + 0.5) / (exposed + 1);
            double tail = 0;
            for (int i = NODES - 1; i >= 0; i--) {
                double e = Math.exp(-LOWEST - i * STEP) / (1 - share);
                double predictor =
                        category.location() + category.scale() * type.family().inverseLogCdf(-e);
                probabilities[i] = type.link().cdf(predictor);
                atoms[i] = Math.exp(events * (type.link().logCdf(predictor) - Math.log(rate))
                        + (exposed - events) * (type.link().logSurvival(predictor) - Math.log1p(-rate))
                        - share * e);
                terms[i] = share * e * atoms[i] * STEP;
                means[i] = atoms[i] + tail + terms[i] / 2;
                tail += terms[i];
            }
        }
    }
}
