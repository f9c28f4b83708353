package org.maxfactor.report.data;

import java.util.AbstractList;
import java.util.AbstractMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.maxfactor.analysis.Named;
import org.maxfactor.api.Cycle;
import org.maxfactor.api.Model;
import org.maxfactor.api.PeriodLength;
import org.maxfactor.api.PosteriorDraws;
import org.maxfactor.api.Probabilities;
import org.maxfactor.estimation.Interval;
import org.maxfactor.risk.CountDistribution;
import org.maxfactor.risk.Scenario;

/** A JSON object under construction, whose keys keep their order. */
public final class Tree extends AbstractMap<String, @Nullable Object> {
    private final Map<String, @Nullable Object> members = new LinkedHashMap<>();

    /** A figure of two categories. */
    interface OfPair<T> {
        T at(int r, int s);
    }

    /** Returns a list whose items are made as they are read, so that a format pays only for what it shows. */
    static <T> List<T> each(int size, IntFunction<T> item) {
        return new AbstractList<>() {
            @Override
            public T get(int index) {
                return item.apply(Objects.checkIndex(index, size));
            }

            @Override
            public int size() {
                return size;
            }
        };
    }

    static <S, T> List<T> each(List<S> sources, Function<S, T> item) {
        return each(sources.size(), i -> item.apply(sources.get(i)));
    }

    /** Returns a list that is made when it is first read. */
    static <T> List<T> later(Supplier<List<T>> source) {
        return new AbstractList<>() {
            private @Nullable List<T> items;

            @Override
            public T get(int index) {
                return items().get(index);
            }

            @Override
            public int size() {
                return items().size();
            }

            private List<T> items() {
                if (items == null) {
                    items = source.get();
                }
                return items;
            }
        };
    }

    static <T> List<List<T>> matrix(int size, OfPair<T> figure) {
        return each(size, r -> each(size, s -> figure.at(r, s)));
    }

    static List<Double> ends(Interval interval) {
        return List.of(interval.lower(), interval.upper());
    }

    /** Returns the first of several results, with all of them under the key {@code results}. */
    static Tree sideBySide(List<Tree> results) {
        Tree top = new Tree().withAll(results.get(0));
        return results.size() == 1 ? top : top.with("results", results);
    }

    public Tree with(String key, @Nullable Object value) {
        members.put(key, value);
        return this;
    }

    @Override
    public @Nullable Object put(String key, @Nullable Object value) {
        return members.put(key, value);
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

    Tree withScenario(Named<Scenario> scenario) {
        return with("scenario", scenario.name().isEmpty() ? null : scenario.name())
                .with("at", scenario.value().covariates())
                .with("factorQuantile", scenario.value().factorQuantile().orElse(Double.NaN))
                .with("start", scenario.value().cycle().isPresent() ? "pointInTime" : "longRun")
                .with("after", scenario.value().cycle().map(Cycle::lastPeriod).orElse(null))
                .with("horizon", scenario.value().horizon())
                .with("paths", scenario.value().paths());
    }

    Tree withDraws(PosteriorDraws draws) {
        return with("prior", draws.prior())
                .with("draws", draws.mixture().draws().size());
    }

    Tree withPeriodLength(Model model) {
        Optional<PeriodLength> length = model.provenance().periodLength();
        return with("periodLength", length.map(PeriodLength::years).orElse(null))
                .with("periodName", length.map(PeriodLength::toString).orElse(null));
    }

    @Override
    public Set<Entry<String, @Nullable Object>> entrySet() {
        return members.entrySet();
    }
}
