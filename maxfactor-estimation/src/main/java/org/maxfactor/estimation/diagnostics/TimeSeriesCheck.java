package org.maxfactor.estimation.diagnostics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.apache.commons.statistics.distribution.TDistribution;
import org.maxfactor.api.Category;
import org.maxfactor.api.Cohorts;
import org.maxfactor.api.Diagnostic;
import org.maxfactor.api.Group;
import org.maxfactor.api.Message;
import org.maxfactor.api.Model;
import org.maxfactor.api.Observation;
import org.maxfactor.api.Periods;
import org.maxfactor.api.Remedy;
import org.maxfactor.api.internal.Words;
import org.maxfactor.estimation.likelihood.Sample;

/**
 * Looks in the posterior factors for what the model assumes away: a trend, or serial correlation.
 *
 * <p>A pattern is clear if its p-value is below 0.002, and for a category's series below that over their number.
 */
public final class TimeSeriesCheck {
    private static final double CLEAR = 0.002;
    private static final int FEWEST_PERIODS = 6;

    private TimeSeriesCheck() {}

    /** Labels that tell no time give no warning. */
    public static List<Diagnostic> warnings(Model model, Sample sample, List<PeriodScores> scores) {
        List<double[]> ranks = scores.stream().map(period -> period.ranks).toList();
        List<String> labels = sample.cohorts.periods();
        if (labels.stream().anyMatch(label -> Periods.time(label).isEmpty())) {
            return List.of();
        }
        List<Double> times = Periods.times(labels);
        List<String> names = sample.cohorts.categories();
        List<String> trending = new ArrayList<>();
        List<String> persistent = new ArrayList<>();
        double strongest = 0;
        for (int series = names.size(); series >= 0; series--) {
            int column = series;
            int[] periods = Arrays.stream(sample.periods)
                    .filter(j -> !Double.isNaN(ranks.get(j)[column]))
                    .toArray();
            SimpleRegression trend = new SimpleRegression();
            SimpleRegression lag = new SimpleRegression();
            for (int i = 0; i < periods.length; i++) {
                trend.addData(times.get(periods[i]), ranks.get(periods[i])[column]);
                if (i > 0) {
                    lag.addData(ranks.get(periods[i - 1])[column], ranks.get(periods[i])[column]);
                }
            }
            boolean global = series == names.size();
            double threshold = global ? CLEAR : CLEAR / names.size();
            if (periods.length >= FEWEST_PERIODS && trend.getTotalSumSquares() > 1e-6) {
                // What the model's own persistence gives is no finding, and makes the periods worth fewer.
                double serial = global ? model.persistence() : serial(model, series);
                double worth = (double) trend.getN() * (1 - serial) / (1 + serial);
                double beyond = (lag.getR() - serial) / (1 - lag.getR() * serial);
                if (2 * pValue(Math.abs(trend.getR()), worth) < threshold) {
                    trending.add(0, global ? "" : names.get(series));
                }
                if (!(sample.isChained() && (global || serial == model.persistence()))
                        && pValue(beyond, (double) lag.getN()) < threshold) {
                    persistent.add(0, global ? "" : names.get(series));
                    strongest = global || !persistent.contains("") ? Math.max(strongest, lag.getR()) : strongest;
                }
            }
        }
        if (!trending.isEmpty() && !sample.covariateNames.contains(Cohorts.TREND)) {
            return List.of(Diagnostic.warning(
                            "trend",
                            subject(trending)
                                    + " a clear trend over time, which the model assumes away. The factors soak"
                                    + " it up, so scales and tail figures are wrong. Fit again with ",
                            Remedy.Setting.TREND,
                            ".")
                    .about(concerned(trending)));
        }
        if (!persistent.isEmpty()) {
            return List.of(Diagnostic.warning(
                            "serial-correlation",
                            String.format(
                                    Locale.ROOT,
                                    "%s serial correlation (%.2f from one period to the next), %s. Standard errors are too small, and forecasts ignore where %s stood.",
                                    subject(persistent),
                                    strongest,
                                    sample.isChained()
                                            ? "beyond what the global factor gives them"
                                            : "which the model assumes away",
                                    sample.isChained() ? "their own factors" : "the last period"),
                            sample.isChained()
                                    ? ""
                                    : Message.of(
                                            " Fit again with ",
                                            Remedy.Setting.PERSISTENCE,
                                            sample.cohorts.observation() == Observation.RATE
                                                    ? Message.of(
                                                            " and approximate sizes, ", Remedy.Setting.EXPOSED.to("N"))
                                                    : "",
                                            "."))
                    .about(concerned(persistent))
                    .with("correlation", strongest));
        }
        return List.of();
    }

    /** Returns about the most by which a model correlates a category's factor in neighbouring periods. */
    static double serial(Model model, int category) {
        Category own = model.categories().get(category);
        return model.persistence()
                * (1 - own.share())
                * (1 - model.groupOf(own.name()).map(Group::share).orElse(0.0));
    }

    /** The empty name stands for the global factor, which speaks for the categories if it shows the pattern. */
    private static String subject(List<String> names) {
        return names.contains("") ? "The global factor shows" : "The factors of " + Words.series(names) + " show";
    }

    private static List<String> concerned(List<String> names) {
        return names.contains("") ? List.of() : names;
    }

    /** Returns the one-sided p-value of a correlation between this many pairs. */
    private static double pValue(double correlation, double pairs) {
        double t = correlation * Math.sqrt((pairs - 2) / Math.max(1e-300, 1 - correlation * correlation));
        return Double.isNaN(t) || pairs <= 2 ? 1 : TDistribution.of(pairs - 2).survivalProbability(t);
    }
}
