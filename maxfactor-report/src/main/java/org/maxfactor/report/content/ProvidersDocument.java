package org.maxfactor.report.content;

import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.maxfactor.api.Aggregator;
import org.maxfactor.api.LatentFactorDistribution;
import org.maxfactor.api.LinkFunction;
import org.maxfactor.api.ProviderCheck;
import org.maxfactor.api.Providers;
import org.maxfactor.api.internal.Words;
import org.maxfactor.report.document.Document;
import org.maxfactor.report.document.Table;

/** The installed families, aggregators and links. */
public final class ProvidersDocument {
    private ProvidersDocument() {}

    public static Document of(Providers providers) {
        Document document = new Document("Providers", "The installed families, aggregators and links");
        document.add(Table.of(providers.families())
                .label("Name", LatentFactorDistribution::name)
                .label("Own link", LatentFactorDistribution::linkName)
                .label("Max-stable", family -> family.maxStability(2).isPresent() ? "yes" : "no")
                .label(
                        "Shape",
                        family -> family.shape()
                                .map(shape -> Words.brief(shape.lower()) + " to " + Words.brief(shape.upper()))
                                .orElse("none"))
                .titled("Families"));
        document.lines(List.of(
                line("Aggregators: ", providers.aggregators(), Aggregator::name),
                line("Links: ", providers.links(), LinkFunction::name),
                line("Aliases: ", providers.aliases().entrySet(), alias -> alias.getKey() + " = " + alias.getValue())));
        document.paragraph("A model's name is family-aggregator, family-aggregator-link or an alias.");
        return document;
    }

    public static Document of(List<ProviderCheck> checks) {
        Document document = new Document("Providers", "How each provider stands against the contract");
        document.add(Table.of(checks)
                .label("Name", ProviderCheck::name)
                .label("Kind", ProviderCheck::kind)
                .label("Result", check -> check.status().name().toLowerCase(Locale.ROOT))
                .label("Class", ProviderCheck::className)
                .titled("Checks"));
        Set<ProviderCheck.Status> found =
                checks.stream().map(ProviderCheck::status).collect(Collectors.toSet());
        if (found.contains(ProviderCheck.Status.WRONG)) {
            document.paragraph("A provider that is wrong is refused wherever a model names it.");
        }
        if (found.contains(ProviderCheck.Status.IMPRECISE)) {
            document.paragraph("A provider that is imprecise can be used, but would fail the test kit.");
        }
        if (found.equals(Set.of(ProviderCheck.Status.PASSED))) {
            document.paragraph("Every provider keeps the whole contract.");
        }
        return document;
    }

    private static <T> String line(String start, Collection<T> items, Function<T, String> name) {
        return items.stream().map(name).collect(Collectors.joining(", ", start, ""));
    }
}
