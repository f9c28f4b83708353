package org.maxfactor.estimation.search;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import org.maxfactor.api.ConditionalLaw;
import org.maxfactor.api.Model;
import org.maxfactor.api.ModelType;
import org.maxfactor.estimation.FitOptions;
import org.maxfactor.estimation.Parameter;
import org.maxfactor.estimation.Progress;
import org.maxfactor.estimation.likelihood.AdaptiveIntegrator;
import org.maxfactor.estimation.likelihood.CellTable;
import org.maxfactor.estimation.likelihood.Counts;
import org.maxfactor.estimation.likelihood.ParameterMap;
import org.maxfactor.estimation.likelihood.ParameterValues;
import org.maxfactor.estimation.likelihood.Sample;
import org.maxfactor.estimation.likelihood.TableLikelihood;
import org.maxfactor.estimation.parallel.Workers;
import org.maxfactor.estimation.spi.Evaluation;
import org.maxfactor.estimation.spi.Integrator;
import org.maxfactor.estimation.spi.Optimizer;

/** One likelihood to maximise: a sample, a model type at one shape, and options. For one caller at a time. */
public final class Problem {
    /** The quadrature's noise in one cell, with the coarse rule and with the others. The cells' noises add as squares. */
    private static final double SEARCH_NOISE = 5e-5;

    private static final double STANDARD_NOISE = 2e-9;

    /** The rounding error of log h for each event, up to the count from which a cell takes care to cancel it. */
    private static final double ROUNDING_PER_EVENT = 2e-14;

    private static final double CAREFUL_COUNT = 1e6;

    /** The rise at which a climb stops: enough to rank the peaks, and enough for five digits of a standard error. */
    private static final double SEARCH_TOLERANCE = 5e-4;

    private static final double FINAL_TOLERANCE = 1e-11;

    /** The first stage's sharpness, at which peaks still merge, and the factor between stages, which a climb can follow. */
    private static final double SHARPNESS_STEP = 4;

    /**
     * What a problem is solved with.
     *
     * @param integrator computes the likelihood
     * @param optimizer climbs it
     * @param workers share out the periods
     * @param progress counts evaluations
     * @param status hear of a search that was cut short
     * @param isRefit whether the search is one of very many, and so saves work on its way to the same maximum
     */
    public record Tools(
            Integrator integrator,
            Optimizer optimizer,
            Workers workers,
            Progress.Task progress,
            SearchStatus status,
            boolean isRefit) {}

    public final Tools tools;
    public final Sample sample;
    public final ModelType type;
    public final FitOptions options;
    public final ParameterMap map;
    final StartingValues starts;
    public final double[] units;

    /** The number of evaluations so far. */
    int evaluations;

    private final Counts counts;
    private final Integrator.Table table;
    private final Map<Integer, TableLikelihood> likelihoods = new HashMap<>();
    private final double rounding;

    /** The last evaluation, since one climb often begins where another has ended. */
    private @Nullable Evaluation latest;

    private int latestRefinement;

    Problem(Tools tools, Sample sample, ModelType type, FitOptions options) {
        this(tools, sample, type, options, new StartingValues(sample, type), sample.counts);
    }

    private Problem(
            Tools tools, Sample sample, ModelType type, FitOptions options, StartingValues starts, Counts counts) {
        this.tools = tools;
        this.sample = sample;
        this.type = type;
        this.options = options;
        this.starts = starts;
        this.counts = counts;
        map = new ParameterMap(sample, type, options);
        units = map.means(starts.units());
        Integrator.Table prepared = AdaptiveIntegrator.prepare(tools.integrator, type, counts, sample.members);
        table = prepared instanceof CellTable cells && !sample.isChained()
                ? (tools.isRefit ? cells.forRefits() : cells.forClimbs())
                : prepared;
        double squares = 0;
        for (double[] period : counts.events()) {
            for (double count : period) {
                squares += Math.pow(Math.min(CAREFUL_COUNT, count), 2);
            }
        }
        rounding = ROUNDING_PER_EVENT * Math.sqrt(squares);
    }

    public boolean estimatesShape() {
        return type.shape().isPresent() && !options.fixed().containsKey(Parameter.SHAPE);
    }

    /** Returns the values that come closest to a model of the same table, whose shape may differ. */
    ParameterValues valuesOf(Model model) {
        return ParameterValues.of(sample, model).translated(model.type(), type);
    }

    boolean isFloored() {
        return type.law(0).form() == ConditionalLaw.Form.FLOORED;
    }

    Problem withType(ModelType other) {
        return new Problem(tools, sample, other, options, new StartingValues(sample, other), counts);
    }

    /** Returns this problem in small cohorts and then in ever larger ones; none unless its peaks can be narrow. */
    List<Problem> blurs() {
        double sharpest = starts.sharpest();
        return DoubleStream.iterate(
                        SHARPNESS_STEP,
                        sharpness -> type.law(0).form() != ConditionalLaw.Form.SHIFTED && sharpness < sharpest / 2,
                        sharpness -> SHARPNESS_STEP * sharpness)
                .mapToObj(this::blurred)
                .toList();
    }

    /** Returns the problem with the same rates in smaller cohorts, so that no category is sharper than this. */
    private Problem blurred(double sharpness) {
        double[] fractions = new double[sample.categories.length];
        Arrays.setAll(fractions, r -> Math.min(1, Math.pow(sharpness / starts.sharpness(r), 2)));
        return new Problem(tools, sample, type, options, starts, sample.counts.thinned(fractions));
    }

    Evaluation at(double[] point, int refinement) {
        if (latest != null && refinement == latestRefinement && Arrays.equals(point, latest.point())) {
            return latest;
        }
        evaluations++;
        latestRefinement = refinement;
        latest = likelihoods
                .computeIfAbsent(
                        refinement, level -> new TableLikelihood(map, table, level, tools.workers, tools.progress))
                .at(point);
        return latest;
    }

    /** Returns how far rounding and quadrature may move the log-likelihood between neighbouring points. */
    public double noise(int refinement) {
        return rounding + (refinement == Integrator.SEARCH ? SEARCH_NOISE : STANDARD_NOISE) * Math.sqrt(sample.cells());
    }

    /** Returns the least change in the log-likelihood that is surely no noise. */
    public double clearChange(int refinement) {
        return 10 * noise(refinement);
    }

    /** Climbs to a local maximum, or until it reaches known ground. */
    Optimizer.Result climb(double[] start, int refinement, Predicate<Evaluation> known) {
        return tools.optimizer.maximize(
                objective(refinement, known),
                start,
                refinement == Integrator.SEARCH ? SEARCH_TOLERANCE : FINAL_TOLERANCE);
    }

    Optimizer.Objective objective(int refinement, Predicate<Evaluation> known) {
        return new BoxedObjective(
                point -> at(point, refinement), map.lower, map.upper, units, noise(refinement), known);
    }
}
