package org.maxfactor.analysis;

import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.maxfactor.api.Cohorts;
import org.maxfactor.api.Cycle;
import org.maxfactor.api.Model;
import org.maxfactor.estimation.Interval;
import org.maxfactor.risk.Prediction;
import org.maxfactor.risk.Scenario;

/**
 * What a model with persistence expects after its table.
 *
 * @param level the level of the intervals
 * @param factor the global factor in each of the next periods
 * @param after for each category, the probability of an event within 1, 2, ... periods after the table
 * @param longRun the same in the long run. Both hold any covariates at the table's last values
 */
public record Outlook(double level, List<Period> factor, List<List<Double>> after, List<List<Double>> longRun) {
    /** The number of periods ahead. */
    public static final int PERIODS = 10;

    /**
     * The global factor of one period ahead.
     *
     * @param median its median
     * @param interval its central interval
     */
    public record Period(double median, Interval interval) {}

    static Outlook of(Workbench bench, Model model, Cohorts cohorts, double level) {
        Cycle cycle = bench.engine().cycle(cohorts);
        Scenario scenario = Scenario.of(cohorts.scenarios(model.covariates())
                        .get(cohorts.periods().size() - 1))
                .withHorizon(PERIODS);
        if (model.covariates().contains(Cohorts.TREND)) {
            scenario = scenario.withPath(
                    Cohorts.TREND,
                    Collections.nCopies(PERIODS, scenario.covariates().getOrDefault(Cohorts.TREND, 0.0)));
        }
        Prediction after = Prediction.of(model, scenario.withCycle(cycle));
        Prediction longRun = Prediction.of(model, scenario);
        return new Outlook(
                level,
                IntStream.range(0, PERIODS)
                        .mapToObj(h -> new Period(
                                after.globalFactor(h, 0.5),
                                new Interval(
                                        after.globalFactor(h, (1 - level) / 2),
                                        after.globalFactor(h, (1 + level) / 2))))
                        .toList(),
                bench.map("Term structure", model.categoryNames(), after::cumulativeProbability),
                bench.map("Long-run term structure", model.categoryNames(), longRun::cumulativeProbability));
    }
}
