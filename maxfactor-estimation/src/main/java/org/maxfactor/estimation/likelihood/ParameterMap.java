package org.maxfactor.estimation.likelihood;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.maxfactor.api.InputException;
import org.maxfactor.api.LatentFactorDistribution.AssetCorrelation;
import org.maxfactor.api.ModelType;
import org.maxfactor.api.Observation;
import org.maxfactor.api.internal.ParameterKind;
import org.maxfactor.estimation.FitOptions;
import org.maxfactor.estimation.Parameter;

/**
 * The optimiser's arguments, their box, and the linear map from them to the categories' {@link ParameterValues}. Tied parameters
 * are one argument; a held one has equal bounds.
 */
public final class ParameterMap {
    /**
     * What one argument adds to one value.
     *
     * @param argument the argument's index
     * @param value the index in {@link ParameterValues#all}
     * @param factor the derivative of the value by the argument
     */
    private record Term(int argument, int value, double factor) {}

    public final Sample sample;
    public final int size;
    public final double[] lower;
    public final double[] upper;
    private final List<Term> terms = new ArrayList<>();

    /** The argument of each value; -1 for a share that the model lacks. */
    private final int[] arguments;

    private final ModelType type;
    private final boolean[] fixed;
    private final int categories;

    /** Whether each argument is simply the value of the same index. */
    private final boolean isIdentity;

    public ParameterMap(Sample sample, ModelType type, FitOptions options) {
        this.sample = sample;
        this.type = type;
        categories = sample.categories.length;
        arguments = new int[sample.index(sample.columns.size(), 0)];
        Arrays.fill(arguments, -1);
        if (!sample.groups.isEmpty()) {
            type.requireGroups();
        }
        int next = 0;
        for (int kind : sample.kinds()) {
            boolean tied = kind >= 0 && options.ties(sample.parameter(kind, null));
            for (int r = 0; r < sample.count(kind) && sample.schema(kind).isIn(type); r++) {
                arguments[sample.index(kind, r)] = tied && r > 0 ? next - 1 : next++;
                terms.add(new Term(argument(kind, r), sample.index(kind, r), 1));
            }
        }
        size = next;
        lower = new double[size];
        upper = new double[size];
        fixed = new boolean[size];
        for (int kind : sample.kinds()) {
            ParameterKind.Range range = sample.schema(kind).searchRange(type);
            for (int r = 0; r < sample.count(kind); r++) {
                bound(kind, r, inner(kind, range.lower()), inner(kind, range.upper()));
            }
        }
        double none = inner(ParameterValues.SHARE, 0);
        if (categories == 1 && !sample.isChained()) {
            // One category cannot tell its own factor from the global one.
            bound(ParameterValues.SHARE, 0, none, none);
        }
        for (int g = 0; g < sample.members.length; g++) {
            // Nor can a group's factor be told from its only category's, or from the global one if it has them all.
            if (sample.members[g].length < 2 || (sample.members[g].length == categories && !sample.isChained())) {
                bound(ParameterValues.GROUP_SHARE, g, none, none);
            }
        }
        if (scaleIsUnidentified() && !sample.isWhole) {
            bound(ParameterValues.SCALE, 0, 0, 0);
        }
        for (Map.Entry<Parameter, Double> entry : options.fixed().entrySet()) {
            if (entry.getKey().name().equals(Parameter.ASSET_CORRELATION)) {
                fixAssetCorrelation(entry.getKey(), entry.getValue());
            } else if (!isOfType(entry.getKey())) {
                fix(entry.getKey(), entry.getValue());
            }
        }
        for (int r = 0; r < categories; r++) {
            // A location is held at covariates 0, so its value at their means moves with the slopes.
            for (int c = 0; isFixed(ParameterValues.LOCATION, r) && c < sample.covariates.length; c++) {
                terms.add(new Term(argument(ParameterValues.SLOPE + c, r), r, offset(c)));
            }
        }
        isIdentity = terms.stream().allMatch(term -> term.argument == term.value);
    }

