package org.maxfactor.analysis;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.maxfactor.api.Diagnostic;
import org.maxfactor.api.Model;
import org.maxfactor.risk.BaselCapital;
import org.maxfactor.risk.BaselRule;
import org.maxfactor.risk.Contributions;
import org.maxfactor.risk.HorizonLoss;
import org.maxfactor.risk.LossDistribution;
import org.maxfactor.risk.LossForecast;
import org.maxfactor.risk.LossSimulation;
import org.maxfactor.risk.PredictiveLoss;
import org.maxfactor.risk.Scenario;
import org.maxfactor.risk.TailRisk;

/** The loss in one scenario, under one model or, if it is predictive, under the draws of a posterior. */
public final class LossCase {
    private final Named<Model> model;
    private final Named<Scenario> scenario;
    private final LossForecast forecast;
    private final LossRequest request;
    private final List<TailRisk> tails;
    private final Optional<Contributions> contributions;
    private final Optional<LossBootstrap> bootstrap;
    private final List<TailRisk> groupsApart;
    private final Optional<Basel> basel;

    /** Basel's capital, and the bridge from it to this case's. */
    record Basel(BaselCapital capital, CapitalBridge bridge) {}

    /**
     * A figure at an amount that was asked for.
     *
     * @param amount the loss or the retention
     * @param value the figure
     * @param error its standard error or numerical error; NaN if it has none
     */
    public record Query(double amount, double value, double error) {}

    /**
     * What the groups add to the tail at one level.
     *
     * @param valueAtRisk what they add to the value at risk
     * @param expectedShortfall what they add to the expected shortfall
     * @param valueAtRiskError the error of the first, from those of both runs as if they were independent
     * @param expectedShortfallError the same of the second
     */
    public record DueToGroups(
            double valueAtRisk, double expectedShortfall, double valueAtRiskError, double expectedShortfallError) {}

    LossCase(
            Named<Model> model,
            Named<Scenario> scenario,
            LossForecast forecast,
            LossRequest request,
            boolean allocated) {
        this.model = model;
        this.scenario = scenario;
        this.forecast = forecast;
        this.request = request;
        tails = request.levels.stream().map(forecast::tail).toList();
        contributions = allocated ? allocate() : Optional.empty();
        bootstrap = Optional.empty();
        groupsApart = List.of();
        basel = Optional.empty();
    }

    private LossCase(
            LossCase plain, Optional<LossBootstrap> bootstrap, List<TailRisk> groupsApart, Optional<Basel> basel) {
        this.basel = basel;
        this.groupsApart = groupsApart;
        model = plain.model;
        scenario = plain.scenario;
        forecast = plain.forecast;
        request = plain.request;
        tails = plain.tails;
        contributions = plain.contributions;
        this.bootstrap = bootstrap;
    }

    LossCase with(LossBootstrap bootstrap) {
        return new LossCase(this, Optional.of(bootstrap), groupsApart, basel);
    }

    LossCase withGroupsApart(LossForecast apart) {
        return new LossCase(
                this, bootstrap, request.levels.stream().map(apart::tail).toList(), basel);
    }

    LossCase with(BaselCapital capital, CapitalBridge bridge) {
        return new LossCase(this, bootstrap, groupsApart, Optional.of(new Basel(capital, bridge)));
    }

    /** Returns Basel's capital at this model's pds, if that was asked for and the case is a plug-in one. */
    public Optional<BaselCapital> basel() {
        return basel.map(Basel::capital);
    }

    Optional<CapitalBridge> bridge() {
        return basel.map(Basel::bridge);
    }

    /**
     * Returns the measures at each level if each category had its own copy of its group's factor. What the {@link #tails}
     * have more is what the groups add. There are none if no group has a factor, or the case is predictive.
     */
    public List<TailRisk> groupsApart() {
        return groupsApart;
    }

    /** Returns, for each of the {@link #groupsApart}, how much more the {@link #tails} have. */
    public List<DueToGroups> dueToGroups() {
        return IntStream.range(0, groupsApart.size())
                .mapToObj(k -> {
                    TailRisk tail = tails.get(k);
                    TailRisk apart = groupsApart.get(k);
                    return new DueToGroups(
                            tail.valueAtRisk() - apart.valueAtRisk(),
                            tail.expectedShortfall() - apart.expectedShortfall(),
                            Math.hypot(tail.valueAtRiskError(), apart.valueAtRiskError()),
                            Math.hypot(tail.expectedShortfallError(), apart.expectedShortfallError()));
                })
                .toList();
    }

