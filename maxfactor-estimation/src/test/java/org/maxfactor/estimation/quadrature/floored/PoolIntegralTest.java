package org.maxfactor.estimation.quadrature.floored;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.maxfactor.api.ModelType;
import org.maxfactor.api.Observation;
import org.maxfactor.api.Providers;
import org.maxfactor.estimation.quadrature.Accuracy;
import org.maxfactor.estimation.quadrature.Cell;
import org.maxfactor.estimation.quadrature.CellBlock;
import org.maxfactor.estimation.quadrature.ModelFunctions;
import org.maxfactor.estimation.spi.Integrator;

/** Holds the large-pool stand-in against the likelihood that it stands for. */
class PoolIntegralTest {
    private static final double SIZE = 4e6;

    /** The floors of the first two categories meet, and the third has an own factor above its floor. */
    @ParameterizedTest
    @ValueSource(strings = {"gumbel-max", "normal-max", "frechet-max-logit"})
    void hasTheValueAndTheGradientOfTheLikelihoodInLargeCohorts(String name) {
        ModelType named = Providers.installed().type(name);
        ModelType type = named.shape().isPresent() ? named.withShape(0.2) : named;
        ModelFunctions functions = new ModelFunctions(type);
        double[] parameters = {-1.2, -1, -0.8, 0.1, 0.15, 0.12, 0.4, 0.9, 0.6};
        double[] globals = {0.5, 0.51, 1.5};
        Cell[][] cells = new Cell[1][3];
        double[][] observed = new double[1][3];
        double[][] deviations = new double[1][3];
        double logStretch = 0;
        for (int r = 0; r < 3; r++) {
            double factor = type.family().inverseLogCdf(-Math.exp(parameters[6 + r] - globals[r]));
            double events = Math.rint(SIZE * Math.exp(type.link().logCdf(parameters[r] + parameters[3 + r] * factor)));
            cells[0][r] = new Cell(functions, Observation.BINOMIAL, SIZE, events);
            observed[0][r] = cells[0][r].centre();
            deviations[0][r] = 1 / Math.sqrt(cells[0][r].information());
            logStretch += Math.log(SIZE) + type.link().logDensity(observed[0][r]);
        }
        double[] exact = new double[9];
        double[] gradient = new double[9];
        Integrator.Evaluator panels = new FlooredIntegral(
                functions, CellBlock.of(cells, new int[0][]), Accuracy.of(Integrator.STANDARD, functions.standard, 3));
        assertEquals(
                panels.logLikelihood(0, parameters, exact, new double[9][9]) + logStretch,
                new PoolIntegral(functions, observed, deviations)
                        .logLikelihood(0, parameters, gradient, new double[9][9]),
                0.03);
        for (int i = 0; i < 9; i++) {
            assertEquals(exact[i], gradient[i], 0.05 * (1 + Math.abs(exact[i])));
        }
    }

    @Test
    void aScanPutsAStrayCategoryBackOnTheOthers() {
        SplittableRandom random = new SplittableRandom(1);
        double[][] observed = new double[40][3];
        double[][] deviations = new double[40][3];
        for (int j = 0; j < observed.length; j++) {
            double global = -Math.log(random.nextExponential());
            Arrays.setAll(observed[j], r -> Math.max(global, -Math.log(random.nextExponential())) - Math.log(2));
            Arrays.fill(deviations[j], 0.02);
        }
        double[] stray = {0.1, 0, 0, 1.4, 1, 1, 2, Math.log(2), Math.log(2)};
        PoolIntegral integral =
                new PoolIntegral(new ModelFunctions(Providers.installed().type("gumbel-max")), observed, deviations);
        FloorScan.Place place =
                new FloorScan(integral).best(0, j -> stray, new FloorScan.Range(true, true, true, 1.1, 0.025));
        assertEquals(1, place.scale(), 0.03);
        assertEquals(-Math.log(2), stray[0] + place.shift() - place.scale() * place.coordinate(), 0.03);
    }
}
