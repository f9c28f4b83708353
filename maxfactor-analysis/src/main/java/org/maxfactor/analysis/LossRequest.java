package org.maxfactor.analysis;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.maxfactor.api.InputException;
import org.maxfactor.risk.BaselRule;
import org.maxfactor.risk.LossSimulation;
import org.maxfactor.risk.Scenario;

/** What to find out about a portfolio's loss. Immutable. */
public final class LossRequest {
    /** Under which of the cases the contributions are computed. */
    public enum Allocation {
        /** None, which is fastest. */
        NONE,
        /** The first model in the first scenario: its predictive case, if it has draws. */
        FIRST,
        /** Every model in every scenario. */
        ALL
    }

    List<Named<Scenario>> scenarios = Named.alone(Scenario.none());
    List<Double> levels = List.of(0.99, 0.999);
    List<Double> thresholds = List.of();
    List<Double> retentions = List.of();
    Allocation allocation = Allocation.FIRST;
    int simulations;
    int replicates;
    double intervalLevel = 0.9;
    long seed = 1;
    Optional<Path> checkpoint = Optional.empty();
    Optional<BaselRule> basel = Optional.empty();

    private LossRequest() {}

    /** Returns the request for the computed tails at 99% and 99.9%, with the first case's contributions. */
    public static LossRequest defaults() {
        return new LossRequest();
    }

    /** Sets the scenarios that stand side by side. A model takes from each the covariates that it has. One that starts from a cycle gets its long-run twin too. */
    public LossRequest withScenarios(List<Named<Scenario>> scenarios) {
        return with(copy -> copy.scenarios = Named.withLongRun(scenarios));
    }

    /** Sets the levels of value at risk and shortfall. Contributions are those at the highest. */
    public LossRequest withLevels(List<Double> levels) {
        levels.forEach(level -> InputException.requireLevel("A level", level));
        return with(copy -> copy.levels = Named.some("level", levels));
    }

    /** Asks for the probability of a loss above each of these. */
    public LossRequest withExceedances(List<Double> thresholds) {
        return with(copy -> copy.thresholds = List.copyOf(thresholds));
    }

    /** Asks for the mean of the loss above each of these retentions. */
    public LossRequest withStopLosses(List<Double> retentions) {
        return with(copy -> copy.retentions = List.copyOf(retentions));
    }

    /** Says under which cases the contributions are computed. A simulation has none. */
    public LossRequest withContributions(Allocation allocation) {
        return with(copy -> copy.allocation = allocation);
    }

    /** Asks for plain Monte Carlo over this many periods, as a check; at 0 the loss is computed. */
    public LossRequest withSimulation(int periods) {
        InputException.requireWithin("The number of simulated periods", periods, 0, LossSimulation.MAX_PERIODS);
        return with(copy -> copy.simulations = periods);
    }

    /** Asks for intervals at a level such as 0.9, from refits to this many simulated tables; at 0 for none. */
    public LossRequest withBootstrap(int replicates, double level) {
        return with(copy -> {
            copy.replicates = Replicates.checked(replicates);
            copy.intervalLevel = InputException.requireLevel("The level of the intervals", level);
        });
    }

    /** Keeps the bootstrap's finished refits and losses in a folder, from which the same question resumes. Another is refused there. */
    public LossRequest withCheckpoint(Path folder) {
        return with(copy -> copy.checkpoint = Optional.of(folder));
    }

    /** Asks for Basel's capital beside each case's, and for the bridge between them. */
    public LossRequest withBasel(BaselRule rule) {
        return with(copy -> copy.basel = Optional.of(rule));
    }

    /** Sets the seed of a simulation, a bootstrap or a predictive loss; 1 by default. */
    public LossRequest withSeed(long seed) {
        return with(copy -> copy.seed = seed);
    }

    private LossRequest with(Consumer<LossRequest> change) {
        LossRequest copy = new LossRequest();
        copy.scenarios = scenarios;
        copy.levels = levels;
        copy.thresholds = thresholds;
        copy.retentions = retentions;
        copy.allocation = allocation;
        copy.simulations = simulations;
        copy.replicates = replicates;
        copy.intervalLevel = intervalLevel;
        copy.seed = seed;
        copy.checkpoint = checkpoint;
        copy.basel = basel;
        change.accept(copy);
        return copy;
    }
}
