package org.maxfactor.cli.option;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.maxfactor.cli.terminal.Invocation;
import org.maxfactor.report.Report;
import picocli.CommandLine.Option;

/** The option that writes an HTML report. */
public final class ReportOption {
    @Option(
            names = "--report",
            paramLabel = "FILE.html",
            order = 58,
            description = "Also write a self-contained HTML report.")
    public @Nullable Path file;

    public void write(Invocation invocation, Report report) {
        if (file != null) {
            String page = invocation.during("Drawing the report", report.html()::toString);
            invocation.write(file, out -> out.write(page));
        }
    }
}
