package org.maxfactor.report;

import java.util.List;
import java.util.function.Function;
import org.maxfactor.analysis.BacktestResult;
import org.maxfactor.analysis.FitResult;
import org.maxfactor.analysis.LossResult;
import org.maxfactor.analysis.NonparametricResult;
import org.maxfactor.analysis.PredictionResult;
import org.maxfactor.analysis.SimulationResult;
import org.maxfactor.analysis.StudyResult;
import org.maxfactor.api.Diagnostic;
import org.maxfactor.api.InputException;
import org.maxfactor.api.ProviderCheck;
import org.maxfactor.api.Providers;
import org.maxfactor.api.Remedy;
import org.maxfactor.api.internal.Version;
import org.maxfactor.report.content.BacktestDocument;
import org.maxfactor.report.content.NonparametricDocument;
import org.maxfactor.report.content.ProvidersDocument;
import org.maxfactor.report.content.SimulationDocument;
import org.maxfactor.report.data.BacktestData;
import org.maxfactor.report.data.ChecksData;
import org.maxfactor.report.data.FitData;
import org.maxfactor.report.data.LossData;
import org.maxfactor.report.data.NonparametricData;
import org.maxfactor.report.data.PredictionData;
import org.maxfactor.report.data.ProvidersData;
import org.maxfactor.report.data.SimulationData;
import org.maxfactor.report.data.StudyData;
import org.maxfactor.report.document.Wording;
import org.maxfactor.report.study.StudyDocument;

/**
 * Turns results into reports. Immutable.
 *
 * <pre>{@code
 * Reporter.create().of(Analysis.create().fit(cohorts)).html().save(Path.of("fit.html"));
 * }</pre>
 */
public final class Reporter {
    /** The seed that a page states where nothing was drawn. */
    static final long DEFAULT_SEED = 1;

    private static final int LARGEST_ROWS = 5;

    final Wording wording;
    final List<Diagnostic> input;
    final String command;

    private Reporter(Wording wording, List<Diagnostic> input, String command) {
        this.wording = wording;
        this.input = List.copyOf(input);
        this.command = command;
    }

    /** Returns a reporter that words each remedy as the method to call. */
    public static Reporter create() {
        return new Reporter(new Wording(Remedy::toString), List.of(), "");
    }

    /** Returns the version of maxfactor, which reports state. */
    public static String version() {
        return Version.NUMBER;
    }

    /** Words the remedies in another way, such as by the options of a program. */
    public Reporter withWording(Function<Remedy, String> remedies) {
        return new Reporter(new Wording(remedies), input, command);
    }

    /** Adds what the readers noted and warned of. A page shows all of it, and a model file keeps the warnings. */
    public Reporter withInput(List<Diagnostic> diagnostics) {
        return new Reporter(wording, diagnostics, command);
    }

    /** Gives the command that made the result, for a page's account of how it was made. */
    public Reporter withCommand(String command) {
        return new Reporter(wording, input, command);
    }

    /** Returns the report of a fit. */
    public FitReport of(FitResult result) {
        List<Diagnostic> warnings = input.stream()
                .filter(found -> found.severity() == Diagnostic.Severity.WARNING)
                .toList();
        return new FitReport(this, new FitData(result, wording, warnings, version()));
    }

    /** Returns the report of the moment estimates. */
    public Report of(NonparametricResult result) {
        return new Report(
                this,
                result,
                DEFAULT_SEED,
                () -> NonparametricDocument.of(result, wording),
                new NonparametricData(result));
    }

    /** Returns the report of a backtest. */
    public Report of(BacktestResult result) {
        return new Report(
                this, result, DEFAULT_SEED, () -> BacktestDocument.of(result, wording), new BacktestData(result));
    }

    /** Returns the report of a prediction. */
    public PredictionReport of(PredictionResult result) {
        return new PredictionReport(this, new PredictionData(result, wording));
    }

    /** Returns the report of a loss, which lists the five rows that add most to the shortfall. */
    public LossReport of(LossResult result) {
        return of(result, LARGEST_ROWS);
    }

    /** Returns the report of a loss, whose text and JSON list so many of the rows that add most to the shortfall. */
    public LossReport of(LossResult result, int largestRows) {
        InputException.requireWithin("The number of rows to list", largestRows, 0, Integer.MAX_VALUE);
        return new LossReport(this, new LossData(result, wording, largestRows));
    }

    /** Returns the report of simulated tables. Its CSV is the tables themselves. */
    public Report of(SimulationResult result) {
        return new Report(this, result, result.seed(), () -> SimulationDocument.of(result), new SimulationData(result));
    }

    /** Returns the report of a study. */
    public Report of(StudyResult result) {
        return new Report(this, result, result.seed(), () -> StudyDocument.of(result, wording), new StudyData(result));
    }

    /** Returns the report of {@link Providers#check}. Its warnings are those about imprecise providers. */
    public Report ofChecks(List<ProviderCheck> checks) {
        List<Diagnostic> findings =
                checks.stream().flatMap(check -> check.finding().stream()).toList();
        return new Report(
                this, () -> findings, DEFAULT_SEED, () -> ProvidersDocument.of(checks), new ChecksData(checks));
    }

    /** Returns the list of the families, aggregators and links. */
    public Report of(Providers providers) {
        return new Report(
                this, List::of, DEFAULT_SEED, () -> ProvidersDocument.of(providers), new ProvidersData(providers));
    }
}
