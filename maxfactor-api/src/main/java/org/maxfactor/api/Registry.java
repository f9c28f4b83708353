package org.maxfactor.api;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Collects providers by name, and sees that every name is valid and means one thing. */
final class Registry {
    static final List<Class<?>> SERVICES =
            List.of(Aggregator.class, LinkFunction.class, LatentFactorDistribution.class);

    private static final Pattern NAME = Pattern.compile("[a-z0-9]+");

    final Map<String, LatentFactorDistribution> families = new TreeMap<>();
    final Map<String, Aggregator> aggregators = new TreeMap<>();
    final Map<String, LinkFunction> links = new TreeMap<>();
    final Map<String, String> aliases = new TreeMap<>();

    /** Who claimed each name, by its kind and the name. */
    private final Map<List<String>, String> owners = new HashMap<>();

    private Registry() {}

    static Registry ofInstalled() {
        Registry registry = new Registry();
        try {
            for (Class<?> service : SERVICES) {
                for (Object provider : ServiceLoader.load(service, Registry.class.getClassLoader())) {
                    registry.add(service, provider, provider.getClass().getName());
                    FirstUse.installed(provider);
                }
            }
        } catch (ServiceConfigurationError | LinkageError e) {
            throw registry.refusal("A provider on the module path or the class path cannot be loaded: " + e + ".", e);
        }
        return registry;
    }

    Registry copy() {
        Registry copy = new Registry();
        copy.families.putAll(families);
        copy.aggregators.putAll(aggregators);
        copy.links.putAll(links);
        copy.aliases.putAll(aliases);
        copy.owners.putAll(owners);
        return copy;
    }

    /** Adds a provider of one of the {@link #SERVICES}; {@code owner} names it in messages. */
    void add(Class<?> service, Object provider, String owner) {
        try {
            claimNames(service, provider, owner);
        } catch (InputException e) {
            throw e;
        } catch (RuntimeException | LinkageError e) {
            throw refusal("The provider " + owner + " failed to give its names: " + e + ".", e);
        }
    }

    private void claimNames(Class<?> service, Object provider, String owner) {
        if (service == Aggregator.class) {
            Aggregator aggregator = (Aggregator) provider;
            aggregators.put(claim("aggregator", aggregator.name(), owner), aggregator);
        } else if (service == LinkFunction.class) {
            LinkFunction link = (LinkFunction) provider;
            links.put(claim("link", link.name(), owner), link);
        } else {
            LatentFactorDistribution family = (LatentFactorDistribution) provider;
            String name = claim("family", family.name(), owner);
            requireValid("link", family.linkName(), owner);
            for (Map.Entry<String, String> alias : new TreeMap<>(family.aliases()).entrySet()) {
                aliases.put(claim("alias", alias.getKey(), owner), alias.getValue());
            }
            families.put(name, family);
        }
    }

    /** Checks what can only be checked when all providers are in. */
    void requireConsistent() {
        for (Map.Entry<String, String> alias : aliases.entrySet()) {
            if (type(String.valueOf(alias.getValue())).isEmpty()) {
                throw refusal("The alias " + alias.getKey() + " of " + owner("alias", alias.getKey()) + " stands for "
                        + alias.getValue() + ", which is not a model.");
            }
        }
        for (LatentFactorDistribution family : families.values()) {
            // A family's own link hides the named link of that name, so the two must be one function.
            LinkFunction link = links.get(family.linkName());
            if (link != null && (family.shape().isPresent() || differ(family, link))) {
                throw refusal("The link " + link.name() + " is claimed for two different functions, by "
                        + owner("link", link.name()) + " and by " + owner("family", family.name()) + ".");
            }
        }
    }

    /** Returns the type called {@code family-aggregator} or {@code family-aggregator-link}, if there is one, yet to be checked. */
    Optional<Supplier<ModelType>> type(String name) {
        String[] parts = name.split("-", -1);
        LatentFactorDistribution family = families.get(parts[0]);
        Aggregator aggregator = parts.length == 2 || parts.length == 3 ? aggregators.get(parts[1]) : null;
        if (family == null || aggregator == null) {
            return Optional.empty();
        }
        return parts.length == 2 || parts[2].equals(family.linkName())
                ? Optional.of(() -> ModelType.of(family, aggregator))
                : Optional.ofNullable(links.get(parts[2])).map(link -> () -> ModelType.of(family, aggregator, link));
    }

    /** Returns the exception that states a problem, and then what is installed. */
    InputException refusal(String problem) {
        return new InputException(problem + inventory());
    }

    InputException refusal(String problem, Throwable cause) {
        return new InputException(problem + inventory(), cause);
    }

    private String inventory() {
        return " Installed are the families " + names(families) + "; the aggregators " + names(aggregators)
                + "; the links " + names(links) + "; and the aliases " + names(aliases) + ".";
    }

    private String claim(String kind, String name, String owner) {
        requireValid(kind, name, owner);
        String earlier = owners.putIfAbsent(List.of(kind, name), owner);
        if (earlier != null) {
            throw refusal("The " + kind + " " + name + " is claimed twice, by " + earlier + " and by " + owner
                    + ". Remove or rename one.");
        }
        return name;
    }

    private void requireValid(String kind, @Nullable String name, String owner) {
        if (name == null || !NAME.matcher(name).matches()) {
            throw refusal("The name \"" + name + "\" of the " + kind + " " + owner
                    + " is invalid: a name has only lower-case letters and digits.");
        }
    }

    private String owner(String kind, String name) {
        return String.valueOf(owners.get(List.of(kind, name)));
    }

    private static boolean differ(Distribution one, Distribution other) {
        for (int x = -2; x <= 2; x++) {
            if (!(Math.abs(one.cdf(x) - other.cdf(x)) < 1e-12)) {
                return true;
            }
        }
        return false;
    }

    private static String names(Map<String, ?> byName) {
        return byName.isEmpty() ? "(none)" : String.join(", ", byName.keySet());
    }
}
