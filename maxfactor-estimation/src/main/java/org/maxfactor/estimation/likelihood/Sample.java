package org.maxfactor.estimation.likelihood;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.maxfactor.api.Cohorts;
import org.maxfactor.api.CovariateRange;
import org.maxfactor.api.Diagnostic;
import org.maxfactor.api.Group;
import org.maxfactor.api.InputException;
import org.maxfactor.api.ModelType;
import org.maxfactor.api.Observation;
import org.maxfactor.api.Periods;
import org.maxfactor.api.Remedy;
import org.maxfactor.api.internal.ParameterKind;
import org.maxfactor.estimation.FitOptions;
import org.maxfactor.estimation.Parameter;
import org.maxfactor.estimation.spi.Integrator;

/**
 * The part of a table that a fit can learn from: the categories that have both events and non-events, the periods in
 * which they were observed, and the covariates, centred and scaled. A posterior learns from the {@link #whole} table.
 */
public final class Sample {
    /** A covariate whose range is less than this fraction of its size varies by rounding alone. */
    private static final double CONSTANT = 1e-11;

    /** A covariate is collinear if the others leave less than this fraction of its standard deviation. */
    private static final double COLLINEAR = 1e-5;

    public final Cohorts cohorts;

    /** The positions in the table of the categories and the periods that take part. */
    public final int[] categories;

    public final int[] periods;

    /** The cells of those that take part. */
    public final Counts counts;

    /** Totals over all periods, for every category of the table. */
    public final double[] totalExposed;

    public final double[] totalEvents;

    /** The groups, and the positions of their categories among those that take part. */
    public final List<Group> groups;

    public final int[][] members;

    /** Whether the model has a persistence. */
    public final boolean persists;

    /** How many periods each lies after the one before; none unless the persistence can be above 0. */
    public final int[] steps;

    public final List<String> covariateNames;

    /** The numbers that each category holds. A "kind" of {@link ParameterValues} is an index in this list. */
    public final List<ParameterKind.Column> columns;

    final Map<String, CovariateRange> ranges = new LinkedHashMap<>();

    /** Standardised values by {@code [covariate][period]}, and the mean and deviation that were taken out. */
    public final double[][] covariates;

    public final double[] means;
    public final double[] deviations;

    /** Whether every category takes part, whatever its counts. */
    final boolean isWhole;

    public Sample(Cohorts cohorts, FitOptions options) {
        this(cohorts, options, false);
    }

    private Sample(Cohorts cohorts, FitOptions options, boolean isWhole) {
        this.isWhole = isWhole;
        this.cohorts = cohorts;
        covariateNames = options.covariates();
        columns = ParameterKind.columns(covariateNames);
        int count = cohorts.categories().size();
        Counts all = Counts.of(cohorts);
        totalExposed = IntStream.range(0, count).mapToDouble(all::totalExposure).toArray();
        totalEvents = IntStream.range(0, count).mapToDouble(all::totalEvents).toArray();
        int[] used = IntStream.range(0, count)
                .filter(r -> isWhole || (totalEvents[r] > 0 && all.nonEvents(totalExposed[r], totalEvents[r]) > 0))
                .toArray();
        categories = used;
        periods = IntStream.range(0, cohorts.periods().size())
                .filter(j -> Arrays.stream(used).anyMatch(r -> cohorts.isObserved(j, r)))
                .toArray();
        counts = Counts.of(cohorts, periods, used);
        groups = options.groups();
        Group.requireTree(groups, cohorts.categories());
        members = AlignedTable.positions(
                groups, Arrays.stream(used).mapToObj(cohorts.categories()::get).toList());
        persists = options.persistence();
        steps = persists && options.fixed().getOrDefault(Parameter.PERSISTENCE, 1.0) > 0
                ? steps(cohorts, periods)
                : new int[0];
        covariates = new double[covariateNames.size()][];
        means = new double[covariates.length];
        deviations = new double[covariates.length];
        requireExposure();
        if (!isWhole) {
            requireMaximum();
        }
        for (int c = 0; c < covariates.length; c++) {
            standardise(c);
        }
        requireIndependent(IntStream.range(0, periods.length).toArray(), "");
    }

