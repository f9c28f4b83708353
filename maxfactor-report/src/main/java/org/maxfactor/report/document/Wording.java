package org.maxfactor.report.document;

import java.util.List;
import java.util.function.Function;
import org.maxfactor.api.Diagnostic;
import org.maxfactor.api.Message;
import org.maxfactor.api.Remedy;

/** Writes sentences, with each remedy in the terms of whoever shows them. */
public record Wording(Function<Remedy, String> remedies) {
    /** Joins parts as {@link Message#of} does. */
    public String say(Object... parts) {
        return Message.of(parts).words(remedies);
    }

    public List<String> warnings(List<Diagnostic> diagnostics) {
        return sentences(diagnostics, Diagnostic.Severity.WARNING);
    }

    public List<String> notes(List<Diagnostic> diagnostics) {
        return sentences(diagnostics, Diagnostic.Severity.NOTE);
    }

    private List<String> sentences(List<Diagnostic> diagnostics, Diagnostic.Severity severity) {
        return diagnostics.stream()
                .filter(found -> found.severity() == severity)
                .map(found -> say(found.message()))
                .distinct()
                .toList();
    }
}
