package org.maxfactor.analysis;

import java.util.List;
import org.maxfactor.api.Diagnostic;

/** The answer to a question. */
public interface Result {
    /** Returns what limits the trust in the figures. A warning that several models or scenarios share stands once. */
    List<Diagnostic> diagnostics();

    /** Returns the warnings as sentences. */
    default List<String> warnings() {
        return Diagnostic.sentences(diagnostics(), Diagnostic.Severity.WARNING);
    }
}
