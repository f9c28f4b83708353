package org.maxfactor.estimation.likelihood;

import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.maxfactor.estimation.Progress;
import org.maxfactor.estimation.chain.PeriodChain;
import org.maxfactor.estimation.parallel.Workers;
import org.maxfactor.estimation.spi.Evaluation;
import org.maxfactor.estimation.spi.Integrator;

/** A sample's log-likelihood as a function of the optimiser's arguments, at one refinement. For one caller at a time. */
public final class TableLikelihood {
    /** The refinement that stands for the {@linkplain Integrator.Table#roughEvaluator rough rule}. */
    public static final int ROUGH = -1;

    /** A large table is cut into parts by its size alone, so that the sums do not depend on the number of threads. */
    private static final int CELLS_IN_A_PART = 45;

    private static final int MAX_PARTS = 16;

    private final ParameterMap map;
    private final Sample sample;
    private final Workers workers;
    private final Progress.Task progress;
    private final List<Part> parts;
    private final Supplier<Integrator.Evaluator> factory;

    /** The evaluators that no part is using. One holds megabytes for a wide table, so there are only as many as threads. */
    private final Queue<Integrator.Evaluator> idle = new ConcurrentLinkedQueue<>();

    private final Optional<PeriodChain> chain;

    public TableLikelihood(
            ParameterMap map, Integrator.Table table, int refinement, Workers workers, Progress.Task progress) {
        this.map = map;
        this.workers = workers;
        this.progress = progress;
        sample = map.sample;
        factory = () -> refinement == ROUGH ? table.roughEvaluator() : table.evaluator(refinement);
        chain = Optional.of(table)
                .filter(any -> sample.isChained())
                .map(AdaptiveIntegrator::forChain)
                .map(cells -> cells.chain(cells.accuracy(refinement), sample.steps, workers, true));
        // Each part sums a Hessian of its own, so a wide table has fewer.
        int most = Math.max(2, Math.min(MAX_PARTS, 4 * sample.periods.length / sample.categories.length));
        int count = chain.isPresent() ? 1 : Math.max(1, Math.min(most, sample.cells() / CELLS_IN_A_PART));
        parts = IntStream.range(0, count)
                .mapToObj(first -> new Part(first, count))
                .toList();
    }

    public Evaluation at(double[] point) {
        ParameterValues values = map.values(point);
        double[] gradient = new double[map.size];
        double[][] hessian = new double[map.size][map.size];
        Part total = workers.map(parts.size(), i -> parts.get(i).evaluate(values)).stream()
                .reduce(Part::add)
                .orElseThrow();
        map.chain(total.sums.gradient(), total.sums.hessian(), gradient, hessian);
        double value = total.value;
        progress.step();
        double check = value;
        for (int i = 0; i < gradient.length; i++) {
            check += gradient[i] + hessian[i][i];
        }
        return new Evaluation(point, Double.isFinite(check) ? value : Double.NEGATIVE_INFINITY, gradient, hessian);
    }

    /** Returns the value alone, which is cheaper. */
    public double value(double[] point) {
        ParameterValues values = map.values(point);
        if (chain.isPresent()) {
            return chain.get().run(values::inPeriod, values.persistence());
        }
        Integrator.Evaluator evaluator = borrow();
        double sum = 0;
        for (int j = 0; j < sample.periods.length && sum > Double.NEGATIVE_INFINITY; j++) {
            sum += evaluator.logLikelihood(j, values.inPeriod(j));
        }
        idle.add(evaluator);
        return sum;
    }

    private Integrator.Evaluator borrow() {
        Integrator.Evaluator evaluator = idle.poll();
        return evaluator != null ? evaluator : factory.get();
    }

    /** Sums some of the periods; all of them if they are a chain. */
    private final class Part {
        double value;
        final ScoreSums sums = new ScoreSums(sample);

        private final int first;
        private final int stride;

        Part(int first, int stride) {
            this.first = first;
            this.stride = stride;
        }

        Part evaluate(ParameterValues values) {
            value = 0;
            sums.clear();
            if (chain.isPresent()) {
                value = chain.get().run(values::inPeriod, values.persistence());
                if (Double.isFinite(value)) {
                    chain.get().differentiate(sums);
                }
                return this;
            }
            Integrator.Evaluator evaluator = borrow();
            for (int j = first; j < sample.periods.length && value > Double.NEGATIVE_INFINITY; j += stride) {
                int period = j;
                value += sums.add(
                        j,
                        (gradient, hessian) ->
                                evaluator.logLikelihood(period, values.inPeriod(period), gradient, hessian));
            }
            idle.add(evaluator);
            return this;
        }

        Part add(Part other) {
            value += other.value;
            sums.add(other.sums.gradient(), other.sums.hessian());
            return this;
        }
    }
}
