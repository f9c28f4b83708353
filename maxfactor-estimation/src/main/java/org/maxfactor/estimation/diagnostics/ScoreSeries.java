package org.maxfactor.estimation.diagnostics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.maxfactor.api.Cohorts;
import org.maxfactor.api.internal.Words;
import org.maxfactor.estimation.GoodnessOfFit;
import org.maxfactor.estimation.GoodnessOfFit.Pattern;

/** One factor's normal scores through the periods: tests them, and says what is wrong with them. */
final class ScoreSeries {
    /** The parts of a series' level. A fitted scale passes the test of the spread by itself, so that needs little. */
    private static final double OUTLIER_PART = 0.5;

    private static final double SHAPE_PART = 0.45;
    private static final double SPREAD_PART = 0.05;

    /** Draws are spread over their nodes' widths, which adds a few percent to their variance. */
    private static final double SPREAD_ALLOWANCE = 1.1;

    /** Two groups are regimes if they explain this much of the variance. The halves of a uniform law explain 0.75. */
    private static final double REGIMES = 0.82;

    /** The periods in which the series has scores. */
    private final int[] periods;

    /** Each draw's scores, in rising order. */
    private final double[][] sorted = new double[PeriodScores.DRAWS][];

    private final double[] means;
    private final List<String> labels;
    private final Optional<String> category;

    ScoreSeries(Cohorts cohorts, List<PeriodScores> all, int series) {
        labels = cohorts.periods();
        category = series < cohorts.categories().size()
                ? Optional.of(cohorts.categories().get(series))
                : Optional.empty();
        periods = IntStream.range(0, all.size())
                .filter(j -> all.get(j).draws[series].length > 0)
                .toArray();
        means = Arrays.stream(periods)
                .mapToDouble(j -> Normality.mean(all.get(j).draws[series]))
                .toArray();
        for (int k = 0; k < sorted.length; k++) {
            sorted[k] = new double[periods.length];
            for (int i = 0; i < periods.length; i++) {
                sorted[k][i] = all.get(periods[i]).draws[series][k];
            }
            Arrays.sort(sorted[k]);
        }
    }

    /** Tests the series, which has this part of the whole check's level. */
    Finding test(double part) {
        int n = periods.length;
        double outlier = n < Normality.FEWEST_FOR_OUTLIER ? 1 : Normality.outlierPValue(median(Normality::outlier), n);
        double shape = n < Normality.FEWEST_FOR_SHAPE ? 1 : Normality.shapePValue(median(Normality::shape), n);
        double squares = median(Normality::spread);
        outlier = Normality.anyOf(1 / (part * OUTLIER_PART), outlier);
        shape = Normality.anyOf(1 / (part * SHAPE_PART), shape);
        double spread = Normality.anyOf(1 / (part * SPREAD_PART), Normality.spreadPValue(squares, n, SPREAD_ALLOWANCE));
        double least = Math.min(outlier, shape);
        if (spread < least || n < Normality.FEWEST_FOR_OUTLIER) {
            return finding(
                    spread,
                    Pattern.SPREAD,
                    List.of(),
                    rates() + " lie " + (squares > n ? "further from" : "closer to")
                            + " the model's centre than its parameters allow");
        }
        // One extreme period spoils the shape too, and two hide each other, so the groups decide what is named.
        int[] group = smallerGroup();
        if (group.length > 1) {
            return regimes(least, group);
        }
        if (group.length == 1 || outlier <= shape || outlier < GoodnessOfFit.LEVEL) {
            int extreme = Normality.extreme(means);
            return finding(
                    least,
                    Pattern.EXTREME_PERIOD,
                    List.of(label(extreme)),
                    rates() + " in " + label(extreme) + " lie further " + side(extreme)
                            + " those of the other periods than the model allows");
        }
        return finding(
                least,
                Pattern.SHAPE,
                List.of(),
                rates()
                        + " are distributed over the periods with another skew or other tails than the model gives them");
    }

    private Finding regimes(double pValue, int[] group) {
        int last = group[group.length - 1];
        if (last - group[0] == group.length - 1 && (group[0] == 0 || last == periods.length - 1)) {
            int first = group[0] == 0 ? last + 1 : group[0];
            return finding(
                    pValue,
                    Pattern.LEVEL_SHIFT,
                    List.of(label(first)),
                    rates() + " fall into two regimes, with a level shift: from " + label(first) + " on they lie "
                            + side(first) + " the earlier ones");
        }
        List<String> named = Arrays.stream(group).mapToObj(this::label).toList();
        return finding(
                pValue,
                Pattern.TWO_REGIMES,
                named,
                rates() + " fall into two regimes with a gap between: in " + Words.series(named) + " they lie far "
                        + side(last) + " those of the other periods");
    }

    /** Cuts the mean scores where two groups explain most of their variance. Returns none unless they are regimes. */
    private int[] smallerGroup() {
        int n = means.length;
        double mean = Normality.mean(means);
        double[] rising = Arrays.stream(means).sorted().toArray();
        double best = REGIMES * (Normality.spread(means) - n * mean * mean);
        int cut = 0;
        double sum = 0;
        for (int below = 1; below < n; below++) {
            sum += rising[below - 1] - mean;
            double explained = sum * sum * n / below / (n - below);
            if (explained > best) {
                best = explained;
                cut = below;
            }
        }
        double edge = rising[cut];
        boolean upper = 2 * cut >= n;
        return IntStream.range(0, n).filter(i -> (means[i] >= edge) == upper).toArray();
    }

    private Finding finding(double pValue, Pattern pattern, List<String> atFault, String cause) {
        List<Double> scores = new ArrayList<>(Collections.nCopies(labels.size(), Double.NaN));
        List<Double> ordered = new ArrayList<>();
        for (int i = 0; i < periods.length; i++) {
            double sum = 0;
            for (double[] draw : sorted) {
                sum += draw[i];
            }
            ordered.add(sum / sorted.length);
            scores.set(periods[i], means[i]);
        }
        return new Finding(pValue, pattern, atFault, cause, category, scores, ordered);
    }

    private double median(ToDoubleFunction<double[]> statistic) {
        return Arrays.stream(sorted).mapToDouble(statistic).sorted().toArray()[sorted.length / 2];
    }

    private String rates() {
        return "the rates" + category.map(name -> " of " + name).orElse("");
    }

    private String label(int place) {
        return labels.get(periods[place]);
    }

    private String side(int place) {
        return means[place] > Normality.mean(means) ? "above" : "below";
    }
}
