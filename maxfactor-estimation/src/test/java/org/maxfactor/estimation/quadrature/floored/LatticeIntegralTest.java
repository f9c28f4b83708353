package org.maxfactor.estimation.quadrature.floored;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.maxfactor.api.ModelType;
import org.maxfactor.api.Observation;
import org.maxfactor.api.Providers;
import org.maxfactor.estimation.quadrature.Accuracy;
import org.maxfactor.estimation.quadrature.Cell;
import org.maxfactor.estimation.quadrature.CellBlock;
import org.maxfactor.estimation.quadrature.ModelFunctions;
import org.maxfactor.estimation.spi.Integrator;

/** Holds the lattice against fine panels, on periods that do not suit their parameters at all. */
class LatticeIntegralTest {
    private static final int PERIODS = 60;

    /** Declines every period, so that a test sees which ones the lattice takes. */
    private static final class Declined implements Integrator.Evaluator {
        @Override
        public double logLikelihood(int period, double[] parameters) {
            return Double.NaN;
        }

        @Override
        public double logLikelihood(int period, double[] parameters, double[] gradient, double[][] hessian) {
            return Double.NaN;
        }
    }

    @ParameterizedTest
    @CsvSource({
        "gumbel-max, BINOMIAL, 3",
        "gumbel-max, BINOMIAL, 26",
        "normal-max, BINOMIAL, 4",
        "gev-max-logit, BINOMIAL, 2",
        "frechet-max, BINOMIAL, 3",
        "gumbel-max-cloglog, POISSON, 3"
    })
    void agreesWithPanelsWhereverItAnswers(String name, Observation observation, int categories) {
        ModelType named = Providers.installed().type(name);
        ModelType type = named.shape().isPresent() ? named.withShape(name.startsWith("gev") ? -0.2 : 0.15) : named;
        ModelFunctions functions = new ModelFunctions(type);
        SplittableRandom random = new SplittableRandom(categories);
        int periods = 3 * PERIODS / categories;
        int answered = 0;
        int checked = 0;
        for (int period = 0; period < periods; period++) {
            double[] parameters = new double[3 * categories];
            Cell[][] cells = {draw(functions, type, observation, parameters, random)};
            Derivatives fine = new Derivatives(
                    new FlooredIntegral(
                            functions,
                            CellBlock.of(cells, new int[0][]),
                            Accuracy.of(3, functions.standard, categories)),
                    parameters);
            Derivatives search = new Derivatives(
                    new LatticeIntegral(functions, cells, Integrator.SEARCH, new Declined()), parameters);
            Derivatives standard = new Derivatives(
                    new LatticeIntegral(functions, cells, Integrator.STANDARD, new Declined()), parameters);
            double check = new LatticeIntegral(functions, cells, Integrator.STANDARD + 1, new Declined())
                    .logLikelihood(0, parameters);
            if (!Double.isNaN(check)) {
                checked++;
                assertEquals(fine.value, check, 1e-10, Arrays.toString(parameters));
            }
            if (!Double.isNaN(search.value)) {
                assertEquals(fine.value, search.value, 2e-4 * Math.sqrt(categories), Arrays.toString(parameters));
            }
            if (!Double.isNaN(standard.value)) {
                answered++;
                standard.assertCloseTo(fine, parameters);
            }
        }
        assertTrue(answered >= periods / 2, answered + " of " + periods);
        assertTrue(checked >= periods / 2, checked + " of " + periods);
    }

    /** Some shares are 0 or 1, some scales 0 and some counts 0. Each rate has a factor of its own, whatever its share. */
    private static Cell[] draw(
            ModelFunctions functions,
            ModelType type,
            Observation observation,
            double[] parameters,
            SplittableRandom random) {
        Cell[] cells = new Cell[parameters.length / 3];
        // Among many categories, very unlike ones are left to the panels.
        boolean wide = cells.length > 10;
        for (int r = 0; r < cells.length; r++) {
            int kind = random.nextInt(wide ? 60 : 12);
            parameters[r] = type.link().quantile(random.nextDouble(0.005, 0.2));
            parameters[cells.length + r] = kind == 0 ? 0 : random.nextDouble(wide ? 0.12 : 0.03, 0.25);
            parameters[2 * cells.length + r] =
                    type.aggregator().coordinate(kind == 1 ? 1 : kind < 4 ? 0 : random.nextDouble());
            double exposure = Math.floor(Math.exp(random.nextDouble(wide ? 6.5 : 2, 7.5)));
            double predictor = parameters[r]
                    + parameters[cells.length + r] * type.family().quantile(random.nextDouble(0.02, 0.98));
            cells[r] = new Cell(
                    functions,
                    observation,
                    exposure,
                    Math.floor(exposure * Math.exp(type.link().logCdf(predictor))));
        }
        return cells;
    }

    private static final class Derivatives {
        final double value;
        final double[] gradient;
        final double[][] hessian;

        Derivatives(Integrator.Evaluator evaluator, double[] parameters) {
            gradient = new double[parameters.length];
            hessian = new double[parameters.length][parameters.length];
            value = evaluator.logLikelihood(0, parameters, gradient, hessian);
        }

        /** At a share of 0 the slope by it rests on the far tail, which no rule resolves to many digits. */
        void assertCloseTo(Derivatives fine, double[] parameters) {
            String where = Arrays.toString(parameters);
            assertEquals(fine.value, value, 1e-8, where);
            int[] inside = IntStream.range(0, parameters.length)
                    .filter(i -> 3 * i < 2 * parameters.length || parameters[i] > 0)
                    .toArray();
            for (int i : inside) {
                assertEquals(fine.gradient[i], gradient[i], 1e-6 * fine.size(i), where);
                for (int j : inside) {
                    int row = Math.max(i, j);
                    int column = Math.min(i, j);
                    assertEquals(
                            fine.hessian[row][column], hessian[row][column], 1e-3 * fine.size(i) * fine.size(j), where);
                }
            }
        }

        private double size(int i) {
            return 1 + Math.abs(gradient[i]) + Math.sqrt(Math.abs(hessian[i][i]));
        }
    }
}
