package org.maxfactor.analysis;

import java.util.List;
import java.util.Map;
import org.maxfactor.api.Cohorts;
import org.maxfactor.api.Diagnostic;
import org.maxfactor.api.InputException;
import org.maxfactor.api.Model;
import org.maxfactor.api.ModelSpec;
import org.maxfactor.api.Portfolio;
import org.maxfactor.estimation.Engine;
import org.maxfactor.estimation.Progress;
import org.maxfactor.estimation.StudyDesign;
import org.maxfactor.estimation.spi.ReplicateStore;

/**
 * Answers each question of the command line in one call.
 *
 * <pre>{@code
 * LossResult loss = Analysis.create().loss(cohorts, Fitting.defaults(), portfolio, LossRequest.defaults());
 * }</pre>
 *
 * <p>It is safe to share between threads, and no result depends on their number. Bad input gives an {@link
 * InputException}.
 */
public final class Analysis {
    private final Workbench bench;

    private Analysis(Workbench bench) {
        this.bench = bench;
    }

    /** Returns an analysis with the installed providers, on all cores. */
    public static Analysis create() {
        return of(Engine.create(), Runtime.getRuntime().availableProcessors(), Progress.NONE);
    }

    /** Returns an analysis that fits with this engine, and forecasts on this many threads. */
    public static Analysis of(Engine engine, int threads, Progress progress) {
        InputException.requireWithin("The number of threads", threads, 1, Engine.MAX_THREADS);
        return new Analysis(new Workbench(engine, threads, progress));
    }

    /** Returns the engine. */
    public Engine engine() {
        return bench.engine();
    }

    /** Returns the model that a file states, with its draws if it has any. */
    public Estimated resolve(ModelSpec spec) {
        return new Estimated(engine().resolve(spec), spec.draws());
    }

    /** Fits and ranks the paper's four models. */
    public FitResult fit(Cohorts cohorts) {
        return fit(cohorts, Fitting.defaults(), FitRequest.defaults());
    }

    /** Fits and ranks models, and says how sure the best one is. */
    public FitResult fit(Cohorts cohorts, Fitting fitting, FitRequest request) {
        Replicates.requireForCheckpoint(request.checkpoint, request.replicates);
        ReplicateStore store = Inputs.store(
                request.checkpoint,
                request.seed(),
                engine().providers(),
                cohorts,
                fitting,
                () -> List.of(request.replicates));
        return new FitResult(bench, fitting.apply(engine(), cohorts), request, store);
    }

    /** Sets a model, as it stands, against a table, with prediction intervals at a level such as 0.9. */
    public BacktestResult backtest(Model model, Cohorts cohorts, double level) {
        return new BacktestResult(bench, model, cohorts, level);
    }

    /** Forecasts the next period's event rates and counts. */
    public PredictionResult predict(Model model, PredictionRequest request) {
        return predict(Estimated.of(model), request);
    }

    /** Does the same, with the predictive figures beside the plug-in ones if there are draws. */
    public PredictionResult predict(Estimated model, PredictionRequest request) {
        return new PredictionResult(bench, model, request);
    }

    /** Forecasts a portfolio's loss under one model. */
    public LossResult loss(Model model, Portfolio portfolio, LossRequest request) {
        return loss(Estimated.of(model), portfolio, request);
    }

    /** Does the same, with the predictive figures beside the plug-in ones if there are draws. */
    public LossResult loss(Estimated model, Portfolio portfolio, LossRequest request) {
        return loss(List.of(new Named<>(model.plugIn().type().name(), model)), portfolio, request);
    }

    /** Forecasts a portfolio's loss under models side by side. They may have different covariates. */
    public LossResult loss(List<Named<Estimated>> models, Portfolio portfolio, LossRequest request) {
        return new LossComparison(bench, portfolio, request).ofGiven(models);
    }

    /** Fits models, and forecasts a portfolio's loss under each, the best by AIC first, and under any posterior. */
    public LossResult loss(Cohorts cohorts, Fitting fitting, Portfolio portfolio, LossRequest request) {
        return new LossComparison(bench, portfolio, request).ofFitted(cohorts, fitting);
    }

    /**
     * Draws a table with the periods, cohort sizes and covariates of another, once for each scenario and each time
     * from the same seed. A scenario holds some covariates at given values, or none.
     */
    public SimulationResult simulate(Model model, Cohorts like, List<Named<Map<String, Double>>> scenarios, long seed) {
        return SimulationResult.of(engine(), model, like, scenarios, seed);
    }

    /** Runs a simulation study, whose true models have these names. */
    public StudyResult study(StudyDesign design, List<String> names, StudyRequest request) {
        if (names.size() != design.truths().size()) {
            throw new InputException("There are " + names.size() + " names for "
                    + design.truths().size() + " true models.");
        }
        StudyJob job = new StudyJob(engine(), StudyJob.Plan.of(design, request));
        List<Diagnostic> providers = design.models().stream()
                .flatMap(name -> engine().providers().type(name).diagnostics().stream())
                .toList();
        return job.summarise(StudySchedule.run(bench, job, request), names, providers);
    }
}
