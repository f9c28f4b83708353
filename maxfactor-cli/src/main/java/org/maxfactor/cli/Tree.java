package org.maxfactor.cli;

import java.util.AbstractMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.maxfactor.api.Probabilities;
import org.maxfactor.estimation.Interval;
import org.maxfactor.risk.CountDistribution;

/** A JSON object under construction, whose keys keep their order. */
final class Tree extends AbstractMap<String, @Nullable Object> {
    private final Map<String, @Nullable Object> members = new LinkedHashMap<>();

    /** A figure of two categories. */
    interface OfPair<T> {
        T at(int r, int s);
    }

    static <T> List<List<T>> matrix(int size, OfPair<T> figure) {
        return IntStream.range(0, size)
                .mapToObj(r ->
                        IntStream.range(0, size).mapToObj(s -> figure.at(r, s)).toList())
                .toList();
    }

    static List<Double> ends(Interval interval) {
        return List.of(interval.lower(), interval.upper());
    }

    /** Returns the first of several results, with all of them under the key {@code results}. */
    static Tree sideBySide(List<Tree> results) {
        Tree top = new Tree().withAll(results.get(0));
        return results.size() == 1 ? top : top.with("results", results);
    }

    Tree with(String key, @Nullable Object value) {
        members.put(key, value);
        return this;
    }

    Tree withAll(Map<String, ? extends @Nullable Object> more) {
        members.putAll(more);
        return this;
    }

    Tree withInterval(CountDistribution.Interval interval) {
        return with("lower", interval.lower()).with("upper", interval.upper()).with("coverage", interval.coverage());
    }

    Tree withProbabilities(Probabilities probabilities) {
        int size = probabilities.marginal().size();
        return with("probability", probabilities.marginal())
                .with("jointProbability", probabilities.joint())
                .with("defaultCorrelation", matrix(size, probabilities::defaultCorrelation))
                .with("relativeRisk", matrix(size, probabilities::relativeRisk));
    }

    @Override
    public Set<Entry<String, @Nullable Object>> entrySet() {
        return members.entrySet();
    }
}
