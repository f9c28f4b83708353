package org.maxfactor.estimation.bayes.sampling;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.inject.Guice;
import com.google.inject.Injector;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.rng.simple.RandomSource;
import org.junit.jupiter.api.Test;
import org.maxfactor.api.Providers;
import org.maxfactor.estimation.EngineModule;
import org.maxfactor.estimation.Progress;
import org.maxfactor.estimation.parallel.Workers;
import org.maxfactor.estimation.spi.Evaluation;
import org.maxfactor.estimation.spi.Optimizer;

/** Both samplers, on two normal peaks that lie far apart and whose masses are known. */
class SamplerTest {
    private static final int DIMENSION = 6;
    private static final double[] MASSES = {3, 7};
    private static final double[] CENTRES = {-4, 4};
    private static final double[] WIDTHS = {1, 0.5};

    private static final class TwoPeaks implements Target, Target.Evaluator {
        @Override
        public int dimension() {
            return DIMENSION;
        }

        @Override
        public Evaluator evaluator() {
            return this;
        }

        @Override
        public Visit value(double[] point) {
            return gradient(point);
        }

        @Override
        public Visit gradient(double[] point) {
            Evaluation at = hessian(point);
            return new Visit(point, at.value(), at.gradient(), new double[0]);
        }

        /** Where either peak has any mass, the other adds nothing. */
        @Override
        public Evaluation hessian(double[] point) {
            int k = logPeak(0, point) > logPeak(1, point) ? 0 : 1;
            double precision = 1 / (WIDTHS[k] * WIDTHS[k]);
            double[][] hessian = new double[DIMENSION][DIMENSION];
            IntStream.range(0, DIMENSION).forEach(i -> hessian[i][i] = -precision);
            return new Evaluation(
                    point,
                    logPeak(k, point),
                    Arrays.stream(point).map(x -> precision * (CENTRES[k] - x)).toArray(),
                    hessian);
        }

        private static double logPeak(int k, double[] point) {
            return Math.log(MASSES[k])
                    + Arrays.stream(point)
                            .map(x -> -Math.pow((x - CENTRES[k]) / WIDTHS[k], 2) / 2
                                    - Math.log(WIDTHS[k] * Math.sqrt(2 * Math.PI)))
                            .sum();
        }
    }

    private static Injector parts(int threads) {
        return Guice.createInjector(new EngineModule(Providers.installed(), threads, Progress.NONE));
    }

    private static Run run(int threads) {
        return new Run(
                new TwoPeaks(),
                RandomSource.XO_SHI_RO_256_PP.create(1L),
                parts(threads).getInstance(Workers.class),
                Progress.NONE.start("", 0));
    }

    private static double[] filled(double value) {
        return DoubleStream.generate(() -> value).limit(DIMENSION).toArray();
    }

    private static WeightedDraws chains(int threads) {
        // Both laws are off centre, and the proposal has the masses the wrong way round.
        List<Gaussian> peaks = Stream.of(3.8, -3.7)
                .map(x -> Gaussian.atPeak(
                        filled(x), new TwoPeaks().hessian(filled(x)).hessian()))
                .toList();
        return new ChainSampler(run(threads)).sample(peaks, new Proposal(peaks, MASSES), 4000);
    }

    @Test
    void importanceSamplingFindsAndWeighsBothPeaks() {
        WeightedDraws draws = Sampler.sample(
                        run(2), parts(1).getInstance(Optimizer.class), List.of(filled(-2), filled(3)), 4000)
                .orElseThrow();
        assertTrue(Double.isNaN(draws.rHat()));
        assertRight(draws);
    }

    @Test
    void chainsPassBetweenThemOnAnyNumberOfThreads() {
        WeightedDraws draws = chains(2);
        assertTrue(draws.rHat() < 1.05);
        assertRight(draws);
        assertEquals(draws.logIntegral(), chains(1).logIntegral());
    }

    private static void assertRight(WeightedDraws draws) {
        double upper = 0;
        double squares = 0;
        for (int n = 0; n < draws.weights().length; n++) {
            double x = draws.visits().get(n).point()[0];
            int k = x > 1 ? 1 : 0;
            upper += k * draws.weights()[n];
            squares += draws.weights()[n] * Math.pow((x - CENTRES[k]) / WIDTHS[k], 2);
        }
        assertTrue(
                draws.effective() > 200 && draws.logIntegralError() < 0.03,
                draws.effective() + " " + draws.logIntegralError());
        assertEquals(0.7, upper, 3 * Math.sqrt(0.21 / draws.effective()));
        assertEquals(1, squares, 3 * Math.sqrt(2 / draws.effective()));
        assertEquals(Math.log(10), draws.logIntegral(), 3 * draws.logIntegralError());
    }
}
