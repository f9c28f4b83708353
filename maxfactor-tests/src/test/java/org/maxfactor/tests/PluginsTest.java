package org.maxfactor.tests;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.maxfactor.api.InputException;
import org.maxfactor.api.LatentFactorDistribution;
import org.maxfactor.api.ModelType;
import org.maxfactor.api.Providers;

/** Loads the example's built jar, and plug-ins with the mistakes that their authors make. */
class PluginsTest {
    private static final Path WEIBULL = Fixtures.WEIBULL_PLUGIN.resolve("weibull-family.jar");
    private static final String SERVICE = "META-INF/services/" + LatentFactorDistribution.class.getName();
    private static final String DESCRIPTOR = "module-info.class";

    @TempDir
    Path folder;

    @Test
    void theExampleIsAPluginAndNoPartOfTheProduct() {
        ModelType type = Providers.withPlugins(Fixtures.WEIBULL_PLUGIN)
                .type("weibull-max-logit")
                .withShape(0.5);
        assertEquals(-0.25, type.family().logCdf(1), 1e-15);
        assertRefused(() -> Providers.installed().type("weibull-max"), "Unknown model weibull-max");
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void oneDeclarationIsEnough(boolean asModule) throws IOException {
        assertTrue(Providers.class.getModule().isNamed());
        Workshop.pack(folder.resolve("one.jar"), weibullWithout(asModule ? SERVICE : DESCRIPTOR));
        assertEquals(
                "weibull-sum", Providers.withPlugins(folder).type("weibull-sum").name());
    }

    @Test
    void aHostOnTheClassPathFindsEveryProviderAndBothKindsOfJar() throws IOException, InterruptedException {
        Workshop.pack(folder.resolve("module/a.jar"), weibullWithout(SERVICE));
        Workshop.pack(folder.resolve("plain/a.jar"), weibullWithout(DESCRIPTOR));
        Path host = Workshop.compile(folder, "Host", """
                import org.maxfactor.api.Providers;
                class Host {
                    public static void main(String[] folders) {
                        for (String folder : folders) {
                            Providers found = Providers.withPlugins(java.nio.file.Path.of(folder));
                            found.families().forEach(family -> System.out.print(family.name() + " "));
                            found.aggregators().forEach(aggregator -> System.out.print(aggregator.name() + " "));
                            found.links().forEach(link -> System.out.print(link.name() + " "));
                        }
                    }
                }""");
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        Process process = new ProcessBuilder(
                        java, "-cp", host + File.pathSeparator + Workshop.classPath(), "Host", "module", "plain")
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .start();
        String output = new String(process.getInputStream().readAllBytes(), UTF_8);
        assertEquals(0, process.waitFor(), output);

        Providers here = Providers.withPlugins(Fixtures.WEIBULL_PLUGIN);
        List<String> names = new ArrayList<>();
        here.families().forEach(family -> names.add(family.name()));
        here.aggregators().forEach(aggregator -> names.add(aggregator.name()));
        here.links().forEach(link -> names.add(link.name()));
        assertTrue(output.endsWith((String.join(" ", names) + " ").repeat(2)), output);
    }

    @Test
    void aJarMayBundleTheApi() throws IOException {
        Map<String, byte[]> entries = Workshop.entriesUnder(Fixtures.ROOT.resolve("maxfactor-api/target/classes"));
        entries.putAll(Workshop.entriesOf(WEIBULL));
        Workshop.pack(folder.resolve("fat.jar"), entries);
        assertEquals(
                "weibull-max", Providers.withPlugins(folder).type("weibull-max").name());
    }

    @Test
    void aMissingClassIsNamedUntilItsLibraryIsInLib() throws IOException {
        Map<String, byte[]> entries = family("mine", "");
        byte[] library = entries.remove("Library.class");
        Workshop.pack(folder.resolve("mine.jar"), entries);
        assertFolderRefused("mine.jar", "the class Library is missing");
        Workshop.pack(folder.resolve("lib/library.jar"), Map.of("Library.class", library));
        assertEquals("mine-max", Providers.withPlugins(folder).type("mine-max").name());
    }

    @Test
    void aCorruptJarIsNamed() throws IOException {
        Files.writeString(folder.resolve("page.jar"), "<html>Not found</html>");
        assertFolderRefused("page.jar", "damaged");
    }

    @ParameterizedTest
    @ValueSource(strings = {DESCRIPTOR, "com/example/weibull/WeibullFamily.class"})
    void aJarForANewerJavaIsNamed(String classFile) throws IOException {
        Map<String, byte[]> entries = Workshop.entriesOf(WEIBULL);
        entries.get(classFile)[7] = 120; // The low byte of the major version.
        Workshop.pack(folder.resolve("new.jar"), entries);
        assertFolderRefused("new.jar", "newer Java");
    }

    @Test
    void aJarWithoutAProviderIsNamed() throws IOException {
        Map<String, byte[]> entries = weibullWithout(SERVICE);
        entries.remove(DESCRIPTOR);
        Workshop.pack(folder.resolve("undeclared.jar"), entries);
        assertFolderRefused("undeclared.jar", "has no provider");
    }

    @Test
    void twoVersionsOfOnePluginClash() throws IOException {
        Files.copy(WEIBULL, folder.resolve("weibull-1.jar"));
        Files.copy(WEIBULL, folder.resolve("weibull-2.jar"));
        assertFolderRefused("The family weibull is claimed twice", "weibull-1.jar", "weibull-2.jar");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            mine    | public Mine() { throw new IllegalStateException("no licence"); }               | no licence
            mine    | private Mine() {}                                                              | public constructor
            mine    | public Optional<Shape> shape() { return Optional.of(new Shape(2, 0, 1)); }     | shape must be
            mine    | public Map<String, String> aliases() { return null; }                          | failed to give its names
            mine    | public Map<String, String> aliases() { return Map.of("2b", "mine-max"); }      | alias 2b is claimed twice
            mine    | public Map<String, String> aliases() { return Map.of("3", "mine-min"); }       | not a model
            mine    | public Map<String, String> aliases() { return Map.of("gumbel-max", "mine-max"); } | is invalid
            gumbel  | ''                                                                             | family gumbel is claimed twice
            logit   | ''                                                                             | two different functions
            my-own  | ''                                                                             | is invalid
            Mine    | ''                                                                             | is invalid
            """)
    void aFaultyProviderIsRefused(String name, String member, String problem) throws IOException {
        Workshop.pack(folder.resolve("mine.jar"), family(name, member));
        assertFolderRefused("mine.jar", problem);
    }

    @Test
    void aFolderMustExist() {
        assertRefused(() -> Providers.withPlugins(folder.resolve("absent")), "absent does not exist");
        assertRefused(() -> Providers.withPlugins(WEIBULL), "is a file");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "gumbel", "gumbel-", "gumbel-min", "gumbel-max-", "gumbel-max-frechet", "2b-logit"})
    void anUnknownModelListsWhatIsInstalled(String name) {
        assertRefused(() -> Providers.installed().type(name), "Unknown model", "1a, 1b, 2a, 2b");
    }

    @ParameterizedTest
    @CsvSource({"' 2B ', gumbel-max", "normal-sum-probit, normal-sum", "frechet-max-frechet, frechet-max"})
    void aModelHasOneName(String given, String name) {
        assertEquals(name, Providers.installed().type(given).name());
    }

    private static Map<String, byte[]> weibullWithout(String entry) throws IOException {
        Map<String, byte[]> entries = Workshop.entriesOf(WEIBULL);
        assertNotNull(entries.remove(entry));
        return entries;
    }

    /** Returns a plain jar's entries for a Gumbel family with another name, which uses a class called Library. */
    private Map<String, byte[]> family(String name, String member) throws IOException {
        Map<String, byte[]> entries =
                Workshop.entriesUnder(Workshop.compile(folder, "Mine", """
                import java.util.*;
                import org.maxfactor.api.*;
                public class Mine implements LatentFactorDistribution {
                    public String name() { return "%s"; }
                    public double logDensity(double x) { return logCdf(x) - x; }
                    public double logCdf(double x) { return -Math.exp(-x); }
                    public double logSurvival(double x) { return Library.complement(logCdf(x)); }
                    public double inverseLogCdf(double p) { return -Math.log(-p); }
                    public double inverseLogSurvival(double p) { return inverseLogCdf(Library.complement(p)); }
                    %s
                }
                class Library {
                    static double complement(double p) { return Distribution.logComplement(p); }
                }""".formatted(name, member)));
        entries.put(SERVICE, "\uFEFF# Saved on Windows\r\nMine # the family\r\n".getBytes(UTF_8));
        return entries;
    }

    private void assertFolderRefused(String... phrases) {
        assertRefused(() -> Providers.withPlugins(folder), phrases);
    }

    private static void assertRefused(Executable action, String... phrases) {
        String message = assertThrows(InputException.class, action).getMessage();
        for (String phrase : phrases) {
            assertTrue(message.contains(phrase), message);
        }
        assertTrue(message.contains("Installed are the families frechet, gev, gumbel, "), message);
    }
}
