package org.maxfactor.api;

import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Something that a user should know about an input or a result, as a value that a program can act on.
 *
 * @param code the kind of finding, such as {@code not-identified}. It stays the same when the sentences change
 * @param severity how much it matters
 * @param message the sentences, with their remedies
 * @param categories the categories that it concerns; none if it concerns the whole
 * @param figures the numbers behind it, by name
 */
public record Diagnostic(
        String code, Severity severity, Message message, List<String> categories, Map<String, Double> figures) {
    /** How much a finding matters. */
    public enum Severity {
        /** It explains a result. */
        NOTE,
        /** It limits the trust in a result. */
        WARNING,
        /** It prevents a result. */
        ERROR
    }

    /** Copies the collections. */
    public Diagnostic {
        categories = List.copyOf(categories);
        figures = Collections.unmodifiableMap(new LinkedHashMap<>(figures));
    }

    /** Returns a note whose parts are joined by {@link Message#of}. */
    public static Diagnostic note(String code, Object... parts) {
        return new Diagnostic(code, Severity.NOTE, Message.of(parts), List.of(), Map.of());
    }

    /** Returns a warning whose parts are joined by {@link Message#of}. */
    public static Diagnostic warning(String code, Object... parts) {
        return new Diagnostic(code, Severity.WARNING, Message.of(parts), List.of(), Map.of());
    }

    /** Returns an error whose parts are joined by {@link Message#of}. */
    public static Diagnostic error(String code, Object... parts) {
        return new Diagnostic(code, Severity.ERROR, Message.of(parts), List.of(), Map.of());
    }

    /** Returns the sentences of those that have a severity, with each remedy as the method to call. */
    public static List<String> sentences(Collection<Diagnostic> diagnostics, Severity severity) {
        return diagnostics.stream()
                .filter(diagnostic -> diagnostic.severity == severity)
                .map(Diagnostic::toString)
                .toList();
    }

    /** Returns this finding as one about these categories. */
    public Diagnostic about(List<String> categories) {
        return new Diagnostic(code, severity, message, categories, figures);
    }

    /** Returns this finding with one more figure. */
    public Diagnostic with(String figure, double value) {
        Map<String, Double> all = new LinkedHashMap<>(figures);
        all.put(figure, value);
        return new Diagnostic(code, severity, message, categories, all);
    }

    /** Returns this finding with words before its message, such as the name of the model that it belongs to. */
    public Diagnostic prefixed(String words) {
        return new Diagnostic(code, severity, Message.of(words, message), categories, figures);
    }

    /** Returns the sentences, with each remedy as the method to call. */
    @Override
    public String toString() {
        return message.toString();
    }
}
