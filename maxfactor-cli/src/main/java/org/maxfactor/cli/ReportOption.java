package org.maxfactor.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.maxfactor.api.Diagnostic;
import org.maxfactor.cli.report.Provenance;
import picocli.CommandLine.Option;

/** The option that writes an HTML report. */
final class ReportOption {
    @Option(
            names = "--report",
            paramLabel = "FILE.html",
            order = 58,
            description = "Also write a self-contained HTML report.")
    @Nullable
    Path file;

    void write(Invocation invocation, long seed, Function<Provenance, String> render) {
        if (file != null) {
            List<String> warnings = new ArrayList<>(invocation.messages.warnings());
            warnings.addAll(Flags.notes(invocation.findings(Diagnostic.Severity.NOTE)));
            Provenance provenance = new Provenance(command(invocation.arguments), Version.NUMBER, seed, warnings);
            String page = invocation.during("Drawing the report", () -> render.apply(provenance));
            invocation.write(file, out -> out.write(page));
        }
    }

    /** Returns the command as one would type it again, less the threads, on which no result depends. */
    private static String command(List<String> arguments) {
        return arguments.stream()
                .map(word -> word.matches("[\\w@%+=:,./-]+") ? word : "'" + word.replace("'", "'\\''") + "'")
                .collect(Collectors.joining(" ", "maxfactor ", ""))
                .replaceAll(" --threads[ =]\\d+", "");
    }
}
