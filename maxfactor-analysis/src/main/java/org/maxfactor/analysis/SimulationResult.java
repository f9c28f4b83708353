package org.maxfactor.analysis;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.maxfactor.api.Category;
import org.maxfactor.api.Cohorts;
import org.maxfactor.api.Diagnostic;
import org.maxfactor.api.InputException;
import org.maxfactor.api.Model;
import org.maxfactor.estimation.Engine;

/**
 * Tables drawn from a model.
 *
 * @param tables one for each scenario, under its name
 * @param seed the seed from which each was drawn
 * @param diagnostics what to know about the model
 */
public record SimulationResult(List<Named<Cohorts>> tables, long seed, List<Diagnostic> diagnostics) implements Result {
    /** Copies the lists. */
    public SimulationResult {
        tables = Named.some("scenario", tables);
        diagnostics = List.copyOf(diagnostics);
    }

    static SimulationResult of(
            Engine engine, Model model, Cohorts like, List<Named<Map<String, Double>>> scenarios, long seed) {
        Warnings warnings = new Warnings().add(Horizons.against(model, like)).add(model.diagnostics(Map.of()));
        List<Named<Cohorts>> tables = new ArrayList<>();
        for (Named<Map<String, Double>> scenario : scenarios) {
            Model held = held(model, scenario.value());
            for (String name : held.covariates()) {
                List<Double> values = like.covariate(name);
                warnings.add(model.extrapolations(Map.of(name, Collections.min(values))));
                warnings.add(model.extrapolations(Map.of(name, Collections.max(values))));
            }
            warnings.add(model.extrapolations(scenario.value()));
            Cohorts drawn = engine.simulate(held, like, seed);
            for (Map.Entry<String, Double> value : scenario.value().entrySet()) {
                if (!value.getKey().equals(Cohorts.TREND)) {
                    drawn = drawn.withCovariate(
                            value.getKey(), Collections.nCopies(like.periods().size(), value.getValue()));
                }
            }
            tables.add(new Named<>(scenario.name(), drawn));
        }
        return new SimulationResult(tables, seed, warnings.all());
    }

    /** Returns the model in which some covariates stand still, as part of the locations. */
    private static Model held(Model model, Map<String, Double> values) {
        for (String name : values.keySet()) {
            if (!model.covariates().contains(name)) {
                throw new InputException("A scenario gives " + name + ", but the model has no such covariate.");
            }
        }
        List<Category> categories = new ArrayList<>();
        for (Category category : model.categories()) {
            Map<String, Double> still = new LinkedHashMap<>(category.slopes());
            Map<String, Double> moving = new LinkedHashMap<>(category.slopes());
            still.keySet().retainAll(values.keySet());
            moving.keySet().removeAll(values.keySet());
            double shift = category.withSlopes(still).shift(values);
            categories.add(category.withLocation(category.location() + shift).withSlopes(moving));
        }
        return new Model(model.type(), categories, Map.of(), model.provenance(), model.persistence(), model.groups());
    }
}
