package org.maxfactor.estimation.likelihood;

import jakarta.inject.Inject;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.BiFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;
import org.maxfactor.api.Cohorts;
import org.maxfactor.api.CycleState;
import org.maxfactor.api.Distribution;
import org.maxfactor.api.InputException;
import org.maxfactor.api.Model;
import org.maxfactor.api.Observation;
import org.maxfactor.estimation.Interval;
import org.maxfactor.estimation.Posterior;
import org.maxfactor.estimation.chain.PeriodChain;
import org.maxfactor.estimation.parallel.Workers;
import org.maxfactor.estimation.quadrature.Accuracy;
import org.maxfactor.estimation.quadrature.DiscretePosterior;
import org.maxfactor.estimation.quadrature.PeriodIntegral;
import org.maxfactor.estimation.quadrature.floored.LatticeIntegral;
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
     * @param innovations under persistence, draws of the part of the global factor's score that is new in this period
     */
    public record Laws(int period, Optional<DiscretePosterior> global, List<CellLaw> cells, List<Double> innovations) {}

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
        Source source = source(model, table, Double.isNaN(level) ? Optional.empty() : Optional.of(Accuracy.DENSE));
        List<Posterior.Period> periods = workers.map(
                "Posteriors",
                cohorts.periods().size(),
                j -> period(model, table, source, j, cohorts.periods().get(j), level));
        return new Posterior(cohorts.categories(), level, periods);
    }

    /**
     * Returns what a reader makes of each period's posterior, which is good to about four digits and costs little.
     *
     * @param paths how many innovations each period gets, if the factor persists
     */
    public <T> List<T> roughly(Model model, Cohorts cohorts, int paths, Function<Laws, T> reader) {
        AlignedTable table = new AlignedTable(model, cohorts);
        Source source = source(model, table, Optional.of(Accuracy.ROUGH));
        UniformRandomProvider random = RandomSource.XO_SHI_RO_256_PP.create(1L);
        List<double[]> innovations = source.chain.stream()
                .flatMap(chain -> Stream.generate(() -> chain.innovations(random::nextDouble))
                        .limit(paths))
                .toList();
        return workers.map(cohorts.periods().size(), j -> {
            double[] parameters = table.parameters(j);
            List<CellLaw> laws = new ArrayList<>();
            Optional<DiscretePosterior> global =
                    source.laws.apply(j, (r, predictor, drivers) -> laws.add(new CellLaw(r, parameters[r], predictor)));
            return reader.apply(new Laws(
                    j, global, laws, innovations.stream().map(path -> path[j]).toList()));
        });
    }

    /**
     * Returns the state of each period given those before it, and last that of the period after the table.
     *
     * @param rough whether a few digits are enough
     * @param all whether more than that last state is wanted
     */
    public List<CycleState> states(Model model, Cohorts cohorts, boolean rough, boolean all) {
        AlignedTable table = new AlignedTable(model, cohorts);
        int count = cohorts.periods().size();
        if (model.persistence() == 0) {
            return Collections.nCopies(all ? count + 1 : 1, CycleState.LONG_RUN);
        }
        CellTable cells = integrator.prepare(model.type(), table.counts, table.groups);
        int[] steps = table.steps();

        PeriodChain chain = cells.chain(
                cells.accuracy(rough ? TableLikelihood.ROUGH : Integrator.STANDARD + 1), steps, workers, false);
        if (chain.run(table::parameters, model.persistence()) == Double.NEGATIVE_INFINITY) {
            int impossible = IntStream.range(0, count)
                    .filter(j -> chain.logScore(j) == Double.NEGATIVE_INFINITY)
                    .findFirst()
                    .orElseThrow();
            if (!all) {
                throw new InputException("The model gives probability 0 to the counts of "
                        + cohorts.periods().get(impossible)
                        + ", so it cannot tell where the cycle stood after that table.");
            }
            return states(model, cohorts.withMissing(impossible), rough, all);
        }
        return IntStream.rangeClosed(all ? 0 : count, count)
                .mapToObj(j -> j == 0 ? CycleState.LONG_RUN : chain.state(j - 1, j < count ? steps[j] : 1))
                .toList();
    }

    /** Gives a period's posterior, on any thread. */
    private record Source(
            BiFunction<Integer, PeriodIntegral.PosteriorListener, Optional<DiscretePosterior>> laws,
            Optional<PeriodChain> chain) {}

    /** Without an accuracy it takes that of a fit. Under persistence one impossible period leaves no posterior at all. */
    private Source source(Model model, AlignedTable table, Optional<Accuracy> wanted) {
        if (table.counts.observation() == Observation.RATE) {
            RatePosterior rates = new RatePosterior(model.type(), table);
            return new Source(rates::of, Optional.empty());
        }
        CellTable cells = integrator.prepare(model.type(), table.counts, table.groups);
        Accuracy accuracy = wanted.orElse(cells.accuracy(Integrator.STANDARD));
        if (model.persistence() > 0) {
            PeriodChain chain = cells.chain(accuracy, table.steps(), workers, false);
            return chain.run(table::parameters, model.persistence()) > Double.NEGATIVE_INFINITY
                    ? new Source((j, listener) -> chain.smoothed(j).posterior(listener), Optional.of(chain))
                    : new Source((j, listener) -> Optional.empty(), Optional.empty());
        }
        // A lattice's columns serve all periods, so there are only as many lattices as threads.
        Queue<LatticeIntegral> idle = new ConcurrentLinkedQueue<>();
        return new Source(
                (j, listener) -> {
                    double[] parameters = table.parameters(j);
                    Optional<LatticeIntegral> lattice = wanted.flatMap(
                            any -> Optional.ofNullable(idle.poll()).or(cells::posteriorLattice));
                    Optional<DiscretePosterior> global =
                            lattice.flatMap(rule -> rule.posterior(j, parameters, listener));
                    lattice.ifPresent(idle::add);
                    return global.or(() -> {
                        PeriodIntegral integral = cells.evaluator(accuracy);
                        integral.logLikelihood(j, parameters);
                        return integral.posterior(listener);
                    });
                },
                Optional.empty());
    }

    private static Posterior.Period period(
            Model model, AlignedTable table, Source source, int j, String label, double level) {
        Distribution link = model.type().link();
        List<Posterior.Cell> cells = new ArrayList<>();
        for (int r = 0; r < table.categories.size(); r++) {
            double certain = table.categories.get(r).location() < 0 ? 0 : 1;
            boolean known = table.categories.get(r).isCertain() && table.counts.exposure()[j][r] > 0;
            cells.add(
                    known
                            ? new Posterior.Cell(
                                    certain,
                                    Double.isNaN(level) ? Interval.NONE : new Interval(certain, certain),
                                    Double.NaN)
                            : MISSING);
        }
        return source.laws
                .apply(j, (r, predictor, drivers) -> {
                    Interval interval = central(predictor, link::cdf, level);
                    boolean moves = table.categories.get(r).scale() > 0;
                    cells.set(
                            r,
                            new Posterior.Cell(
                                    predictor.mean(link::cdf),
                                    interval,
                                    moves ? drivers.own() : Double.NaN,
                                    moves ? drivers.group() : Double.NaN));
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
