package org.maxfactor.risk.state;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import org.maxfactor.risk.numeric.Vectors;
import org.maxfactor.risk.severity.Bundle;

/**
 * What the bundles' events are in a state. The law of an event's loss is known only at equally spaced scores of the global
 * factor, and an event counts towards the two around its period's score. Safe to share between threads.
 */
final class StateEvents {
    /** The bundles of all the segments, one after another. */
    final List<Bundle> bundles;

    /** The distance of those scores; infinite if the mean lgds do not move. */
    private final double step;

    private final List<List<Bundle>> bySegment;
    private final Map<Double, Entry> entries = new ConcurrentHashMap<>();

    /** By bundle, at one score: the weights of the pd's knots, and the mean loss of an event. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared, and never changed.
    private record Entry(double[][] weights, double[] means) {}

    /**
     * The part of a state's events that counts towards one score.
     *
     * @param ofKnots its probability, by segment and knot of the pd
     * @param ofBundles its probability by bundle
     */
    @SuppressWarnings("ArrayRecordComponent") // Never compared, and never changed.
    record Part(double score, double[][] ofKnots, double[] ofBundles) {}

    StateEvents(List<List<Bundle>> bySegment, double step) {
        this.bySegment = bySegment;
        this.step = step;
        bundles = bySegment.stream().flatMap(List::stream).toList();
    }

    List<Part> of(State state) {
        double[][][] byPeriod = new double[bySegment.size()][][];
        Arrays.setAll(byPeriod, state::byPeriod);
        Map<Double, double[][]> byScore = new TreeMap<>();
        for (int h = 0; h < state.scores().length; h++) {
            double position = state.scores()[h] / step;
            double below = Math.floor(position);
            for (int side = 0; side < (position > below ? 2 : 1); side++) {
                double share = side == 0 ? 1 - (position - below) : position - below;
                double[][] sums = byScore.computeIfAbsent(
                        below + side == 0 ? 0 : (below + side) * step,
                        score -> Arrays.stream(byPeriod)
                                .map(knots -> new double[knots.length])
                                .toArray(double[][]::new));
                for (int r = 0; r < sums.length; r++) {
                    for (int k = 0; k < sums[r].length; k++) {
                        sums[r][k] += share * byPeriod[r][k][h];
                    }
                }
            }
        }
        return byScore.entrySet().stream()
                .map(entry -> new Part(entry.getKey(), entry.getValue(), ofBundles(entry.getKey(), entry.getValue())))
                .toList();
    }

    /** Returns each bundle's event probability over the horizon. */
    double[] probabilities(List<Part> parts) {
        double[] sums = new double[bundles.size()];
        parts.forEach(part -> Vectors.add(sums, 1, part.ofBundles));
        return sums;
    }

    /** Returns each bundle's mean loss. */
    double[] means(List<Part> parts) {
        double[] means = new double[bundles.size()];
        for (Part part : parts) {
            double[] ofEvent = entry(part.score).means;
            Arrays.setAll(means, b -> means[b] + (double) bundles.get(b).count * part.ofBundles[b] * ofEvent[b]);
        }
        return means;
    }

    private double[] ofBundles(double score, double[][] ofKnots) {
        double[][] weights = entry(score).weights;
        double[] events = new double[bundles.size()];
        for (int r = 0, b = 0; r < ofKnots.length; r++) {
            for (int n = 0; n < bySegment.get(r).size(); n++, b++) {
                events[b] = Math.max(0, Vectors.dot(weights[b], ofKnots[r]));
            }
        }
        return events;
    }

    private Entry entry(double score) {
        return entries.computeIfAbsent(
                score,
                key -> new Entry(
                        bundles.stream().map(bundle -> bundle.weights(score)).toArray(double[][]::new),
                        bundles.stream()
                                .mapToDouble(bundle -> bundle.mean(score))
                                .toArray()));
    }
}
