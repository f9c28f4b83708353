package org.maxfactor.estimation.likelihood;

import java.util.List;
import java.util.Map;
import org.maxfactor.api.Category;
import org.maxfactor.api.Cohorts;
import org.maxfactor.api.Model;

/** A model set against a table, in the arrays that an integrator takes. */
public final class AlignedTable {
    final long[][] exposed;
    final long[][] events;

    /** The model's categories, in the table's order. */
    public final List<Category> categories;

    private final List<Map<String, Double>> scenarios;

    private final Model model;

    public AlignedTable(Model model, Cohorts cohorts) {
        this.model = model;
        categories = cohorts.categories().stream()
                .map(name -> model.categories().get(model.indexOf(name)))
                .toList();
        scenarios = cohorts.scenarios(model.covariates());
        exposed = new long[cohorts.periods().size()][categories.size()];
        events = new long[exposed.length][categories.size()];
        for (int j = 0; j < exposed.length; j++) {
            for (int r = 0; r < categories.size(); r++) {
                exposed[j][r] = cohorts.exposed(j, r);
                events[j][r] = cohorts.events(j, r);
            }
        }
    }

    /** Returns a period's locations, which its covariates have moved, then the scales and the shares' coordinates. */
    public double[] parameters(int period) {
        return parameters(model, categories, scenarios.get(period));
    }

    static double[] parameters(Model model, List<Category> categories, Map<String, Double> scenario) {
        int count = categories.size();
        double[] parameters = new double[3 * count];
        for (int r = 0; r < count; r++) {
            Category category = categories.get(r);
            parameters[r] = category.location() + category.shift(scenario);
            parameters[count + r] = category.scale();
            parameters[2 * count + r] = model.type().aggregator().coordinate(category.share());
        }
        return parameters;
    }
}