    /** Returns the sample of all the categories. It may have no events, or a single period. */
    public static Sample whole(Cohorts cohorts, FitOptions options) {
        return new Sample(cohorts, options, true);
    }

    /** Returns the likelihood of these cells. */
    public Integrator.Table table(Integrator integrator, ModelType type) {
        return AdaptiveIntegrator.prepare(integrator, type, counts, members);
    }

    /** Returns the kinds of {@link ParameterValues}, in the order in which they stand. */
    public int[] kinds() {
        return IntStream.concat(
                        IntStream.of(
                                ParameterValues.LOCATION,
                                ParameterValues.SCALE,
                                ParameterValues.SHARE,
                                ParameterValues.GROUP_SHARE,
                                ParameterValues.PERSISTENCE),
                        IntStream.range(ParameterValues.SLOPE, columns.size()))
                .toArray();
    }

    /** Returns how many values of a kind there are. */
    public int count(int kind) {
        return kind >= 0 ? categories.length : kind == ParameterValues.GROUP_SHARE ? groups.size() : persists ? 1 : 0;
    }

    /** Returns the position in {@link ParameterValues#all} of a kind's value in a category or a group. */
    public int index(int kind, int owner) {
        int ofCategories = ParameterValues.SLOPE * categories.length;
        if (kind < 0) {
            return ofCategories + (kind == ParameterValues.GROUP_SHARE ? owner : groups.size());
        }
        return kind * categories.length
                + owner
                + (kind < ParameterValues.SLOPE ? 0 : groups.size() + (persists ? 1 : 0));
    }

    /** Returns the schema's entry of a kind. */
    public ParameterKind schema(int kind) {
        return kind >= 0
                ? columns.get(kind).kind()
                : kind == ParameterValues.GROUP_SHARE ? ParameterKind.SHARE : ParameterKind.PERSISTENCE;
    }

    /** Returns the name of a kind's value in a category or a group. */
    public Parameter parameterOf(int kind, int owner) {
        return kind >= 0
                ? parameter(kind, name(owner))
                : kind == ParameterValues.GROUP_SHARE
                        ? Parameter.of(Parameter.SHARE, groups.get(owner).name())
                        : Parameter.PERSISTENCE;
    }

    /** Returns whether the factor is the same in neighbouring periods to any degree. */
    public boolean isChained() {
        return steps.length > 0;
    }

    static void requireSizesForPersistence(Cohorts cohorts) {
        if (cohorts.observation() == Observation.RATE) {
            throw new InputException(Diagnostic.error(
                    "needs-sizes",
                    "A model with ",
                    Remedy.Setting.PERSISTENCE,
                    " needs cohort sizes, and the table has rates alone. Give approximate sizes with ",
                    Remedy.Setting.EXPOSED.to("N"),
                    "."));
        }
    }

    private static int[] steps(Cohorts cohorts, int[] periods) {
        requireSizesForPersistence(cohorts);
        List<Integer> all = Periods.steps(cohorts.periods(), Optional.empty());
        int[] steps = new int[periods.length];
        Arrays.setAll(
                steps,
                j -> j == 0
                        ? 1
                        : (int) Math.min(
                                Integer.MAX_VALUE,
                                IntStream.rangeClosed(periods[j - 1] + 1, periods[j])
                                        .mapToLong(all::get)
                                        .sum()));
        return steps;
    }

    public String name(int category) {
        return cohorts.categories().get(categories[category]);
    }

    /** Returns the name of one kind of value in a category, or in all if that is null. */
    public Parameter parameter(int kind, @Nullable String category) {
        return new Parameter(columns.get(kind).kind().key(), columns.get(kind).covariate(), category);
    }

    /** Returns the number of cells, by which the cost of an evaluation goes. */
    public int cells() {
        return periods.length * categories.length;
    }

