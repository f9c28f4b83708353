package org.maxfactor.report;

import org.maxfactor.report.content.LossDocument;
import org.maxfactor.report.data.LossData;

/** The report of a portfolio's loss, with its further files. */
public final class LossReport extends Report {
    private final LossData data;

    LossReport(Reporter reporter, LossData data) {
        super(
                reporter,
                data.result(),
                data.result().seed(),
                () -> LossDocument.of(data.result(), reporter.wording, data.top()),
                data);
        this.data = data;
    }

    /** Returns each case's whole distribution, as CSV. */
    public Output distribution() {
        return Output.table(data::distribution);
    }

    /** Returns every row's contributions, as CSV, under the cases for which they were asked. */
    public Output contributions() {
        return Output.table(data::contributions);
    }
}
