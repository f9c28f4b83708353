package org.maxfactor.api;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.maxfactor.api.contract.Audit;

/** The installed families, aggregators and links, and the models that can be named from them. Immutable. */
public final class Providers {
    private static final List<String> PAPER_MODELS = List.of("1a", "2a", "1b", "2b");

    /** Found once: the paths of a running program do not change. A race only repeats the search. */
    private static volatile @Nullable Providers installed;

    private final Registry registry;

    private Providers(Registry registry) {
        registry.requireConsistent();
        this.registry = registry;
    }

    /**
     * Returns the providers on the module path and the class path.
     *
     * @throws InputException if one cannot be loaded, has an invalid name, or claims another's name
     */
    public static Providers installed() {
        Providers found = installed;
        if (found == null) {
            found = new Providers(Registry.ofInstalled());
            installed = found;
        }
        return found;
    }

    /**
     * Returns the installed providers and those of the jars in a folder.
     *
     * <p>A jar declares its providers in {@code META-INF/services}, in its module descriptor, or in both. The libraries
     * that it needs go in the subfolder {@code lib}. A plug-in is code, and runs with the rights of this program.
     *
     * @throws InputException if the folder is missing, a jar is broken or has no provider, or a name is invalid or
     *     claimed twice; the message lists what is installed
     */
    public static Providers withPlugins(Path directory) {
        Registry registry = Registry.ofInstalled();
        Plugins.load(directory, registry);
        return new Providers(registry);
    }

    /**
     * Returns the installed providers and those of one jar, whose libraries are in the folder {@code lib} beside it.
     *
     * @throws InputException as {@link #withPlugins} does
     */
    public static Providers withJar(Path jar) {
        Registry registry = Registry.ofInstalled();
        Plugins.loadJar(jar, registry);
        return new Providers(registry);
    }

    /**
     * Returns these providers and one more family, which needs no jar and no declaration.
     *
     * @throws InputException if its name is invalid or taken
     */
    public Providers with(LatentFactorDistribution family) {
        return with(LatentFactorDistribution.class, family);
    }

    /** Returns these providers and one more aggregator. */
    public Providers with(Aggregator aggregator) {
        return with(Aggregator.class, aggregator);
    }

    /** Returns these providers and one more link. */
    public Providers with(LinkFunction link) {
        return with(LinkFunction.class, link);
    }

    private Providers with(Class<?> service, Object provider) {
        Registry more = registry.copy();
        more.add(service, provider, provider.getClass().getName());
        return new Providers(more);
    }

    /** Holds every provider to the whole contract, with the test kit's range and tolerances. */
    public List<ProviderCheck> check() {
        List<ProviderCheck> checks = new ArrayList<>();
        families().forEach(family -> checks.add(check("family", family.name(), family, audit -> audit.family(family))));
        aggregators().forEach(one -> checks.add(check("aggregator", one.name(), one, audit -> audit.aggregator(one))));
        links().forEach(link -> checks.add(check("link", link.name(), link, audit -> audit.link(link))));
        return List.copyOf(checks);
    }

    /** The check on first use decides what is wrong, so that the two never disagree. */
    private ProviderCheck check(String kind, String name, Object provider, UnaryOperator<Audit> rules) {
        String title = FirstUse.title(kind, name, provider);
        Optional<Diagnostic> finding = rules.apply(new Audit(false, families()))
                .verdict(title)
                .or(() -> rules.apply(new Audit(true, families())).verdict(title));
        return new ProviderCheck(kind, name, provider.getClass().getName(), finding);
    }

    /** Returns the families, sorted by name. */
    public List<LatentFactorDistribution> families() {
        return List.copyOf(registry.families.values());
    }

    /** Returns the aggregators, sorted by name. */
    public List<Aggregator> aggregators() {
        return List.copyOf(registry.aggregators.values());
    }

    /** Returns the named links, sorted by name. */
    public List<LinkFunction> links() {
        return List.copyOf(registry.links.values());
    }

    /** Returns the name of the model that each alias stands for, sorted by alias. */
    public Map<String, String> aliases() {
        return Collections.unmodifiableMap(new TreeMap<>(registry.aliases));
    }

    /** Returns the paper's four models, which a fit compares by default. */
    public List<ModelType> paperModels() {
        return PAPER_MODELS.stream().map(this::type).toList();
    }

    /**
     * Returns the type called {@code family-aggregator}, {@code family-aggregator-link}, or by an alias.
     *
     * <p>A provider from outside the project is checked when it is first used. One that is imprecise gives a warning in
     * {@link ModelType#diagnostics}.
     *
     * @throws InputException if no such type is installed, in which case the message lists what is, or if one of its
     *     providers is wrong
     */
    public ModelType type(String name) {
        String plain = name.strip().toLowerCase(Locale.ROOT);
        return registry.type(registry.aliases.getOrDefault(plain, plain))
                .orElseThrow(() -> registry.refusal("Unknown model " + name
                        + ". A model's name is family-aggregator, family-aggregator-link or an alias."))
                .get();
    }
}