    /** Checks that each category was observed in periods that can tell its own slopes apart. */
    public void requireSlopesPerCategory() {
        for (int r = 0; r < categories.length; r++) {
            int category = r;
            requireIndependent(
                    IntStream.range(0, periods.length)
                            .filter(j -> counts.exposure()[j][category] > 0)
                            .toArray(),
                    " in the periods in which " + name(r) + " was observed");
        }
    }

    private void requireExposure() {
        for (int r = 0; r < totalExposed.length; r++) {
            if (totalExposed[r] == 0) {
                throw new InputException("The category " + cohorts.categories().get(r)
                        + " has no risks exposed in any period, so nothing about it can be estimated. Leave it out.");
            }
        }
    }

    private void requireMaximum() {
        if (Arrays.stream(totalEvents).allMatch(events -> events == 0)) {
            throw noMaximum("The table has no events at all, so neither the probabilities nor their"
                    + " dependence can be estimated: the likelihood is highest where every probability is 0.");
        }
        if (categories.length == 0) {
            throw noMaximum("In every category either no risk or every risk has an event, so dependence"
                    + " cannot be estimated: nothing varies.");
        }
        if (periods.length < 2) {
            throw noMaximum("The table has only one period with usable data, so dependence cannot be"
                    + " estimated: it shows only in how the rates vary between periods.");
        }
    }

    private void standardise(int c) {
        String name = covariateNames.get(c);
        List<Double> all = cohorts.covariate(name);
        double[] values = Arrays.stream(periods).mapToDouble(all::get).toArray();
        DoubleSummaryStatistics summary = Arrays.stream(values).summaryStatistics();
        double range = summary.getMax() - summary.getMin();
        if (!(range > CONSTANT * Math.abs(summary.getMax()))) {
            throw new InputException("The covariate " + name + " is constant (" + values[0]
                    + " in every period), so its slope cannot be told from the location.");
        }
        double mean = summary.getAverage();
        double deviation = range
                * Math.sqrt(Arrays.stream(values)
                                .map(x -> Math.pow((x - mean) / range, 2))
                                .sum()
                        / values.length);
        means[c] = mean;
        deviations[c] = deviation;
        covariates[c] = Arrays.stream(values).map(x -> (x - mean) / deviation).toArray();
        ranges.put(name, new CovariateRange(summary.getMin(), summary.getMax(), values[values.length - 1]));
    }

    /** Takes the constant and the earlier covariates out of each one, by Gram-Schmidt, and sees what is left. */
    private void requireIndependent(int[] rows, String where) {
        List<double[]> basis = new ArrayList<>();
        basis.add(
                Arrays.stream(rows).mapToDouble(j -> 1 / Math.sqrt(rows.length)).toArray());
        for (int c = 0; c < covariates.length; c++) {
            double[] values = covariates[c];
            double[] rest = Arrays.stream(rows).mapToDouble(j -> values[j]).toArray();
            for (double[] direction : basis) {
                double along = dot(rest, direction);
                Arrays.setAll(rest, j -> rest[j] - along * direction[j]);
            }
            double length = Math.sqrt(dot(rest, rest));
            if (length < COLLINEAR * Math.sqrt(rows.length)) {
                String cause =
                        c == 0 ? "constant" : "collinear with " + String.join(", ", covariateNames.subList(0, c));
                throw new InputException("The covariate " + covariateNames.get(c) + " is " + cause + where
                        + ", so its slope cannot be estimated. Leave it out"
                        + (where.isEmpty() ? "." : ", or use common slopes."));
            }
            basis.add(Arrays.stream(rest).map(x -> x / length).toArray());
        }
    }

    private static double dot(double[] a, double[] b) {
        return IntStream.range(0, a.length).mapToDouble(j -> a[j] * b[j]).sum();
    }

    private static InputException noMaximum(String cause) {
        return new InputException(Diagnostic.error(
                "no-maximum", cause, " A posterior has an answer even so: use ", Remedy.Setting.BAYES, "."));
    }
}
