package org.maxfactor.report;

import org.maxfactor.io.output.Json;
import org.maxfactor.report.content.FitDocument;
import org.maxfactor.report.data.FitData;

/** The report of a fit, with its further files. */
public final class FitReport extends Report {
    private final FitData data;

    FitReport(Reporter reporter, FitData data) {
        super(
                reporter,
                data.result(),
                data.result().request().seed(),
                () -> FitDocument.of(data.result(), reporter.wording),
                data);
        this.data = data;
    }

    /** Returns the model file of the best fit, with its results, its settings, a hash of the counts and any draws. */
    public Output modelFile() {
        return Output.of(() -> Json.write(data.modelFile()));
    }

    /** Returns each period's posterior factor and probabilities under the best model, as CSV. */
    public Output posteriors() {
        return Output.table(data::posteriors);
    }
}
