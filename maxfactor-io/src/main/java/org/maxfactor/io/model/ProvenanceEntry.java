package org.maxfactor.io.model;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.maxfactor.api.Diagnostic;
import org.maxfactor.api.Message;
import org.maxfactor.api.Observation;
import org.maxfactor.api.PeriodLength;
import org.maxfactor.api.Periods;
import org.maxfactor.api.Provenance;
import org.maxfactor.api.Remedy;

/**
 * Reads what a model file remembers of its fit.
 *
 * <p>The sentences under {@code warnings} decide what is repeated. {@code settings.diagnostics} only gives them back
 * their codes and remedies, so a sentence that was added or struck out by hand counts as it stands. Other programs may
 * have put anything under those two top-level keys, so a value of another kind is passed over.
 */
public final class ProvenanceEntry {
    private static final Pattern YEAR = Pattern.compile("(1[6-9]|2[01])\\d\\d");
    private static final Pattern QUARTER = Pattern.compile("\\d{4}[ -]?[Qq][1-4]");
    private static final Pattern MONTH = Pattern.compile("\\d{4}-(0[1-9]|1[0-2])");

    private ProvenanceEntry() {}

    public static Provenance read(JsonNode root) {
        JsonNode node = root.members().get("settings");
        Map<String, JsonNode> settings = node != null && node.isObject() ? node.members() : Map.of();
        JsonNode typed = settings.get("diagnostics");
        List<Diagnostic> known = typed == null
                ? List.of()
                : typed.items().stream().map(ProvenanceEntry::diagnostic).toList();
        List<Diagnostic> warnings = texts(root.members().get("warnings")).stream()
                .map(sentence -> known.stream()
                        .filter(diagnostic -> reads(diagnostic.message(), sentence))
                        .findFirst()
                        .orElseGet(() -> Diagnostic.warning("saved-warning", sentence)))
                .toList();
        return new Provenance(warnings, periodLength(settings), periods(root, settings), observation(settings));
    }

    private static Observation observation(Map<String, JsonNode> settings) {
        List<String> name = texts(settings.get("observation"));
        return Stream.of(Observation.values())
                .filter(law -> name.contains(law.toString()))
                .findFirst()
                .orElse(Observation.BINOMIAL);
    }

    /** A file without the count still tells it: BIC - AIC is the number of parameters times (log(periods) - 2). */
    private static int periods(JsonNode root, Map<String, JsonNode> settings) {
        Map<String, JsonNode> results = root.members();
        double count = settings.containsKey("periodCount")
                ? number(settings, "periodCount")
                : Math.exp((number(results, "bic") - number(results, "aic")) / number(results, "parameterCount") + 2);
        return count >= 1 && count <= Integer.MAX_VALUE ? (int) Math.round(count) : 0;
    }

    private static double number(Map<String, JsonNode> members, String key) {
        JsonNode node = members.get(key);
        return node != null && node.isNumber() ? node.number() : Double.NaN;
    }

    private static Optional<PeriodLength> periodLength(Map<String, JsonNode> settings) {
        JsonNode length = settings.get("periodLength");
        if (length == null) {
            return ofLabels(
                    String.join("", texts(settings.get("firstPeriod"))),
                    String.join("", texts(settings.get("lastPeriod"))));
        }
        if (length.isNull()) {
            return Optional.empty();
        }
        double years = length.number();
        return Optional.of(length.at(() -> new PeriodLength(years)));
    }

    /** Returns the length that the first and last labels show. 2001Q4 to 2019Q4 shows none: those may be years. */
    private static Optional<PeriodLength> ofLabels(String first, String last) {
        long months = Math.round(
                12 * (Periods.time(last).orElse(0) - Periods.time(first).orElse(0)));
        Predicate<Pattern> both =
                form -> form.matcher(first).matches() && form.matcher(last).matches();
        if (both.test(YEAR)) {
            return Optional.of(new PeriodLength(1));
        }
        if (both.test(QUARTER) && months % 12 != 0) {
            return Optional.of(new PeriodLength(0.25));
        }
        return both.test(MONTH) && months % 3 != 0 ? Optional.of(new PeriodLength(1.0 / 12)) : Optional.empty();
    }

    private static Diagnostic diagnostic(JsonNode node) {
        List<Object> parts = new ArrayList<>();
        for (JsonNode part : node.member("message").items()) {
            parts.add(part.isObject() ? remedy(part) : part.string());
        }
        Map<String, Double> figures = new LinkedHashMap<>();
        node.member("figures")
                .members()
                .forEach((name, value) -> figures.put(name, value.isNull() ? Double.NaN : value.number()));
        return new Diagnostic(
                node.member("code").string(),
                Diagnostic.Severity.WARNING,
                Message.of(parts.toArray()),
                texts(node.member("categories")),
                figures);
    }

    /** Returns a remedy, or only its name if it is one of a later version. */
    private static Object remedy(JsonNode node) {
        String name = node.member("setting").string();
        return Stream.of(Remedy.Setting.values())
                .filter(setting -> setting.name().equals(name))
                .<Object>map(setting -> new Remedy(setting, texts(node.member("values"))))
                .findFirst()
                .orElse(name);
    }

    /** Returns whether a sentence is this message, with its remedies in any wording. */
    private static boolean reads(Message message, String sentence) {
        List<String> texts = message.texts();
        int from = 0;
        for (String text : texts) {
            from = sentence.indexOf(text, from);
            if (from < 0) {
                return false;
            }
            from += text.length();
        }
        return texts.size() == 1
                ? sentence.equals(texts.get(0))
                : sentence.startsWith(texts.get(0)) && sentence.endsWith(texts.get(texts.size() - 1));
    }

    private static List<String> texts(@Nullable JsonNode node) {
        return node == null ? List.of() : node.texts();
    }
}
