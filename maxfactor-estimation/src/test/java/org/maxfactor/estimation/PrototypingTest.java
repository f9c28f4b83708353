package org.maxfactor.estimation;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.maxfactor.estimation.Models.ENGINE;
import static org.maxfactor.estimation.Models.PROVIDERS;

import com.google.inject.Guice;
import com.google.inject.util.Modules;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.maxfactor.api.Cohorts;
import org.maxfactor.api.InputException;
import org.maxfactor.estimation.spi.Optimizer;

/** The covariance, the likelihood as a function, and starting values. */
class PrototypingTest {
    private static final List<Double> U = List.of(4.0, 6.0, 3.5, 8.0, 5.0, 5.5, 6.0, 4.5, 7.0, 9.0);
    private static final Cohorts TABLE = Models.series(
                    1000,
                    new long[] {12, 25, 8, 40, 38, 15, 30, 10, 14, 33},
                    new long[] {40, 72, 31, 90, 70, 35, 41, 64, 55, 120})
            .withCovariate("u", U);
    private static final FitOptions SLOPES = FitOptions.defaults().withCovariate("u");

    static Stream<Arguments> cases() {
        return Stream.of(
                Arguments.of("gumbel-max", SLOPES),
                Arguments.of("gumbel-sum", SLOPES.withCommonSlopes(true).withCommonScale(true)),
                Arguments.of("frechet-single", FitOptions.defaults()),
                Arguments.of(
                        "normal-single",
                        SLOPES.withFixed(Parameter.of("location", "C1"), -2.5)
                                .withFixed(Parameter.slope("u", "C2"), 0.07)));
    }

    @ParameterizedTest
    @MethodSource("cases")
    void theFunctionIsTheFitsAndItsGradientMatchesDifferences(String name, FitOptions options) {
        Fit fit = ENGINE.fit(TABLE, PROVIDERS.type(name), options);
        LogLikelihood function = ENGINE.logLikelihood(TABLE, PROVIDERS.type(name), options);
        double[] point = function.point(fit.model());
        assertEquals(fit.logLikelihood(), function.value(point), 1e-7);
        Arrays.setAll(point, i -> 0.95 * point[i] + 0.02);
        assertEquals(ENGINE.score(function.model(point), TABLE).logLikelihood(), function.value(point), 1e-7);
        assertArrayEquals(point, function.point(function.model(point)), 1e-12);
        double[] gradient = function.gradient(point);
        for (int i = 0; i < point.length; i++) {
            double difference = (function.value(moved(point, i, 1e-5)) - function.value(moved(point, i, -1e-5))) / 2e-5;
            assertEquals(
                    difference,
                    gradient[i],
                    1e-3 + 1e-5 * Math.abs(difference),
                    function.parameters().get(i).toString());
        }
    }

    private static double[] moved(double[] point, int entry, double step) {
        double[] moved = point.clone();
        moved[entry] += step;
        return moved;
    }

    @Test
    void outsideTheBoundsThereIsNoLikelihood() {
        LogLikelihood function = ENGINE.logLikelihood(
                Cohorts.of(new long[] {100, 100}, new long[] {3, 9}), PROVIDERS.type("1a"), FitOptions.defaults());
        assertEquals(Double.NEGATIVE_INFINITY, function.value(new double[] {-1.5, -0.1}));
        assertThrows(InputException.class, () -> function.gradient(new double[] {-1.5, -0.1}));
        assertThrows(InputException.class, () -> function.value(new double[] {-1.5}));
    }

    @ParameterizedTest
    @CsvSource({"normal-single, true", "frechet-single-logit, false"})
    void theCovarianceInvertsTheInformation(String name, boolean slopes) {
        FitOptions options = slopes ? SLOPES : FitOptions.defaults();
        Cohorts table = slopes
                ? TABLE
                : ENGINE.simulate(
                        Models.model(PROVIDERS.type(name).withShape(0.2), -3, 0.3, 0), Models.sized(40, 1, 3000), 1);
        Fit fit = ENGINE.fit(table, PROVIDERS.type(name), options);
        LogLikelihood function = ENGINE.logLikelihood(table, PROVIDERS.type(name), options);
        double[] point = function.point(fit.model());
        DMatrixRMaj inverse = new DMatrixRMaj(point.length, point.length);
        for (int i = 0; i < point.length; i++) {
            double[] above = function.gradient(moved(point, i, 1e-4));
            double[] below = function.gradient(moved(point, i, -1e-4));
            for (int j = 0; j < point.length; j++) {
                inverse.set(i, j, (below[j] - above[j]) / 2e-4);
            }
        }
        assertTrue(CommonOps_DDRM.invert(inverse));
        Covariance covariance = ENGINE.covariance(fit);
        double[][] matrix = covariance.matrix();
        assertEquals(point.length, matrix.length);
        for (int a = 0; a < matrix.length; a++) {
            double error = fit.estimate(covariance.parameters().get(a)).standardError();
            assertEquals(error, Math.sqrt(matrix[a][a]), 1e-3 * error);
            for (int b = 0; b < matrix.length; b++) {
                double expected = inverse.get(
                        function.parameters().indexOf(covariance.parameters().get(a)),
                        function.parameters().indexOf(covariance.parameters().get(b)));
                assertEquals(expected, matrix[a][b], 5e-3 * Math.sqrt(matrix[a][a] * matrix[b][b]));
            }
        }
    }

    @Test
    void theDeltaMethodGivesTheBinomialErrorOfIndependentRisks() {
        Fit fit = ENGINE.fit(Models.series(1000, new long[] {10, 10, 10, 10}), "1b");
        assertEquals(
                Math.sqrt(0.01 * 0.99 / 4000),
                ENGINE.covariance(fit)
                        .standardError(model -> ENGINE.probabilities(model).marginal(0)),
                1e-7);
    }

    @Test
    void aFigureThatIsNotIdentifiedHasNoError() {
        Covariance covariance = ENGINE.covariance(ENGINE.fit(TABLE, "2a"));
        assertEquals(Double.NaN, covariance.standardError(Parameter.of("share", "C1")::valueIn));
        assertTrue(covariance.standardError(Parameter.of("scale", "C1")::valueIn) > 0);
    }

    @Test
    void aStartIsClimbedFromAndAPoorOneDoesNoHarm() {
        EngineModule standard = new EngineModule(PROVIDERS, 1, Progress.NONE);
        Optimizer newton = Guice.createInjector(standard).getInstance(Optimizer.class);
        List<Double> firstLocations = new ArrayList<>();
        Optimizer watched = (objective, start, tolerance) -> {
            firstLocations.add(start[0]);
            return newton.maximize(objective, start, tolerance);
        };
        Engine engine = Guice.createInjector(Modules.override(standard)
                        .with(binder -> binder.bind(Optimizer.class).toInstance(watched)))
                .getInstance(Engine.class);
        Fit fit = engine.fitFrom(TABLE, Models.model("2b", 1.25, 2, 0.9, -3, 0.01, 0.5), FitOptions.defaults());
        assertTrue(firstLocations.stream().anyMatch(location -> Math.abs(location - 1.25) < 1e-9));
        assertEquals(ENGINE.fit(TABLE, "2b").logLikelihood(), fit.logLikelihood(), 1e-6);
        assertThrows(
                InputException.class,
                () -> ENGINE.fitFrom(TABLE, Models.model("2b", -2, 0.1, 0), FitOptions.defaults()));
    }
}
