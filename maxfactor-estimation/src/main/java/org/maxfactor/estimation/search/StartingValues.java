package org.maxfactor.estimation.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.maxfactor.api.ConditionalLaw;
import org.maxfactor.api.ModelType;
import org.maxfactor.api.internal.ParameterKind;
import org.maxfactor.estimation.likelihood.Counts;
import org.maxfactor.estimation.likelihood.ParameterValues;
import org.maxfactor.estimation.likelihood.Sample;

/** Starting values from the data. */
final class StartingValues {

    /** Each anchor costs a climb, and the search meets any further ones when it explores. */
    private static final int MAX_ANCHORS = 4;

    /** Categories whose rates are more correlated than this lead to the same peak. */
    private static final double SAME_MOVEMENT = 0.4;

    /** An anchored start keeps clear of the bounds, where the slopes are steep or vanish. */
    private static final double LEAST_PART = 0.05;

    private static final double MOST_SHARE = 0.93;

    /** The chance, over all periods, of a factor beyond the one that the most extreme period is given. */
    private static final double EXTREME = 0.05;

    /** By what factor a start's scales may differ from the categories' own: at random, under a leader, and shaken. */
    private static final double RANDOM_REACH = 3;

    private static final double LED_REACH = 1.3;

    private static final double SHAKEN_REACH = 1.6;

    /** A large change in the persistence, and the range in which it starts. */
    private static final double PERSISTENCE_UNIT = 0.4;

    private static final double LEAST_PERSISTENCE = 0.1;
    private static final double MOST_PERSISTENCE = 0.9;
    private static final double FIRST_GROUP_SHARE = 0.25;

    private final Sample sample;
    private final ModelType type;
    final List<MomentEstimates> moments;
    private final int categories;

    /** The factor's mean over as many evenly spread draws as there are periods. */
    private final double factorMean;

    /** The scale at which each category's law matches its own rates. */
    private final double[] scales;

    StartingValues(Sample sample, ModelType type) {
        this.sample = sample;
        this.type = type;
        categories = sample.categories.length;
        Counts counts = sample.counts.nominal();
        moments = IntStream.range(0, categories)
                .mapToObj(r -> new MomentEstimates(sample, counts, r, type.link()))
                .toList();
        int draws = Math.max(5, Math.min(100, sample.periods.length));
        double[] factors = IntStream.range(0, draws)
                .mapToDouble(i -> type.family().quantile((i + 0.5) / draws))
                .toArray();
        double mean = Arrays.stream(factors).sum() / draws;
        double deviation = Math.sqrt(
                Arrays.stream(factors).map(x -> (x - mean) * (x - mean)).sum() / draws);
        double below = mean - type.family().quantile(EXTREME / sample.periods.length);
        double above = type.family().quantile(1 - EXTREME / sample.periods.length) - mean;
        factorMean = mean;
        // A factor with a short tail must still reach the most extreme period.
        scales = moments.stream()
                .mapToDouble(category -> Arrays.stream(category.residuals)
                        .map(residual -> Math.max(-residual / below, residual / above))
                        .reduce(category.spread / deviation, Math::max))
                .toArray();
    }

    /** Returns the size of a large change in each value. */
    ParameterValues units() {
        ParameterValues units = new ParameterValues(sample);
        for (int kind : sample.kinds()) {
            for (int r = 0; r < sample.count(kind); r++) {
                units.set(
                        kind,
                        r,
                        kind == ParameterValues.PERSISTENCE
                                ? PERSISTENCE_UNIT
                                : ParameterValues.isShare(kind) ? 1 : scales[r]);
            }
        }
        return units;
    }

    /** Returns the values with a first guess at the groups' shares and at the persistence. */
    ParameterValues structured(ParameterValues from) {
        ParameterValues values = from.copy();
        for (int g = 0; g < sample.groups.size(); g++) {
            values.set(ParameterValues.GROUP_SHARE, g, type.aggregator().coordinate(FIRST_GROUP_SHARE));
        }
        if (sample.persists) {
            double serial = moments.stream()
                    .mapToDouble(MomentEstimates::serialCorrelation)
                    .average()
                    .orElseThrow();
            values.set(ParameterValues.PERSISTENCE, 0, Math.max(LEAST_PERSISTENCE, Math.min(MOST_PERSISTENCE, serial)));
        }
        return values;
    }

    /** Returns how many times narrower than the factor's law a category's count pins its predictor. */
    double sharpness(int category) {
        return moments.get(category).spread / moments.get(category).noise;
    }

    /** Returns the largest sharpness of any category. */
    double sharpest() {
        return IntStream.range(0, categories).mapToDouble(this::sharpness).max().orElse(0);
    }

