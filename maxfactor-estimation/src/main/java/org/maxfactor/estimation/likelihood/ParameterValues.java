package org.maxfactor.estimation.likelihood;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.maxfactor.api.Aggregator;
import org.maxfactor.api.Category;
import org.maxfactor.api.Distribution;
import org.maxfactor.api.Group;
import org.maxfactor.api.Model;
import org.maxfactor.api.ModelType;
import org.maxfactor.api.Provenance;

/**
 * A value for each parameter of each category in a sample, before any is tied or held. Locations hold at the
 * covariates' means, slopes are per standard deviation, and shares are in the aggregator's coordinate.
 *
 * <p>The kinds are the {@linkplain Sample#columns schema's columns}, of which the integrator takes the first three. The groups' shares and the
 * persistence stand between those and the slopes.
 */
public final class ParameterValues {
    public static final int LOCATION = 0;
    public static final int SCALE = 1;
    public static final int SHARE = 2;

    /** The kind of the slope on covariate c is this plus c. */
    public static final int SLOPE = 3;

    /** The kinds that belong to no category. */
    public static final int GROUP_SHARE = -1;

    public static final int PERSISTENCE = -2;

    /** All values, kind by kind. */
    public final double[] all;

    private final Sample sample;
    private final int categories;

    public ParameterValues(Sample sample) {
        this.sample = sample;
        categories = sample.categories.length;
        all = new double[sample.index(sample.columns.size(), 0)];
    }

    /** Returns the values of a model that has the categories of the sample's table. */
    public static ParameterValues of(Sample sample, Model model) {
        ParameterValues values = new ParameterValues(sample);
        for (int r = 0; r < values.categories; r++) {
            Category category = model.categories().get(model.indexOf(sample.name(r)));
            for (int kind = 0; kind < sample.columns.size(); kind++) {
                double value = sample.columns.get(kind).getOrZero(category);
                values.set(kind, r, inner(sample, model.type().aggregator(), kind, value));
            }
            double location = category.location();
            for (int c = 0; c < sample.covariates.length; c++) {
                location += category.slopes().getOrDefault(sample.covariateNames.get(c), 0.0) * sample.means[c];
            }
            values.set(LOCATION, r, location);
        }
        for (int g = 0; g < sample.groups.size(); g++) {
            String name = sample.groups.get(g).name();
            double share = model.groups().stream()
                    .filter(group -> group.name().equals(name))
                    .mapToDouble(Group::share)
                    .sum();
            values.set(GROUP_SHARE, g, model.type().aggregator().coordinate(share));
        }
        if (sample.persists) {
            values.set(PERSISTENCE, 0, model.persistence());
        }
        return values;
    }

    /** Turns a value from the user's units into these, but leaves a location where the covariates are 0. */
    static double inner(Sample sample, Aggregator aggregator, int kind, double value) {
        return kind >= SLOPE
                ? value * sample.deviations[kind - SLOPE]
                : isShare(kind) ? aggregator.coordinate(value) : value;
    }

    /** Returns whether a kind is the share of a category or of a group. */
    public static boolean isShare(int kind) {
        return kind == SHARE || kind == GROUP_SHARE;
    }

    public double persistence() {
        return sample.persists ? get(PERSISTENCE, 0) : 0;
    }

    private double outer(Aggregator aggregator, int kind, double value) {
        return kind >= SLOPE
                ? value / sample.deviations[kind - SLOPE]
                : kind == SHARE ? aggregator.share(value) : value;
    }

    public double get(int kind, int category) {
        return all[sample.index(kind, category)];
    }

    public void set(int kind, int category, double value) {
        all[sample.index(kind, category)] = value;
    }

    public ParameterValues copy() {
        ParameterValues copy = new ParameterValues(sample);
        System.arraycopy(all, 0, copy.all, 0, all.length);
        return copy;
    }

    /** Returns the integrator's parameters for one of the sample's periods, whose covariates move the locations. Nobody may change them. */
    public double[] inPeriod(int period) {
        if (sample.covariates.length == 0) {
            return all;
        }
        double[] parameters = Arrays.copyOf(all, sample.index(PERSISTENCE, 0));
        for (int c = 0; c < sample.covariates.length; c++) {
            for (int r = 0; r < categories; r++) {
                parameters[r] += get(SLOPE + c, r) * sample.covariates[c][period];
            }
        }
        return parameters;
    }

    /** Returns a category in the user's units. */
    public Category category(int r, ModelType type) {
        Category category = Category.of(sample.name(r), 0, 0, 0);
        for (int kind = 0; kind < sample.columns.size(); kind++) {
            category = sample.columns.get(kind).with(category, outer(type.aggregator(), kind, get(kind, r)));
        }
        double location = category.location();
        for (int c = 0; c < sample.covariates.length; c++) {
            location -= sample.columns.get(SLOPE + c).get(category) * sample.means[c];
        }
        return category.withLocation(location);
    }

    /** Returns the model, in which the table's other categories have probability 0 or 1. */
    public Model model(ModelType type) {
        List<Category> all = new ArrayList<>();
        int next = 0;
        for (int r = 0; r < sample.totalEvents.length; r++) {
            if (next < categories && sample.categories[next] == r) {
                all.add(category(next++, type));
            } else {
                double location = sample.totalEvents[r] == 0 ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
                all.add(Category.of(sample.cohorts.categories().get(r), location, 0, 0));
            }
        }
        List<Group> groups = IntStream.range(0, sample.groups.size())
                .mapToObj(g -> sample.groups.get(g).withShare(type.aggregator().share(get(GROUP_SHARE, g))))
                .toList();
        return new Model(type, all, sample.ranges, Provenance.none(), persistence(), groups);
    }

    /** Returns values under another shape that give the same probabilities at a good and at a bad factor. */
    public ParameterValues translated(ModelType from, ModelType to) {
        ParameterValues result = copy();
        double[] levels = {0.2, 0.8};
        double good = to.family().quantile(levels[0]);
        double bad = to.family().quantile(levels[1]);
        for (int r = 0; r < categories; r++) {
            double[] predictors = new double[2];
            for (int i = 0; i < 2; i++) {
                double predictor =
                        get(LOCATION, r) + get(SCALE, r) * from.family().quantile(levels[i]);
                predictors[i] = samePlace(predictor, from.link(), to.link());
            }
            double scale = (predictors[1] - predictors[0]) / (bad - good);
            double stretch = Math.exp(from.link().logDensity(get(LOCATION, r))
                    - to.link().logDensity(samePlace(get(LOCATION, r), from.link(), to.link())));
            if (Double.isFinite(scale) && Double.isFinite(stretch)) {
                result.set(LOCATION, r, predictors[0] - scale * good);
                result.set(SCALE, r, scale);
                for (int c = 0; c < sample.covariates.length; c++) {
                    result.set(SLOPE + c, r, get(SLOPE + c, r) * stretch);
                }
            }
        }
        return result;
    }

    private static double samePlace(double predictor, Distribution from, Distribution to) {
        return to.inverseLogCdf(from.logCdf(predictor));
    }
}
