package org.maxfactor.estimation.bayes.sampling;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.LongStream;
import org.apache.commons.math3.random.SobolSequenceGenerator;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * Points of the open unit cube that are each uniform, and together more even than independent ones: Sobol's sequence
 * with a random digital shift.
 */
final class ScrambledSobol {
    private static final int BITS = 51;

    /** A new generator parses its table of direction numbers, so there is one for each dimension. */
    private static final Map<Integer, SobolSequenceGenerator> GENERATORS = new ConcurrentHashMap<>();

    private ScrambledSobol() {}

    static List<double[]> points(int count, int dimension, UniformRandomProvider random) {
        long[] shifts = LongStream.generate(() -> random.nextLong(1L << BITS))
                .limit(dimension)
                .toArray();
        List<double[]> points = sequence(count, dimension);
        for (double[] point : points) {
            for (int i = 0; i < dimension; i++) {
                point[i] = Math.scalb((double) ((long) Math.scalb(point[i], BITS) ^ shifts[i]) + 0.5, -BITS);
            }
        }
        return points;
    }

    private static List<double[]> sequence(int count, int dimension) {
        SobolSequenceGenerator generator = GENERATORS.computeIfAbsent(dimension, SobolSequenceGenerator::new);
        List<double[]> points = new ArrayList<>(count);
        synchronized (generator) {
            for (int n = 0; n < count; n++) {
                points.add(n == 0 ? generator.skipTo(0) : generator.nextVector());
            }
        }
        return points;
    }
}