    /** Returns whether there is one category, and never two risks of it that share a factor. */
    public boolean scaleIsUnidentified() {
        return categories == 1
                && !sample.isChained()
                && sample.counts.observation() == Observation.BINOMIAL
                && Arrays.stream(sample.counts.exposure()).allMatch(period -> period[0] < 2);
    }

    /** Returns the argument behind a value, or -1. */
    public int argument(int kind, int category) {
        return arguments[sample.index(kind, category)];
    }

    /** Returns whether the options hold a value. */
    public boolean isFixed(int kind, int category) {
        return argument(kind, category) >= 0 && fixed[argument(kind, category)];
    }

    /** Returns whether the optimiser may move a value. */
    public boolean isMovable(int kind, int category) {
        int argument = argument(kind, category);
        return argument >= 0 && lower[argument] < upper[argument];
    }

    /** Returns the arguments that the optimiser may move. */
    public List<Axis> axes() {
        List<Axis> axes = new ArrayList<>();
        for (int kind : sample.kinds()) {
            for (int r = 0; r < sample.count(kind); r++) {
                int argument = argument(kind, r);
                List<Integer> tied = IntStream.range(0, sample.count(kind))
                        .filter(s -> argument(kind, s) == argument)
                        .boxed()
                        .toList();
                if (isMovable(kind, r) && tied.get(0) == r) {
                    axes.add(new Axis(
                            tied.size() > 1 ? sample.parameter(kind, null) : sample.parameterOf(kind, r),
                            kind,
                            argument,
                            tied));
                }
            }
        }
        return List.copyOf(axes);
    }

    public ParameterValues values(double[] point) {
        ParameterValues values = new ParameterValues(sample);
        for (Term term : terms) {
            values.all[term.value] += term.factor * point[term.argument];
        }
        return values;
    }

    /** Fills the derivatives by the arguments, from the gradient and the lower triangle of the Hessian by the values. */
    void chain(double[] first, double[][] second, double[] gradient, double[][] hessian) {
        if (isIdentity) {
            System.arraycopy(first, 0, gradient, 0, size);
            for (int i = 0; i < size; i++) {
                double[] row = hessian[i];
                System.arraycopy(second[i], 0, row, 0, i + 1);
                for (int j = i + 1; j < size; j++) {
                    row[j] = second[j][i];
                }
            }
            return;
        }
        for (Term a : terms) {
            gradient[a.argument] += a.factor * first[a.value];
            double[] row = hessian[a.argument];
            for (Term b : terms) {
                row[b.argument] += a.factor * b.factor * second[Math.max(a.value, b.value)][Math.min(a.value, b.value)];
            }
        }
    }

    /** Returns the point in the box that comes closest to these values. */
    public double[] point(ParameterValues wanted) {
        ParameterValues values = wanted.copy();
        for (int r = 0; r < categories; r++) {
            if (isFixed(ParameterValues.LOCATION, r)) {
                tiltToFixedLocation(values, r);
            }
        }
        double[] point = means(values);
        Arrays.setAll(point, i -> Math.max(lower[i], Math.min(upper[i], point[i])));
        return point;
    }

    /** Returns, for each argument, the mean of the values that it stands for. */
    public double[] means(ParameterValues values) {
        double[] means = new double[size];
        int[] counts = new int[size];
        for (int value = 0; value < arguments.length; value++) {
            int i = arguments[value];
            if (i >= 0) {
                means[i] += (values.all[value] - means[i]) / ++counts[i];
            }
        }
        return means;
    }

