package org.maxfactor.estimation.likelihood;

import jakarta.inject.Inject;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import org.maxfactor.api.Cohorts;
import org.maxfactor.api.Distribution;
import org.maxfactor.api.Model;
import org.maxfactor.estimation.Interval;
import org.maxfactor.estimation.Posterior;
import org.maxfactor.estimation.likelihood.AdaptiveIntegrator.CellTable;
import org.maxfactor.estimation.parallel.Workers;
import org.maxfactor.estimation.quadrature.Accuracy;
import org.maxfactor.estimation.quadrature.DiscretePosterior;
import org.maxfactor.estimation.quadrature.PeriodIntegral;
import org.maxfactor.estimation.spi.Integrator;

/** Reads the factors' posterior off the nodes of each period's likelihood. */
public final class FactorPosteriors {

    private static final Posterior.Cell MISSING = new Posterior.Cell(Double.NaN, Interval.NONE, Double.NaN);

    /**
     * One period's posterior.
     *
     * @param period its position in the table
     * @param global the global factor's law; empty if the counts are impossible
     * @param cells one for each category with an observed cell and a finite location
     */
    public record Laws(int period, Optional<DiscretePosterior> global, List<CellLaw> cells) {}

    /**
     * One cell's posterior.
     *
     * @param category its position in the table
     * @param location the category's location in this period
     * @param predictor the predictor's law
     */
    public record CellLaw(int category, double location, DiscretePosterior predictor) {}

    private final AdaptiveIntegrator integrator;
    private final Workers workers;

    @Inject
    FactorPosteriors(AdaptiveIntegrator integrator, Workers workers) {
        this.integrator = integrator;
        this.workers = workers;
    }

    /** Returns every period's posterior, with central intervals at a level; at the level NaN, without them. */
    public Posterior describe(Model model, Cohorts cohorts, double level) {
        AlignedTable table = new AlignedTable(model, cohorts);
        CellTable cells = integrator.prepare(model.type(), table.exposed, table.events);
        List<Posterior.Period> periods = workers.map(
                "Posteriors",
                table.exposed.length,
                j -> period(
                        model,
                        table,
                        Double.isNaN(level) ? cells.evaluator(Integrator.STANDARD) : cells.evaluator(Accuracy.DENSE),
                        j,
                        cohorts.periods().get(j),
                        level));
        return new Posterior(cohorts.categories(), level, periods);
    }

    /** Returns what a reader makes of each period's posterior, which is good to about four digits and costs little. */
    public <T> List<T> roughly(Model model, Cohorts cohorts, Function<Laws, T> reader) {
        AlignedTable table = new AlignedTable(model, cohorts);
        CellTable cells = integrator.prepare(model.type(), table.exposed, table.events);
        return workers.map(table.exposed.length, j -> {
            double[] parameters = table.parameters(j);
            List<CellLaw> laws = new ArrayList<>();
            Optional<DiscretePosterior> global = cells.evaluator(Accuracy.ROUGH)
                    .posterior(
                            j, parameters, (r, predictor, won) -> laws.add(new CellLaw(r, parameters[r], predictor)));
            return reader.apply(new Laws(j, global, laws));
        });
    }

    private static Posterior.Period period(
            Model model, AlignedTable table, PeriodIntegral integral, int j, String label, double level) {
        Distribution link = model.type().link();
        List<Posterior.Cell> cells = new ArrayList<>();
        for (int r = 0; r < table.categories.size(); r++) {
            double certain = table.categories.get(r).location() < 0 ? 0 : 1;
            boolean known = table.categories.get(r).isCertain() && table.exposed[j][r] > 0;
            cells.add(
                    known
                            ? new Posterior.Cell(
                                    certain,
                                    Double.isNaN(level) ? Interval.NONE : new Interval(certain, certain),
                                    Double.NaN)
                            : MISSING);
        }
        return integral.posterior(j, table.parameters(j), (r, predictor, won) -> {
                    Interval interval = central(predictor, link::cdf, level);
                    boolean moves = table.categories.get(r).scale() > 0;
                    cells.set(r, new Posterior.Cell(predictor.mean(link::cdf), interval, moves ? won : Double.NaN));
                })
                .map(global -> new Posterior.Period(
                        label,
                        global.mean(x -> x),
                        central(global, x -> x, level),
                        global.mean(model.type().family()::cdf),
                        cells))
                .orElseGet(() -> new Posterior.Period(label, Double.NaN, Interval.NONE, Double.NaN, cells));
    }

    private static Interval central(DiscretePosterior law, DoubleUnaryOperator rising, double level) {
        return Double.isNaN(level)
                ? Interval.NONE
                : new Interval(
                        rising.applyAsDouble(law.quantile((1 - level) / 2)),
                        rising.applyAsDouble(law.quantile((1 + level) / 2)));
    }
}
