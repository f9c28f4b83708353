package org.maxfactor.api;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.TreeMap;
import java.util.function.Function;

/** The installed families, aggregators and links, and the models that can be named from them. */
public final class Providers {
    private static final List<String> PAPER_MODELS = List.of("1a", "2a", "1b", "2b");

    private final Map<String, LatentFactorDistribution> families;
    private final Map<String, Aggregator> aggregators;
    private final Map<String, LinkFunction> links;

    private Providers() {
        families = byName(LatentFactorDistribution.class, LatentFactorDistribution::name);
        aggregators = byName(Aggregator.class, Aggregator::name);
        links = byName(LinkFunction.class, LinkFunction::name);
    }

    /** Returns the providers on the module path and the class path. */
    public static Providers installed() {
        return new Providers();
    }

    /** Returns the families, sorted by name. */
    public List<LatentFactorDistribution> families() {
        return List.copyOf(families.values());
    }

    /** Returns the aggregators, sorted by name. */
    public List<Aggregator> aggregators() {
        return List.copyOf(aggregators.values());
    }

    /** Returns the named links, sorted by name. */
    public List<LinkFunction> links() {
        return List.copyOf(links.values());
    }

    /** Returns the paper's four models, which a fit compares by default. */
    public List<ModelType> paperModels() {
        return PAPER_MODELS.stream().map(this::type).toList();
    }

    /**
     * Returns the type called {@code family-aggregator}, {@code family-aggregator-link}, or by an alias.
     *
     * @throws InputException if no such type is installed; the message lists what is
     */
    public ModelType type(String name) {
        String full = name.strip().toLowerCase(Locale.ROOT);
        for (LatentFactorDistribution family : families.values()) {
            full = family.aliases().getOrDefault(full, full);
        }
        String[] parts = full.split("-", -1);
        LatentFactorDistribution family = families.get(parts[0]);
        Aggregator aggregator = parts.length == 2 || parts.length == 3 ? aggregators.get(parts[1]) : null;
        if (family != null && aggregator != null) {
            if (parts.length == 2 || parts[2].equals(family.linkName())) {
                return ModelType.of(family, aggregator);
            }
            LinkFunction link = links.get(parts[2]);
            if (link != null) {
                return ModelType.of(family, aggregator, link);
            }
        }
        throw new InputException("Unknown model " + name + ". Installed are the families " + families.keySet()
                + ", the aggregators " + aggregators.keySet() + " and the links " + links.keySet() + ".");
    }

    private static <T> Map<String, T> byName(Class<T> service, Function<T, String> name) {
        Map<String, T> found = new TreeMap<>();
        ServiceLoader.load(service).forEach(provider -> found.put(name.apply(provider), provider));
        return found;
    }
}