    /** Changes the free slopes by the least that keeps the location at the covariates' means. */
    private void tiltToFixedLocation(ParameterValues values, int r) {
        double gap = values.get(ParameterValues.LOCATION, r) - lower[argument(ParameterValues.LOCATION, r)];
        double norm = 0;
        for (int c = 0; c < sample.covariates.length; c++) {
            int kind = ParameterValues.SLOPE + c;
            gap -= offset(c) * (isFixed(kind, r) ? lower[argument(kind, r)] : values.get(kind, r));
            norm += isFixed(kind, r) ? 0 : offset(c) * offset(c);
        }
        for (int c = 0; c < sample.covariates.length; c++) {
            double slope = values.get(ParameterValues.SLOPE + c, r) + gap * offset(c) / (1 + norm);
            boolean tied =
                    categories > 1 && argument(ParameterValues.SLOPE + c, 0) == argument(ParameterValues.SLOPE + c, 1);
            for (int s = tied ? 0 : r; s < (tied ? categories : r + 1); s++) {
                values.set(ParameterValues.SLOPE + c, s, slope);
            }
        }
    }

    private double offset(int covariate) {
        return sample.means[covariate] / sample.deviations[covariate];
    }

    private void bound(int kind, int category, double low, double high) {
        if (argument(kind, category) >= 0) {
            lower[argument(kind, category)] = low;
            upper[argument(kind, category)] = high;
        }
    }

    /** Such a parameter is part of the type, and no argument. */
    private static boolean isOfType(Parameter parameter) {
        return parameter.category() == null
                && ParameterKind.named(parameter.name())
                        .filter(kind -> kind.scope() == ParameterKind.Scope.TYPE)
                        .isPresent();
    }

    private double inner(int kind, double value) {
        return ParameterValues.inner(sample, type.aggregator(), kind, value);
    }

    private void fix(Parameter parameter, double value) {
        for (int kind : List.of(ParameterValues.GROUP_SHARE, ParameterValues.PERSISTENCE)) {
            for (int g = 0; g < sample.count(kind); g++) {
                if (sample.parameterOf(kind, g).equals(parameter)) {
                    double held = inner(kind, checked(parameter, kind, value));
                    bound(kind, g, held, held);
                    fixed[argument(kind, g)] = true;
                    return;
                }
            }
        }
        int kind = IntStream.range(0, sample.columns.size())
                .filter(candidate ->
                        sample.parameter(candidate, parameter.category()).equals(parameter))
                .findFirst()
                .orElseThrow(() -> new InputException("Cannot hold " + parameter + ": the fit has no such parameter."));
        hold(parameter, kind, checked(parameter, kind, value));
    }

    private double checked(Parameter parameter, int kind, double value) {
        ParameterKind.Range range = sample.schema(kind).searchRange(type);
        return InputException.requireWithin("The value of " + parameter, value, range.lower(), range.upper());
    }

    /** Holds the scale that an asset correlation stands for. */
    private void fixAssetCorrelation(Parameter parameter, double value) {
        AssetCorrelation tie = type.assetCorrelation()
                .orElseThrow(() ->
                        new InputException("Cannot hold " + parameter + ": it has no meaning under " + type + "."));
        double most = tie.ofScale(ParameterKind.SCALE.searchRange(type).upper());
        InputException.requireWithin("The value of " + parameter, value, 0, Math.floor(1000 * most) / 1000);
        hold(parameter, ParameterValues.SCALE, tie.toScale(value));
    }

    private void hold(Parameter parameter, int kind, double value) {
        double held = inner(kind, value);
        String category = parameter.category();
        if (category != null && !sample.cohorts.categories().contains(category)) {
            throw new InputException("Cannot hold " + parameter + ": the table has no category " + category
                    + ". It has " + String.join(", ", sample.cohorts.categories()) + ".");
        }
        int[] chosen = IntStream.range(0, categories)
                .filter(r -> category == null || category.equals(sample.name(r)))
                .toArray();
        if (chosen.length == 0 && kind == ParameterValues.LOCATION) {
            throw new InputException("Cannot hold " + parameter + ": in " + category
                    + " either no risk or every risk has an event, so it takes no part in the fit.");
        }
        for (int r : chosen) {
            if (argument(kind, r) >= 0) {
                bound(kind, r, held, held);
                fixed[argument(kind, r)] = true;
            }
        }
    }
}