    /** Returns the model. That of a predictive case is the plug-in model beside it, under the case's own name. */
    public Named<Model> model() {
        return model;
    }

    /** Returns the scenario, with the covariates that this model has. */
    public Named<Scenario> scenario() {
        return scenario;
    }

    /** Returns what tells this case from the others: the model's name, and the scenario's if it has one. */
    public String name() {
        return model.name() + (scenario.name().isEmpty() ? "" : ", " + scenario.name());
    }

    /** Returns the covariates' values at which a row's own pd holds. */
    public Map<String, Double> baseline() {
        Map<String, Double> values = new LinkedHashMap<>(model.value().baseline());
        values.putAll(scenario.value().baseline());
        return values;
    }

    /** Returns the whole distribution, by either method. */
    public LossForecast forecast() {
        return forecast;
    }

    /** Returns whether the forecast allows for not knowing the parameters. */
    public boolean isPredictive() {
        return forecast instanceof PredictiveLoss;
    }

    /** Returns whether the tail figures have a Monte Carlo error. */
    public boolean isSampled() {
        return !(forecast instanceof LossDistribution);
    }

    /** Returns the number of periods that were simulated; 0 if the loss was computed. */
    public int simulations() {
        return forecast instanceof LossSimulation simulated
                ? simulated.periods()
                : forecast instanceof PredictiveLoss mixed
                        ? mixed.periods()
                        : forecast instanceof HorizonLoss paths ? paths.simulations() : 0;
    }

    /** Returns the position of the highest level among the {@link #tails}. */
    public int highest() {
        return request.levels.indexOf(Collections.max(request.levels));
    }

    /** Returns whether the distribution was computed with no loss rounded. */
    public boolean isExact() {
        return forecast instanceof LossDistribution computed && computed.isExact();
    }

    /** Returns the measures at each level, in the order in which they were asked for. */
    public List<TailRisk> tails() {
        return tails;
    }

    /** Returns the probability of a loss above each threshold. */
    public List<Query> exceedances() {
        return request.thresholds.stream()
                .map(x -> new Query(x, forecast.exceedance(x), forecast.exceedanceError(x)))
                .toList();
    }

    /** Returns the mean of the loss above each retention. */
    public List<Query> stopLosses() {
        return request.retentions.stream()
                .map(x -> new Query(x, forecast.stopLoss(x), forecast.stopLossError(x)))
                .toList();
    }

    /** Returns who bears the risk at the highest level, if that was asked for. */
    public Optional<Contributions> contributions() {
        return contributions;
    }

    /** Computes the contributions at the highest level, whether or not they were asked for. A simulation has none. */
    public Optional<Contributions> allocate() {
        double level = Collections.max(request.levels);
        if (forecast instanceof PredictiveLoss mixed && mixed.periods() == 0) {
            return Optional.of(mixed.contributions(level));
        }
        if (forecast instanceof HorizonLoss paths && paths.simulations() == 0) {
            return Optional.of(paths.contributions(level));
        }
        return forecast instanceof LossDistribution computed
                ? Optional.of(computed.contributions(level))
                : Optional.empty();
    }

    /** Returns the bootstrap's intervals, if they were asked for. */
    public Optional<LossBootstrap> bootstrap() {
        return bootstrap;
    }

    /** Returns what to know about the forecast as a whole. */
    public List<Diagnostic> remarks() {
        return Stream.concat(Horizons.start(model.value(), scenario.value()).stream(), forecast.diagnostics().stream())
                .toList();
    }

    /** Returns what to know about this case's figures. */
    public List<Diagnostic> diagnostics() {
        List<Diagnostic> all = new ArrayList<>(remarks());
        tails.forEach(tail -> all.addAll(tail.diagnostics()));
        if (forecast instanceof LossDistribution computed) {
            request.thresholds.forEach(x -> all.addAll(computed.exceedanceDiagnostics(x)));
        }
        contributions.ifPresent(parts -> all.addAll(parts.diagnostics()));
        basel().ifPresent(capital -> {
            capital.diagnostics().stream()
                    .filter(found -> found.severity() == Diagnostic.Severity.WARNING)
                    .forEach(all::add);
            // The bridge ends at Basel's level, whichever were asked for.
            if (!request.levels.contains(BaselRule.LEVEL)) {
                all.addAll(forecast.tail(BaselRule.LEVEL).diagnostics());
            }
        });
        bootstrap.ifPresent(found -> all.addAll(found.diagnostics()));
        return all;
    }
}
