package org.maxfactor.cli;

import org.maxfactor.api.InputException;
import org.maxfactor.io.output.Json;
import picocli.CommandLine.Option;

/** The options that choose the form of the results. */
final class FormatOptions {
    private boolean json;
    private boolean csv;

    @Option(names = "--json", order = 50, description = "Print all results as JSON, in full precision.")
    void chooseJson(boolean chosen) {
        json = chosen;
    }

    @Option(names = "--csv", order = 51, description = "Print the results as one CSV table, in full precision.")
    void chooseCsv(boolean chosen) {
        csv = chosen;
    }

    /** Checks the choice, before a long run. */
    void check() {
        if (json && csv) {
            throw new InputException("Choose --json or --csv, not both.");
        }
    }

    boolean isJson() {
        return json;
    }

    boolean isText() {
        return !json && !csv;
    }

    void print(Invocation invocation, Answer answer) {
        invocation.print(out -> {
            if (json) {
                out.write(Json.write(answer.json().with("warnings", invocation.messages.warnings())));
            } else if (csv) {
                answer.csv(Rows.onTerminal(out));
            } else {
                Screen screen = new Screen();
                answer.text(screen);
                out.write(screen.toString());
            }
        });
    }
}
