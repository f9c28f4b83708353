package org.maxfactor.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Weighted draws, against whose means a computed figure is held. */
record Sampled<T>(List<T> draws, ToDoubleFunction<T> weight) {
    /** The standard errors allowed, since hundreds of figures are checked. The seeds are fixed. */
    private static final double ERRORS = 4.5;

    static <T> Sampled<T> of(int count, Supplier<T> draw) {
        return new Sampled<>(Stream.generate(draw).limit(count).toList(), any -> 1);
    }

    Sampled<T> weighted(ToDoubleFunction<T> weight) {
        return new Sampled<>(draws, weight);
    }

    void assertMean(String name, double computed, ToDoubleFunction<T> figure) {
        assertMean(name, computed, 0, figure);
    }

    /** Checks a figure that has an error of its own. */
    void assertMean(String name, double computed, double computedError, ToDoubleFunction<T> figure) {
        double[] weights = draws.stream().mapToDouble(weight).toArray();
        double[] values = draws.stream().mapToDouble(figure).toArray();
        double total = Arrays.stream(weights).sum();
        double mean = IntStream.range(0, values.length)
                        .mapToDouble(i -> weights[i] * values[i])
                        .sum()
                / total;
        double squares = IntStream.range(0, values.length)
                .mapToDouble(i -> Math.pow(weights[i] * (values[i] - mean), 2))
                .sum();
        assertEquals(mean, computed, ERRORS * Math.hypot(Math.sqrt(squares) / total, computedError), name);
    }
}
