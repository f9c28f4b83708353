package org.maxfactor.report;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.maxfactor.analysis.Result;
import org.maxfactor.io.output.Json;
import org.maxfactor.report.data.Data;
import org.maxfactor.report.data.Node;
import org.maxfactor.report.document.Block;
import org.maxfactor.report.document.Document;
import org.maxfactor.report.html.Page;
import org.maxfactor.report.text.Screen;

/** A result in each of its forms. Text and HTML come from one document, JSON and CSV from one tree. */
public sealed class Report permits FitReport, PredictionReport, LossReport {
    private final Reporter reporter;
    private final Result result;
    private final long seed;
    private final Supplier<Document> document;
    private final Data data;

    Report(Reporter reporter, Result result, long seed, Supplier<Document> document, Data data) {
        this.reporter = reporter;
        this.result = result;
        this.seed = seed;
        this.document = document;
        this.data = data;
    }

    /** Returns the warnings about the input and the result. The JSON and the page hold them, and the others do not. */
    public List<String> warnings() {
        return reporter.wording.warnings(Stream.concat(reporter.input.stream(), result.diagnostics().stream())
                .toList());
    }

    /** Returns the sentences that belong beside the figures. Every form holds them but the CSV. */
    public List<String> caveats() {
        return reporter.wording.notes(result.caveats());
    }

    /** Returns the answer in short, for a screen of 100 columns. */
    public Output text() {
        return Output.of(() -> Screen.render(document.get()));
    }

    /** Returns all figures as strict JSON, in full precision. */
    public Output json() {
        return Output.of(() -> Json.write(data.tree().with("warnings", warnings())));
    }

    /** Returns the figures as one table, in full precision. */
    public Output csv() {
        return Output.table(rows -> data.csv(new Node(data.tree()), rows));
    }

    /** Returns a self-contained page with charts, for a validator. */
    public Output html() {
        return Output.of(() -> {
            List<Block.Fact> made = new ArrayList<>();
            if (!reporter.command.isEmpty()) {
                made.add(new Block.Fact("Command", reporter.command));
            }
            made.add(new Block.Fact("Version", "maxfactor " + Reporter.version()));
            made.add(new Block.Fact("Seed", Long.toString(seed)));
            List<String> cautions = Stream.concat(warnings().stream(), reporter.wording.notes(reporter.input).stream())
                    .toList();
            return Page.render(document.get(), cautions, made);
        });
    }
}
