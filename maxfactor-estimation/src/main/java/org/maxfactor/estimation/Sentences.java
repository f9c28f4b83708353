package org.maxfactor.estimation;

import java.util.List;
import java.util.stream.Stream;
import org.maxfactor.api.Diagnostic;

/** Takes in findings that a caller gives as plain sentences. */
final class Sentences {
    private Sentences() {}

    static List<Diagnostic> diagnostics(List<String> warnings, List<String> notes) {
        return Stream.concat(
                        warnings.stream().map(text -> Diagnostic.warning("other", text)),
                        notes.stream().map(text -> Diagnostic.note("other", text)))
                .toList();
    }
}
