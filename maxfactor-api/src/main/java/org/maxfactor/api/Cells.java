package org.maxfactor.api;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The numbers of a table, indexed {@code [period][category]}. A rate alone stands as its events on an exposure of 1.
 * Nobody changes the arrays of cells that have been {@linkplain #checked checked}.
 */
@SuppressWarnings("ArrayRecordComponent") // Compared by content, below.
record Cells(Observation observation, double[][] exposure, double[][] events) {
    static double[][] decimal(long[][] counts) {
        return Arrays.stream(counts)
                .map(row -> Arrays.stream(row).asDoubleStream().toArray())
                .toArray(double[][]::new);
    }

    static Cells ofRates(double[][] rates) {
        return new Cells(
                Observation.RATE,
                map(rates, rate -> Double.isNaN(rate) ? 0 : 1),
                map(rates, rate -> Double.isNaN(rate) ? 0 : rate));
    }

    /** Returns a copy of these cells, if they are possible and have the table's shape. */
    Cells checked(List<String> periods, List<String> categories) {
        for (double[][] numbers : List.of(exposure, events)) {
            if (numbers.length != periods.size()
                    || Arrays.stream(numbers).anyMatch(row -> row.length != categories.size())) {
                throw new InputException(
                        "The counts must be " + periods.size() + " periods by " + categories.size() + " categories.");
            }
        }
        for (int j = 0; j < exposure.length; j++) {
            for (int r = 0; r < categories.size(); r++) {
                double size = exposure[j][r];
                double most = observation == Observation.POISSON && size > 0 ? Cohorts.MAX_EXPOSED : size;
                if (!(events[j][r] >= 0 && events[j][r] <= most && size <= Cohorts.MAX_EXPOSED)) {
                    String cell = " of " + categories.get(r) + " in " + periods.get(j);
                    InputException.requireWithin(
                            (observation == Observation.POISSON ? "The time at risk" : "The exposed") + cell,
                            size,
                            0,
                            Cohorts.MAX_EXPOSED);
                    InputException.requireWithin(
                            (observation == Observation.RATE ? "The rate" : "The events") + cell,
                            events[j][r],
                            0,
                            most);
                }
            }
        }
        // Adding 0 turns a negative zero into the usual one.
        return new Cells(observation, map(exposure, x -> x + 0.0), map(events, x -> x + 0.0));
    }

    Cells select(int[] periods) {
        return new Cells(
                observation,
                Arrays.stream(periods).mapToObj(j -> exposure[j]).toArray(double[][]::new),
                Arrays.stream(periods).mapToObj(j -> events[j]).toArray(double[][]::new));
    }

    Cells without(int period) {
        Cells rest = new Cells(observation, exposure.clone(), events.clone());
        rest.exposure[period] = new double[exposure[period].length];
        rest.events[period] = rest.exposure[period];
        return rest;
    }

    /** Turns rates into counts in cohorts of each category's size. */
    Cells sized(double[] sizes) {
        double[][] risks = new double[exposure.length][sizes.length];
        double[][] counts = new double[exposure.length][sizes.length];
        for (int j = 0; j < risks.length; j++) {
            for (int r = 0; r < sizes.length; r++) {
                risks[j][r] = exposure[j][r] * sizes[r];
                counts[j][r] = Math.rint(events[j][r] * sizes[r]);
            }
        }
        return new Cells(Observation.BINOMIAL, risks, counts);
    }

    /** Returns what a cell adds to a hash. The same numbers differ under another law. */
    byte[] bytes(int j, int r) {
        return observation == Observation.BINOMIAL
                ? ByteBuffer.allocate(16)
                        .putLong((long) exposure[j][r])
                        .putLong((long) events[j][r])
                        .array()
                : ByteBuffer.allocate(17)
                        .putDouble(exposure[j][r])
                        .putDouble(events[j][r])
                        .put((byte) observation.name().charAt(0))
                        .array();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Cells cells
                && observation == cells.observation
                && Arrays.deepEquals(exposure, cells.exposure)
                && Arrays.deepEquals(events, cells.events);
    }

    @Override
    public int hashCode() {
        return Arrays.deepHashCode(events);
    }

    private static double[][] map(double[][] numbers, DoubleUnaryOperator change) {
        return Arrays.stream(numbers)
                .map(row -> Arrays.stream(row).map(change).toArray())
                .toArray(double[][]::new);
    }
}
