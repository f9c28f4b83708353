package org.maxfactor.estimation.likelihood;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.maxfactor.api.Category;
import org.maxfactor.api.Cohorts;
import org.maxfactor.api.Group;
import org.maxfactor.api.Model;
import org.maxfactor.api.Periods;

/** A model set against a table, in the arrays that an integrator takes. */
public final class AlignedTable {
    final Counts counts;

    /** The positions in the table of each of the model's groups. */
    final int[][] groups;

    /** The model's categories, in the table's order. */
    public final List<Category> categories;

    private final List<Map<String, Double>> scenarios;

    private final Model model;
    private final List<String> labels;

    public AlignedTable(Model model, Cohorts cohorts) {
        this.model = model;
        categories = cohorts.categories().stream()
                .map(name -> model.categories().get(model.indexOf(name)))
                .toList();
        scenarios = cohorts.scenarios(model.covariates());
        counts = Counts.of(cohorts);
        labels = cohorts.periods();
        groups = positions(model.groups(), cohorts.categories());
        if (model.persistence() > 0) {
            Sample.requireSizesForPersistence(cohorts);
        }
    }

    /** Returns the positions of each group's categories, as far as they are among these. */
    static int[][] positions(List<Group> groups, List<String> categories) {
        return groups.stream()
                .map(group -> IntStream.range(0, categories.size())
                        .filter(r -> group.categories().contains(categories.get(r)))
                        .toArray())
                .toArray(int[][]::new);
    }

    /** Returns how many of the model's periods each of the table's lies after the one before. */
    public int[] steps() {
        return Periods.steps(labels, model.provenance().periodLength()).stream()
                .mapToInt(step -> step)
                .toArray();
    }

    /** Returns a period's locations, which its covariates have moved, then the scales, and the coordinates of their shares and of the groups'. */
    public double[] parameters(int period) {
        return parameters(model, categories, scenarios.get(period));
    }

    static double[] parameters(Model model, List<Category> categories, Map<String, Double> scenario) {
        int count = categories.size();
        double[] parameters = new double[3 * count + model.groups().size()];
        for (int g = 0; g < model.groups().size(); g++) {
            parameters[3 * count + g] =
                    model.type().aggregator().coordinate(model.groups().get(g).share());
        }
        for (int r = 0; r < count; r++) {
            Category category = categories.get(r);
            parameters[r] = category.location() + category.shift(scenario);
            parameters[count + r] = category.scale();
            parameters[2 * count + r] = model.type().aggregator().coordinate(category.share());
        }
        return parameters;
    }
}
