package org.maxfactor.api.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;
import org.maxfactor.api.Diagnostic;
import org.maxfactor.api.Portfolio;
import org.maxfactor.api.Remedy;

class CodecTest {
    private static final Codec CODEC = Codec.of(name -> {
        throw new AssertionError(name);
    });

    private record Sample(
            List<Double> numbers,
            Map<String, List<Integer>> counts,
            Optional<Diagnostic> finding,
            Portfolio portfolio,
            long seed,
            boolean flag) {}

    @Test
    void aValueComesBackBitForBit() {
        Sample sample = new Sample(
                List.of(0.1, -0.0, Double.NaN, Double.MIN_VALUE, Double.NEGATIVE_INFINITY),
                Map.of("half a pair \ud800, and \0", List.of(Integer.MIN_VALUE, 7)),
                Optional.of(Diagnostic.warning("code", "Give ", Remedy.Setting.COLUMNS.to("a", "b"), ".")
                        .with("x", 2)),
                new Portfolio(List.of(
                        new Portfolio.Row("p", "A", 2, 0.5, 3, OptionalDouble.of(0.01), 0.2),
                        Portfolio.Row.of("q", "A", 1))),
                Long.MAX_VALUE,
                true);

        assertEquals(sample, CODEC.decode(CODEC.encode(sample), Sample.class));
    }

    @Test
    void theBoundariesOfValuesAreInTheirHash() {
        List<Object> values = List.of(
                List.of("ab", "c"),
                List.of("a", "bc"),
                List.of(List.of("a"), List.of()),
                List.of(List.of(), List.of("a")),
                List.of(0.0),
                List.of(-0.0));

        assertEquals(values.size(), values.stream().map(CODEC::hash).distinct().count());
    }

    @Test
    void aClassWithoutAProxyIsRefused() {
        assertThrows(IllegalArgumentException.class, () -> CODEC.encode(List.of(new StringBuilder())));
    }
}
