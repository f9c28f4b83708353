package org.maxfactor.estimation.likelihood;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.maxfactor.api.Category;
import org.maxfactor.api.Distribution;
import org.maxfactor.api.Model;
import org.maxfactor.api.ModelType;

/**
 * A value for each parameter of each category in a sample, before any is tied or held. Locations hold at the
 * covariates' means, slopes are per standard deviation, and shares are in the aggregator's coordinate.
 */
public final class ParameterValues {
    public static final int LOCATION = 0;
    public static final int SCALE = 1;
    public static final int SHARE = 2;

    /** The kind of the slope on covariate c is this plus c. */
    public static final int SLOPE = 3;

    /** All values, kind by kind. */
    public final double[] all;

    private final Sample sample;
    private final int categories;

    public ParameterValues(Sample sample) {
        this.sample = sample;
        categories = sample.categories.length;
        all = new double[(SLOPE + sample.covariates.length) * categories];
    }

    /** Returns the values of a model that has the categories of the sample's table, in order. */
    public static ParameterValues of(Sample sample, Model model) {
        ParameterValues values = new ParameterValues(sample);
        for (int r = 0; r < values.categories; r++) {
            Category category = model.categories().get(sample.categories[r]);
            double location = category.location();
            for (int c = 0; c < sample.covariates.length; c++) {
                double slope = category.slopes().getOrDefault(sample.covariateNames.get(c), 0.0);
                location += slope * sample.means[c];
                values.set(SLOPE + c, r, slope * sample.deviations[c]);
            }
            values.set(LOCATION, r, location);
            values.set(SCALE, r, category.scale());
            values.set(SHARE, r, model.type().aggregator().coordinate(category.share()));
        }
        return values;
    }

    public double get(int kind, int category) {
        return all[kind * categories + category];
    }

    public void set(int kind, int category, double value) {
        all[kind * categories + category] = value;
    }

    public ParameterValues copy() {
        ParameterValues copy = new ParameterValues(sample);
        System.arraycopy(all, 0, copy.all, 0, all.length);
        return copy;
    }

    /** Returns a category in the user's units. */
    public Category category(int r, ModelType type) {
        double location = get(LOCATION, r);
        Map<String, Double> slopes = new LinkedHashMap<>();
        for (int c = 0; c < sample.covariates.length; c++) {
            double slope = get(SLOPE + c, r) / sample.deviations[c];
            slopes.put(sample.covariateNames.get(c), slope);
            location -= slope * sample.means[c];
        }
        return new Category(
                sample.name(r), location, get(SCALE, r), type.aggregator().share(get(SHARE, r)), slopes);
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
        return new Model(type, all, sample.ranges);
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
