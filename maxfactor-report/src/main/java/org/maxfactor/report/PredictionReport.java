package org.maxfactor.report;

import org.maxfactor.report.content.PredictionDocument;
import org.maxfactor.report.data.PredictionData;

/** The report of a prediction, with its further file. */
public final class PredictionReport extends Report {
    private final PredictionData data;

    PredictionReport(Reporter reporter, PredictionData data) {
        super(
                reporter,
                data.result(),
                Reporter.DEFAULT_SEED,
                () -> PredictionDocument.of(data.result(), reporter.wording),
                data);
        this.data = data;
    }

    /** Returns the distribution of each count, as CSV. */
    public Output distributions() {
        return Output.table(data::distributions);
    }
}