    /** Returns the start at which every category matches its own rates, and all have this share. */
    ParameterValues marginal(double share) {
        ParameterValues values = structured(new ParameterValues(sample));
        for (int r = 0; r < categories; r++) {
            set(values, r, 1, share);
        }
        return values;
    }

    /**
     * Returns starts at which the global factor follows one category, the most informative first. Categories that move
     * differently compete for the global factor, and each winner is a local maximum of its own.
     */
    List<ParameterValues> anchored() {
        List<MomentEstimates> anchors = new ArrayList<>();
        for (MomentEstimates candidate : moments.stream()
                .sorted(Comparator.comparingDouble(category -> category.noise / category.spread))
                .toList()) {
            if (anchors.size() < MAX_ANCHORS
                    && anchors.stream().allMatch(a -> a.correlation(candidate) < SAME_MOVEMENT)) {
                anchors.add(candidate);
            }
        }
        return anchors.stream().map(this::anchoredAt).toList();
    }

    private ParameterValues anchoredAt(MomentEstimates anchor) {
        ParameterValues values = structured(new ParameterValues(sample));
        for (int r = 0; r < categories; r++) {
            double correlation = Math.max(0, moments.get(r).correlation(anchor));
            if (type.aggregator().hasShare()) {
                set(values, r, 1, Math.max(LEAST_PART, Math.min(MOST_SHARE, 1 - correlation * correlation)));
            } else {
                set(values, r, Math.max(LEAST_PART, correlation), 0);
            }
        }
        return values;
    }

    /** Returns a start with scales from a third to three times their own, and any shares. */
    ParameterValues random(UniformRandomProvider random) {
        ParameterValues values = structured(new ParameterValues(sample));
        for (int r = 0; r < categories; r++) {
            shake(values, r, RANDOM_REACH, random.nextDouble(0.01, 0.99), random);
        }
        for (int g = 0; g < sample.groups.size(); g++) {
            values.set(ParameterValues.GROUP_SHARE, g, type.aggregator().coordinate(random.nextDouble(0.01, 0.9)));
        }
        if (sample.persists) {
            values.set(ParameterValues.PERSISTENCE, 0, random.nextDouble(LEAST_PERSISTENCE, MOST_PERSISTENCE));
        }
        return values;
    }

    /** Returns a start at which one category follows the global factor, and the others as far as they follow it. */
    ParameterValues ledBy(int leader, UniformRandomProvider random) {
        ParameterValues values = structured(new ParameterValues(sample));
        for (int r = 0; r < categories; r++) {
            double follows =
                    Math.max(0, moments.get(r).correlation(moments.get(leader))) + random.nextDouble(0.15, 0.4);
            shake(values, r, LED_REACH, Math.max(0.02, 1 - follows * follows), random);
        }
        return values;
    }

    /** Returns the values with one category started afresh at random, often with a share close to 1. */
    ParameterValues shaken(ParameterValues from, int category, UniformRandomProvider random) {
        ParameterValues values = from.copy();
        shake(values, category, SHAKEN_REACH, 1 - Math.pow(random.nextDouble(0.1, 0.99), 2), random);
        return values;
    }

    private void shake(ParameterValues values, int r, double reach, double share, UniformRandomProvider random) {
        set(values, r, Math.pow(reach, random.nextDouble(-1, 1)), share);
        values.set(
                ParameterValues.LOCATION,
                r,
                values.get(ParameterValues.LOCATION, r) + 0.1 * reach * scales[r] * random.nextDouble(-1, 1));
    }

    /** Returns the values with one category started afresh, at a share. */
    ParameterValues restarted(ParameterValues from, int category, double share) {
        ParameterValues values = from.copy();
        set(values, category, 1, share);
        return values;
    }

    private void set(ParameterValues values, int r, double scaleFactor, double share) {
        ConditionalLaw law = type.law(share);
        double mean = law.form() == ConditionalLaw.Form.SHIFTED ? (law.own() + law.global()) * factorMean : factorMean;
        double scale = Math.min(ParameterKind.MAX_FITTED_SCALE, scaleFactor * scales[r]);
        double[] coefficients = moments.get(r).coefficients;
        values.set(ParameterValues.LOCATION, r, coefficients[0] - scale * mean);
        values.set(ParameterValues.SCALE, r, scale);
        values.set(ParameterValues.SHARE, r, type.aggregator().coordinate(share));
        for (int c = 1; c < coefficients.length; c++) {
            values.set(ParameterValues.SLOPE + c - 1, r, coefficients[c]);
        }
    }
}
