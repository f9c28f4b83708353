package org.maxfactor.api;

import java.io.IOException;
import java.io.InputStream;
import java.lang.module.ModuleDescriptor;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.stream.Stream;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;

/**
 * Loads the providers of the jars in a folder.
 *
 * <p>Each jar gets a class loader of its own, so that two versions of a plug-in clash openly and neither hides the
 * other. Its declarations are read here, because {@link java.util.ServiceLoader} reads {@code provides} only from a
 * module layer, and a layer cannot see the API when the host runs on the class path.
 */
final class Plugins {
    private static final String LIBRARIES = "lib";

    private record Found(Class<?> service, String className, Object provider) {}

    private Plugins() {}

    static void load(Path directory, Registry registry) {
        if (!Files.isDirectory(directory)) {
            throw registry.refusal("The plug-in folder " + directory
                    + (Files.exists(directory)
                            ? " is a file. Name the folder that holds the jar."
                            : " does not exist."));
        }
        load(jarsIn(directory, registry), directory, registry);
    }

    static void loadJar(Path jar, Registry registry) {
        if (!Files.isRegularFile(jar)) {
            throw registry.refusal("The plug-in " + jar + (Files.exists(jar) ? " is no jar." : " does not exist."));
        }
        load(List.of(jar), jar.resolveSibling(""), registry);
    }

    private static void load(List<Path> jars, Path directory, Registry registry) {
        List<Path> libraries = jarsIn(directory.resolve(LIBRARIES), registry);
        for (Path jar : jars) {
            List<Found> found;
            try {
                found = read(jar, libraries);
            } catch (IOException | ReflectiveOperationException | LinkageError | RuntimeException e) {
                throw registry.refusal("The plug-in " + jar + " cannot be loaded: " + reason(e) + ".", e);
            }
            for (Found one : found) {
                registry.add(one.service(), one.provider(), one.className() + " in " + jar);
            }
            if (found.isEmpty()) {
                throw registry.refusal("The plug-in " + jar + " has no provider of its own: it declares no new family,"
                        + " aggregator or link in META-INF/services or in its module descriptor. If it is a library,"
                        + " move it to " + directory.resolve(LIBRARIES) + ".");
            }
        }
    }

    private static List<Path> jarsIn(Path directory, Registry registry) {
        if (!Files.isDirectory(directory)) {
            return List.of();
        }
        try (Stream<Path> files = Files.list(directory)) {
            // Hidden files include the "._name.jar" that macOS leaves beside a copied jar.
            return files.filter(file -> {
                        String name = String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT);
                        return name.endsWith(".jar") && !name.startsWith(".");
                    })
                    .sorted()
                    .toList();
        } catch (IOException e) {
            throw registry.refusal("The plug-in folder " + directory + " cannot be read: " + e + ".", e);
        }
    }

    private static List<Found> read(Path jar, List<Path> libraries) throws IOException, ReflectiveOperationException {
        List<URL> path = new ArrayList<>(List.of(jar.toUri().toURL()));
        for (Path library : libraries) {
            path.add(library.toUri().toURL());
        }
        // The loader stays open: a provider may load further classes for as long as it is in use.
        ClassLoader loader = new URLClassLoader(path.toArray(URL[]::new), Plugins.class.getClassLoader());
        List<Found> found = new ArrayList<>();
        try (JarFile file = new JarFile(jar.toFile(), true, ZipFile.OPEN_READ, Runtime.version())) {
            for (Class<?> service : Registry.SERVICES) {
                for (String name : declared(file, service.getName())) {
                    Class<?> type = Class.forName(name, false, loader);
                    // A jar that bundles the API also repeats its declarations, whose classes are the host's.
                    if (type.getClassLoader() == loader) {
                        found.add(new Found(service, name, exercise(service.cast(create(type)))));
                    }
                }
            }
        }
        return found;
    }

    private static Set<String> declared(JarFile file, String service) throws IOException {
        Set<String> classes = new LinkedHashSet<>();
        JarEntry list = file.getJarEntry("META-INF/services/" + service);
        if (list != null) {
            try (InputStream in = file.getInputStream(list)) {
                new String(in.readAllBytes(), StandardCharsets.UTF_8)
                        .lines()
                        .map(line -> line.replaceAll("#.*|\uFEFF", "").strip())
                        .filter(line -> !line.isEmpty())
                        .forEach(classes::add);
            }
        }
        JarEntry descriptor = file.getJarEntry("module-info.class");
        if (descriptor != null) {
            try (InputStream in = file.getInputStream(descriptor)) {
                ModuleDescriptor.read(in).provides().stream()
                        .filter(provides -> provides.service().equals(service))
                        .forEach(provides -> classes.addAll(provides.providers()));
            }
        }
        return classes;
    }

    /** Calls a module's {@code provider()} method if there is one, and otherwise the constructor. */
    private static Object create(Class<?> type) throws ReflectiveOperationException {
        for (Method method : type.getMethods()) {
            if (method.getName().equals("provider")
                    && method.getParameterCount() == 0
                    && Modifier.isStatic(method.getModifiers())) {
                return method.invoke(null);
            }
        }
        return type.getConstructor().newInstance();
    }

    /** Calls the methods that every fit calls, so that a missing class shows now, with the jar's name. */
    private static Object exercise(Object provider) {
        if (provider instanceof LatentFactorDistribution family) {
            family.shape().ifPresent(shape -> family.withShape(shape.value()));
        }
        try {
            if (provider instanceof Distribution law) {
                double x = law.inverseLogCdf(-1);
                law.logDensity(x);
                law.logCdf(x);
                law.logSurvival(x);
                law.inverseLogSurvival(-1);
            }
            if (provider instanceof Aggregator aggregator) {
                aggregator.law(aggregator.coordinate(0));
            }
        } catch (RuntimeException e) {
            // The check on first use reports this, with the method and its argument.
        }
        return provider;
    }

    private static String reason(Throwable failure) {
        Throwable root = failure;
        while (root.getCause() != null) {
            root = root.getCause();
        }
        if (root instanceof ZipException) {
            return "it is damaged, or is not a jar (" + root.getMessage() + ")";
        }
        // A module descriptor that is too new has no exception of its own.
        if (root instanceof UnsupportedClassVersionError
                || String.valueOf(root.getMessage()).startsWith("Unsupported major.minor version")) {
            int release = Runtime.version().feature();
            return "it was compiled for a newer Java than this one. Compile it for release " + release;
        }
        if (root instanceof ClassNotFoundException) {
            return "the class " + root.getMessage() + " is missing. The libraries of a plug-in go in the subfolder "
                    + LIBRARIES;
        }
        if (failure instanceof NoSuchMethodException || failure instanceof IllegalAccessException) {
            return "a provider must be a public class with a public constructor without arguments (" + root.getMessage()
                    + ")";
        }
        return "a provider failed with " + root;
    }
}
