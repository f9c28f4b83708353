package org.maxfactor.analysis;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.maxfactor.api.Cohorts;
import org.maxfactor.api.Diagnostic;
import org.maxfactor.api.InputException;
import org.maxfactor.api.Model;
import org.maxfactor.api.Portfolio;
import org.maxfactor.api.PosteriorDraws;
import org.maxfactor.api.Remedy;
import org.maxfactor.estimation.Bootstrap;
import org.maxfactor.estimation.Fit;
import org.maxfactor.estimation.spi.ReplicateStore;
import org.maxfactor.risk.BaselCapital;
import org.maxfactor.risk.HorizonLoss;
import org.maxfactor.risk.LossDistribution;
import org.maxfactor.risk.LossForecast;
import org.maxfactor.risk.LossSimulation;
import org.maxfactor.risk.PredictiveLoss;
import org.maxfactor.risk.PredictiveOptions;
import org.maxfactor.risk.Scenario;

/** Computes a portfolio's loss under each model in each scenario. */
final class LossComparison {
    private static final String PREDICTIVE = "predictive";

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
        Replicates.requireForCheckpoint(request.checkpoint, request.replicates);
        if (request.replicates > 0 && request.simulations > 0) {
            throw unused(Remedy.Setting.METHOD, " gives no bootstrap. Leave one of the two out.");
        }
    }

    LossResult ofGiven(List<Named<Estimated>> sources) {
        if (request.replicates > 0) {
            throw new InputException("A bootstrap refits the model, so it needs the cohorts in place of the model.");
        }
        requireKnown(Named.some("model", sources).stream()
                .flatMap(source -> source.value().plugIn().covariates().stream())
                .toList());

        List<LossCase> cases = cases(
                sources.stream()
                        .map(source -> new Named<>(source.name(), source.value().forPlugIn()))
                        .toList(),
                sources.get(0).value().draws().isEmpty());
        List<PredictiveCase> predictive = new ArrayList<>();
        int scenarios = request.scenarios.size();
        for (int m = 0; m < sources.size(); m++) {
            Optional<PosteriorDraws> draws = sources.get(m).value().draws();
            String name = sources.size() > 1 ? sources.get(m).name() + " " + PREDICTIVE : PREDICTIVE;
            if (draws.isPresent()) {
                predictive.addAll(
                        predictive(name, draws.get(), cases.subList(m * scenarios, (m + 1) * scenarios), m == 0));
            }
        }
        return new LossResult(portfolio, cases, predictive, Optional.empty(), List.copyOf(sources), request.seed);
    }

    LossResult ofFitted(Cohorts cohorts, Fitting fitting) {
        requireKnown(fitting.options().covariates());
        ReplicateStore store = Inputs.store(
                request.checkpoint,
                request.seed,
                bench.engine().providers(),
                cohorts,
                fitting,
                () -> List.of(
                        request.replicates,
                        portfolio,
                        request.levels,
                        request.scenarios.stream()
                                .map(one -> Inputs.of(one.value()))
                                .toList()));
        Fitted fitted = fitting.apply(bench.engine(), cohorts);
        List<Fit> refitted = request.replicates == 0
                ? List.of()
                : fitted.require(Remedy.Setting.BOOTSTRAP).fits();
        // The result gives the fits' warnings itself, so the forecasts need not repeat them.
        List<LossCase> plain = cases(
                fitted.plugIns().stream()
                        .map(model -> new Named<>(model.type().name(), Estimated.withoutWarnings(model)))
                        .toList(),
                fitted.bayes().isEmpty());
        List<LossCase> cases = refitted.isEmpty() ? plain : bootstrapped(plain, refitted, store);
        return new LossResult(
                portfolio,
                cases,
                fitted.draws()
                        .map(draws -> predictive(PREDICTIVE, draws, cases, true))
                        .orElse(List.of()),
                Optional.of(fitted),
                List.of(),
                request.seed);
    }

    private List<LossCase> cases(List<Named<Model>> models, boolean leading) {
        int scenarios = request.scenarios.size();
        List<Integer> positions =
                IntStream.range(0, models.size() * scenarios).boxed().toList();
        // A simulation, or a sample of paths, uses all threads by itself.
        return bench.map(
                "Computing the loss",
                positions,
                request.simulations > 0 || request.scenarios.get(0).value().horizon() > 1 ? 1 : bench.threads(),
                i -> compute(models.get(i / scenarios), request.scenarios.get(i % scenarios), leading && i == 0));
    }

    private LossCase compute(Named<Model> named, Named<Scenario> shared, boolean first) {
        Model model = named.value();
        Scenario scenario = shared.value().within(model);
        LossCase one = new LossCase(
                named,
                new Named<>(shared.name(), scenario),
                forecast(model, portfolio, scenario, request.simulations),
                request,
                isAllocated(first));
        if (model.groups().stream().anyMatch(group -> group.share() > 0)) {
            one = one.withGroupsApart(
                    forecast(GroupsApart.of(model), portfolio, GroupsApart.of(scenario, model), request.simulations));
        }
        if (request.basel.isPresent()) {
            BaselCapital basel = BaselCapital.of(model, portfolio, scenario, request.basel.get());
            one = one.with(
                    basel, CapitalBridge.of(basel, one, portfolio, other -> forecast(model, other, scenario, 0)));
        }
        return one;
    }

    private LossForecast forecast(Model model, Portfolio rows, Scenario scenario, int simulations) {
        if (scenario.horizon() > 1) {
            PredictiveOptions options = bench.predictive(request.seed);
            return simulations > 0
                    ? HorizonLoss.simulate(model, rows, scenario, simulations, options)
                    : HorizonLoss.of(model, rows, scenario, options);
        }
        return simulations > 0
                ? LossSimulation.of(model, rows, scenario, simulations, request.seed, bench.threads())
                : LossDistribution.of(model, rows, scenario);
    }

    private boolean isAllocated(boolean first) {
        return request.allocation == LossRequest.Allocation.ALL
                || (request.allocation == LossRequest.Allocation.FIRST && first);
    }

    /** Returns a case for each scenario, beside the plug-in cases, which are by model and then by scenario. */
    private List<PredictiveCase> predictive(
            String name, PosteriorDraws draws, List<LossCase> plugIns, boolean leading) {
        int scenarios = request.scenarios.size();
        return IntStream.range(0, scenarios)
                .mapToObj(s -> predictive(
                        name,
                        draws,
                        IntStream.range(0, plugIns.size() / scenarios)
                                .mapToObj(m -> plugIns.get(m * scenarios + s))
                                .toList(),
                        isAllocated(leading && s == 0),
                        bench.predictive(request.seed)))
                .toList();
    }

    private PredictiveCase predictive(
            String name, PosteriorDraws draws, List<LossCase> plugIns, boolean allocated, PredictiveOptions options) {
        Model model = plugIns.get(0).model().value();
        Named<Scenario> scenario = plugIns.get(0).scenario();
        PredictiveLoss loss = request.simulations > 0
                ? PredictiveLoss.simulate(draws.mixture(), portfolio, scenario.value(), request.simulations, options)
                : PredictiveLoss.of(draws.mixture(), portfolio, scenario.value(), options);
        LossCase average = new LossCase(new Named<>(name, model), scenario, loss, request, allocated);
        return new PredictiveCase(
                average,
                loss.byModel().stream()
                        .map(part -> new Weighted<>(
                                part.name(),
                                part.weight(),
                                new LossCase(
                                        new Named<>(name + ":" + part.name(), model),
                                        scenario,
                                        part.loss(),
                                        request,
                                        false)))
                        .toList(),
                plugIns,
                draws);
    }

    private List<LossCase> bootstrapped(List<LossCase> cases, List<Fit> fits, ReplicateStore store) {
        List<LossCase> widened = new ArrayList<>();
        for (Fit fit : fits) {
            Bootstrap refits = bench.engine().bootstrap(fit, request.replicates, request.seed, store);
            cases.stream()
                    .filter(one -> one.model().name().equals(fit.name()))
                    .forEach(one -> widened.add(
                            one.with(LossBootstrap.of(bench, refits, portfolio, one, request.intervalLevel, store))));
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

    private static InputException unused(Remedy.Setting setting, String reason) {
        return new InputException(Diagnostic.error("unused-setting", setting, reason));
    }
}
