package org.maxfactor.analysis;

import java.util.List;
import org.maxfactor.api.Diagnostic;

/** The answer to a question. */
public interface Result {
    /** Returns what limits the trust in the figures. A warning that several models or scenarios share stands once. */
    List<Diagnostic> diagnostics();

    /** Returns what must be said beside the figures, though it is no fault of theirs. */
    default List<Diagnostic> caveats() {
        return List.of();
    }

    /** Returns the warnings as sentences. */
    default List<String> warnings() {
        return Diagnostic.sentences(diagnostics(), Diagnostic.Severity.WARNING);
    }
}
