package org.maxfactor.cli.option;

import org.maxfactor.api.InputException;
import org.maxfactor.report.Output;
import org.maxfactor.report.Report;
import picocli.CommandLine.Option;

/** The options that choose the form of the results. */
public final class FormatOptions {
    private boolean json;
    private boolean csv;

    @Option(names = "--json", order = 50, description = "Print all results as JSON, in full precision.")
    public void chooseJson(boolean chosen) {
        json = chosen;
    }

    @Option(names = "--csv", order = 51, description = "Print the results as one CSV table, in full precision.")
    public void chooseCsv(boolean chosen) {
        csv = chosen;
    }

    /** Checks the choice, before a long run. */
    public void check() {
        if (json && csv) {
            throw new InputException("Choose --json or --csv, not both.");
        }
    }

    public boolean isJson() {
        return json;
    }

    public boolean isCsv() {
        return csv;
    }

    public boolean isText() {
        return !json && !csv;
    }

    /** Returns the chosen form of a report. */
    public Output of(Report report) {
        return json ? report.json() : csv ? report.csv() : report.text();
    }
}
