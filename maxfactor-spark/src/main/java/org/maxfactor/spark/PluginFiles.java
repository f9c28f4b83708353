package org.maxfactor.spark;

import java.io.IOException;
import java.io.Serializable;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.maxfactor.api.InputException;
import org.maxfactor.api.Providers;

/**
 * The jars of a plug-in folder, on their way to an executor. Spark's own ways to send jars would put all in one folder and
 * one class loader, where each plug-in has its own.
 */
record PluginFiles(Map<String, byte[]> plugins, Map<String, byte[]> libraries) implements Serializable {
    private static final String LIBRARIES = "lib";

    /** The driver and each executor hold them in memory, and an executor has 1 GB by default. */
    private static final int MOST_MEGABYTES = 200;

    static PluginFiles read(Optional<Path> folder) {
        if (folder.isEmpty()) {
            return new PluginFiles(Map.of(), Map.of());
        }
        try {
            List<Path> plugins = jarsIn(folder.get());
            List<Path> libraries = jarsIn(folder.get().resolve(LIBRARIES));
            long bytes = Stream.concat(plugins.stream(), libraries.stream())
                    .mapToLong(jar -> jar.toFile().length())
                    .sum();
            if (bytes > (long) MOST_MEGABYTES << 20) {
                throw new InputException("The jars in " + folder.get() + " have more than the " + MOST_MEGABYTES
                        + " MB that can be sent to Spark's executors.");
            }
            return new PluginFiles(contents(plugins), contents(libraries));
        } catch (IOException e) {
            throw new InputException("The plug-in folder " + folder.get() + " cannot be read: " + e + ".", e);
        }
    }

    /** Writes the jars to a new folder within this one, and returns their providers with the installed ones. */
    Providers load(Path scratch) throws IOException {
        if (plugins.isEmpty()) {
            return Providers.installed();
        }
        Path folder = Files.createTempDirectory(scratch, "plugins");
        write(plugins, folder);
        write(libraries, Files.createDirectory(folder.resolve(LIBRARIES)));
        return Providers.withPlugins(folder);
    }

    private static List<Path> jarsIn(Path folder) throws IOException {
        if (!Files.isDirectory(folder)) {
            return List.of();
        }
        try (Stream<Path> files = Files.list(folder)) {
            return files.filter(file -> file.toString().toLowerCase(Locale.ROOT).endsWith(".jar"))
                    .filter(Files::isRegularFile)
                    .toList();
        }
    }

    private static Map<String, byte[]> contents(List<Path> jars) throws IOException {
        Map<String, byte[]> contents = new TreeMap<>();
        for (Path jar : jars) {
            contents.put(jar.toFile().getName(), Files.readAllBytes(jar));
        }
        return contents;
    }

    private static void write(Map<String, byte[]> jars, Path folder) throws IOException {
        for (Map.Entry<String, byte[]> jar : jars.entrySet()) {
            Files.write(folder.resolve(jar.getKey()), jar.getValue());
        }
    }
}
