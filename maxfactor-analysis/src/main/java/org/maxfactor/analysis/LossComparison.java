package org.maxfactor.analysis;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.maxfactor.api.Cohorts;
import org.maxfactor.api.Diagnostic;
import org.maxfactor.api.InputException;
import org.maxfactor.api.Model;
import org.maxfactor.api.Portfolio;
import org.maxfactor.api.Provenance;
import org.maxfactor.api.Remedy;
import org.maxfactor.estimation.Bootstrap;
import org.maxfactor.estimation.Fit;
import org.maxfactor.risk.LossDistribution;
import org.maxfactor.risk.LossForecast;
import org.maxfactor.risk.LossSimulation;
import org.maxfactor.risk.Scenario;

/** Computes a portfolio's loss under each model in each scenario. */
final class LossComparison {
    private final Workbench bench;
    private final Portfolio portfolio;
    private final LossRequest request;

    LossComparison(Workbench bench, Portfolio portfolio, LossRequest request) {
        this.bench = bench;
        this.portfolio = portfolio;
        this.request = request;
        if (request.scenarios.stream().anyMatch(one -> !one.value().baseline().isEmpty()) && !portfolio.hasOwnPds()) {
            throw unused(Remedy.Setting.BASELINE, " has no use here: no row of the portfolio has its own pd.");
        }
        if (request.replicates > 0 && request.simulations > 0) {
            throw unused(Remedy.Setting.METHOD, " gives no bootstrap. Leave one of the two out.");
        }
    }

    LossResult ofGiven(List<Named<Model>> models) {
        if (request.replicates > 0) {
            throw new InputException("A bootstrap refits the model, so it needs the cohorts in place of the model.");
        }
        requireKnown(Named.some("model", models).stream()
                .flatMap(model -> model.value().covariates().stream())
                .toList());
        return new LossResult(portfolio, cases(models), List.of(), request.seed);
    }

    LossResult ofFitted(Cohorts cohorts, Fitting fitting) {
        requireKnown(fitting.options().covariates());
        List<Fit> fits = fitting.compare(bench.engine(), cohorts).fits();
        // The result gives the fits' warnings itself, so the forecasts need not repeat them.
        List<LossCase> cases = cases(fits.stream()
                .map(fit -> new Named<>(
                        fit.name(),
                        fit.model()
                                .withProvenance(new Provenance(
                                        List.of(), fit.model().provenance().periodLength()))))
                .toList());
        return new LossResult(
                portfolio, request.replicates == 0 ? cases : bootstrapped(cases, fits), fits, request.seed);
    }

    private List<LossCase> cases(List<Named<Model>> models) {
        int scenarios = request.scenarios.size();
        List<Integer> positions =
                IntStream.range(0, models.size() * scenarios).boxed().toList();
        // A simulation uses all threads by itself.
        return bench.map(
                "Computing the loss",
                positions,
                request.simulations > 0 ? 1 : bench.threads(),
                i -> compute(models.get(i / scenarios), request.scenarios.get(i % scenarios), i == 0));
    }

    private LossCase compute(Named<Model> named, Named<Scenario> shared, boolean first) {
        Model model = named.value();
        Scenario scenario = new Scenario(
                within(model, shared.value().covariates()),
                within(model, shared.value().baseline()),
                shared.value().factorQuantile());
        LossForecast forecast = request.simulations > 0
                ? LossSimulation.of(model, portfolio, scenario, request.simulations, request.seed, bench.threads())
                : LossDistribution.of(model, portfolio, scenario);
        boolean allocated = request.allocation == LossRequest.Allocation.ALL
                || (request.allocation == LossRequest.Allocation.FIRST && first);
        return new LossCase(named, new Named<>(shared.name(), scenario), forecast, request, allocated);
    }

    private List<LossCase> bootstrapped(List<LossCase> cases, List<Fit> fits) {
        List<LossCase> widened = new ArrayList<>();
        for (Fit fit : fits) {
            Bootstrap refits = bench.engine().bootstrap(fit, request.replicates, request.seed);
            cases.stream()
                    .filter(one -> one.model().name().equals(fit.name()))
                    .forEach(one -> widened.add(
                            one.with(LossBootstrap.of(bench, refits, portfolio, one, request.intervalLevel))));
        }
        return widened;
    }

    /** Refuses a value that no model would use. */
    private void requireKnown(List<String> covariates) {
        request.scenarios.stream()
                .flatMap(one -> Stream.of(one.value().covariates(), one.value().baseline()))
                .flatMap(values -> values.keySet().stream())
                .filter(name -> !covariates.contains(name))
                .findFirst()
                .ifPresent(name -> {
                    throw new InputException("A scenario gives " + name + ", but no model has that covariate.");
                });
    }

    private static Map<String, Double> within(Model model, Map<String, Double> values) {
        Map<String, Double> own = new LinkedHashMap<>(values);
        own.keySet().retainAll(model.covariates());
        return own;
    }

    private static InputException unused(Remedy.Setting setting, String reason) {
        return new InputException(Diagnostic.error("unused-setting", setting, reason));
    }
}
