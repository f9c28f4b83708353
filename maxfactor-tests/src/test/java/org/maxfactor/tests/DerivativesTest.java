package org.maxfactor.tests;

import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.maxfactor.tests.Models.ENGINE;
import static org.maxfactor.tests.Models.PROVIDERS;

import com.google.inject.Guice;
import com.google.inject.util.Modules;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.maxfactor.api.Cohorts;
import org.maxfactor.estimation.Engine;
import org.maxfactor.estimation.EngineModule;
import org.maxfactor.estimation.FitOptions;
import org.maxfactor.estimation.Parameter;
import org.maxfactor.estimation.Progress;
import org.maxfactor.estimation.spi.Evaluation;
import org.maxfactor.estimation.spi.Optimizer;
import org.maxfactor.io.CohortReader;

/** Holds the likelihood's derivatives against differences, under every kind of provider and a plug-in. */
class DerivativesTest {
    @ParameterizedTest
    @CsvSource({
        "normal-single, ordinary", "normal-sum, ordinary", "gumbel-max, ordinary", "gumbel-sum-logit, ordinary",
        "frechet-max, ordinary", "weibull-max-probit, small", "normal-max, small", "frechet-sum, small",
        "gumbel-max, huge", "normal-sum, huge"
    })
    void derivativesMatchFiniteDifferences(String type, String table) {
        Cohorts cohorts = CohortReader.read(Fixtures.fixture("cases/" + table + "-cohorts.csv"))
                .withCovariate(
                        "x",
                        IntStream.range(0, 12).mapToObj(j -> 3 + Math.sin(j)).toList());
        FitOptions options = FitOptions.defaults().withCovariate("x").withCovariate(Cohorts.TREND);
        boolean hasShape = PROVIDERS.type(type).family().shape().isPresent();
        assertDerivatives(cohorts, type, hasShape ? options.withFixed(Parameter.SHAPE, 0.2) : options, 1);
    }

    @ParameterizedTest
    @CsvSource({
        "normal-single, true, false",
        "gumbel-max, true, false",
        "normal-sum, false, true",
        "gumbel-max, true, true"
    })
    void derivativesMatchWithPersistenceAndGroups(String type, boolean persistent, boolean grouped) {
        Cohorts cohorts =
                CohortReader.read(Fixtures.fixture("cases/years-with-gaps.csv")).selectPeriods(1, 2, 3, 4, 7);
        FitOptions options = FitOptions.defaults().withPersistence(persistent);
        assertDerivatives(cohorts, type, grouped ? options.withGroup("pair", List.of("C1", "C3")) : options, 1);
    }

    /** With this many categories the covariance of the scores is compressed. One cell is missing. */
    @ParameterizedTest
    @CsvSource({"normal-single, 40, 500", "normal-sum, 25, 200", "gumbel-max, 25, 500", "gumbel-single, 40, 5000000"})
    void derivativesMatchOnAWideTable(String type, int categories, long size) {
        double[] parameters = IntStream.range(0, categories)
                .mapToObj(r -> new double[] {-0.9 + 0.01 * r, 0.1 + 0.02 * (r % 5), type.endsWith("single") ? 0 : 0.3})
                .flatMapToDouble(Arrays::stream)
                .toArray();
        long[][] exposed = new long[3][categories];
        Arrays.stream(exposed).forEach(period -> Arrays.fill(period, size));
        exposed[1][7] = 0;
        Cohorts cohorts =
                ENGINE.simulate(Models.model(type, parameters), Models.table(exposed, new long[3][categories]), 1);
        assertDerivatives(cohorts, type, FitOptions.defaults(), 13);
    }

    /** Swaps in an optimiser that only hands over its objective, which also shows that a part can be swapped. */
    private static void assertDerivatives(Cohorts cohorts, String type, FitOptions options, int stride) {
        record Call(Optimizer.Objective objective, Evaluation start) {}
        List<Call> fine = new ArrayList<>();
        Optimizer spy = (objective, start, tolerance) -> {
            if (tolerance < 1e-8) {
                fine.add(new Call(objective, objective.at(start)));
            }
            return new Optimizer.Result(objective.at(start), true);
        };
        Engine engine = Guice.createInjector(Modules.override(new EngineModule(PROVIDERS, 1, Progress.NONE))
                        .with(binder -> binder.bind(Optimizer.class).toInstance(spy)))
                .getInstance(Engine.class);
        engine.fit(cohorts, PROVIDERS.type(type), options);
        Call call = fine.stream()
                .reduce((a, b) -> b.start.point().length > a.start.point().length ? b : a)
                .orElseThrow();
        Optimizer.Objective objective = call.objective;
        double[] point = call.start.point().clone();
        for (int i = 0; i < point.length; i++) {
            point[i] = Math.max(objective.lower(i) + 0.2 * objective.unit(i), point[i]);
            point[i] = Math.min(objective.upper(i) - 0.01 * objective.unit(i), point[i]);
        }
        Evaluation at = objective.at(point);
        for (int i = 0; i < point.length; i += stride) {
            double unit = objective.unit(i);
            double step = Math.min(1e-3 * unit, 2e-3 / Math.sqrt(Math.abs(at.hessian()[i][i])));
            Evaluation above = objective.at(moved(point, i, step));
            Evaluation below = objective.at(moved(point, i, -step));
            assertClose((above.value() - below.value()) / (2 * step) * unit, at.gradient()[i] * unit, 1e-4);
            for (int j = 0; j < point.length; j++) {
                double units = unit * objective.unit(j);
                assertClose(
                        (above.gradient()[j] - below.gradient()[j]) / (2 * step) * units,
                        at.hessian()[i][j] * units,
                        2e-3);
            }
        }
    }

    private static void assertClose(double difference, double analytic, double tolerance) {
        assertTrue(
                Math.abs(difference - analytic) < tolerance * (1 + Math.abs(analytic)),
                difference + " against " + analytic);
    }

    private static double[] moved(double[] point, int argument, double step) {
        double[] moved = point.clone();
        moved[argument] += step;
        return moved;
    }
}
