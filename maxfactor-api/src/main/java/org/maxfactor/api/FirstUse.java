package org.maxfactor.api;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.maxfactor.api.contract.Audit;

/** Checks each outside provider once, when it first becomes part of a {@link ModelType}. */
final class FirstUse {
    /** The project's own providers, which its tests hold to the whole contract. */
    private static final Set<Class<?>> SHIPPED = ConcurrentHashMap.newKeySet();

    private static final Map<Object, Optional<Diagnostic>> VERDICTS = Collections.synchronizedMap(new WeakHashMap<>());

    private FirstUse() {}

    /** Notes a provider that the module path or the class path declares. */
    static void installed(Object provider) {
        if (provider.getClass().getName().startsWith("org.maxfactor.")) {
            SHIPPED.add(provider.getClass());
        }
    }

    /**
     * Returns the warning about a family, if there is one.
     *
     * @throws InputException if it is wrong
     */
    static Optional<Diagnostic> of(LatentFactorDistribution family) {
        return once(family, () -> audit().family(family).verdict(title("family", family.name(), family)));
    }

    static Optional<Diagnostic> of(LinkFunction link) {
        return once(link, () -> audit().link(link).verdict(title("link", link.name(), link)));
    }

    static Optional<Diagnostic> of(Aggregator aggregator) {
        return once(
                aggregator,
                () -> audit().aggregator(aggregator).verdict(title("aggregator", aggregator.name(), aggregator)));
    }

    /**
     * Checks a general aggregator over the values that a family takes, of which its own check knows nothing.
     *
     * @throws InputException if it is wrong there
     */
    static void requireSuits(Aggregator aggregator, LatentFactorDistribution family) {
        if (aggregator instanceof GeneralAggregator) {
            Optional<Diagnostic> verdict = new Audit(false, List.of())
                    .pair(aggregator, family)
                    .verdict(title("aggregator", aggregator.name(), aggregator) + " under " + family.name());
            if (verdict.filter(found -> found.severity() == Diagnostic.Severity.ERROR)
                    .isPresent()) {
                throw new InputException(verdict.get());
            }
        }
    }

    static String title(String kind, String name, Object provider) {
        return "The " + kind + " " + name + " (" + provider.getClass().getName() + ")";
    }

    private static Audit audit() {
        return new Audit(false, Providers.installed().families());
    }

    private static Optional<Diagnostic> once(Object provider, Supplier<Optional<Diagnostic>> check) {
        if (SHIPPED.contains(provider.getClass())) {
            return Optional.empty();
        }
        Optional<Diagnostic> verdict = Objects.requireNonNullElseGet(VERDICTS.get(provider), check);
        VERDICTS.put(provider, verdict);
        if (verdict.isPresent() && verdict.get().severity() == Diagnostic.Severity.ERROR) {
            throw new InputException(verdict.get());
        }
        return verdict;
    }
}
