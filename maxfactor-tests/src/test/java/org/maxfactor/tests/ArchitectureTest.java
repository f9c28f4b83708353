package org.maxfactor.tests;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.lang.ArchCondition;
import com.tngtech.archunit.lang.ArchRule;
import com.tngtech.archunit.lang.ConditionEvents;
import com.tngtech.archunit.lang.SimpleConditionEvent;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.maxfactor.api.Providers;

/** Dependencies point down, and no engine knows a family, an aggregator or a link. */
class ArchitectureTest {
    /** Each module, and those it may use besides the API. */
    private static final Map<String, Set<String>> LAYERS = Map.ofEntries(
            Map.entry("cli", Set.of("report", "analysis", "io", "risk", "estimation")),
            Map.entry("report", Set.of("analysis", "io", "risk", "estimation", "nonparametric")),
            Map.entry("analysis", Set.of("risk", "estimation", "nonparametric")),
            Map.entry("io", Set.of()),
            Map.entry("risk", Set.of()),
            Map.entry("estimation", Set.of("nonparametric")),
            Map.entry("nonparametric", Set.of()),
            Map.entry("normal", Set.of()),
            Map.entry("gumbel", Set.of()),
            Map.entry("frechet", Set.of()),
            Map.entry("gev", Set.of()),
            Map.entry("adapter", Set.of()),
            Map.entry("testkit", Set.of()),
            Map.entry("api", Set.of()));

    /** A module's inner packages, of which each may use those after it. */
    private static final Map<String, List<String>> PACKAGES = Map.of(
            "cli",
            List.of("command", "option", "terminal"),
            "risk",
            List.of(
                    "state",
                    "mixture",
                    "simulation",
                    "severity",
                    "enumeration",
                    "fourier",
                    "law",
                    "allocation",
                    "quadrature",
                    "portfolio",
                    "scenario",
                    "factor",
                    "numeric"),
            "io",
            List.of("portfolio", "cohort", "model", "table", "parse", "source", "cell", "output"),
            "report",
            List.of("study", "content", "text", "html", "data", "document"),
            "estimation",
            List.of(
                    "bayes",
                    "bayes.sampling",
                    "inference",
                    "diagnostics",
                    "search",
                    "optimize",
                    "likelihood",
                    "chain",
                    "quadrature.general",
                    "quadrature.shifted",
                    "quadrature.floored",
                    "quadrature",
                    "parallel",
                    "spi"));

    /** Modules whose top package holds the values that the inner ones make. Only these entry points stand above them. */
    private static final Map<String, String> ENTRY_POINTS = Map.of("estimation", "Engine|EngineModule");

    private static final int MOST_FILES = 24;
    private static final Pattern FLAG = Pattern.compile("(^|[^-\\w])--[a-z]");

    private static final String[] ENGINES = Stream.of(
                    "estimation", "risk", "nonparametric", "io", "analysis", "report", "cli")
            .map(ArchitectureTest::packagesOf)
            .toArray(String[]::new);

    /** Words that files use in their ordinary sense. A reader may hold one in a class that also holds its companion. */
    private static final Map<String, String> HOMONYMS = Map.of("max", "min", "sum", "total");

    private static final Providers PROVIDERS = Providers.withPlugins(Fixtures.WEIBULL_PLUGIN);

    private static final JavaClasses PRODUCT = new ClassFileImporter()
            .importPaths(
                    LAYERS.keySet().stream().map(ArchitectureTest::classesOf).toList());

    @Test
    void everyModuleIsRead() {
        LAYERS.keySet().forEach(module -> assertTrue(Files.isDirectory(classesOf(module)), module));
        assertTrue(PRODUCT.contain(Providers.class));
    }

    @Test
    void layersPointDown() {
        LAYERS.keySet().forEach(module -> layer(module).check(PRODUCT));
    }

    @Test
    void innerPackagesPointOneWay() {
        PACKAGES.keySet().forEach(module -> direction(module).forEach(rule -> rule.check(PRODUCT)));
    }

    @Test
    void noInnerPackageHasManyFiles() {
        Map<String, Long> files = PRODUCT.stream()
                .filter(type -> type.isTopLevelClass() && !type.getSimpleName().endsWith("-info"))
                .filter(type -> type.getPackageName().matches("org\\.maxfactor\\.\\w+\\..+"))
                .collect(Collectors.groupingBy(JavaClass::getPackageName, Collectors.counting()));
        assertTrue(files.values().stream().allMatch(count -> count <= MOST_FILES), files::toString);
    }

    @Test
    void onlyTheCommandLineNamesAFlag() {
        assertEquals(List.of(), flagsIn(PRODUCT));
    }

    @Test
    void noEngineDependsOnAProvider() {
        noProviderClass().check(PRODUCT);
    }

    @Test
    void noEngineHoldsAProvidersName() {
        noProviderName().check(PRODUCT);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            io   | layer | Object f() { return org.maxfactor.nonparametric.Weighting.EQUAL; }
            risk | class | boolean f(Object o) { return o instanceof org.maxfactor.api.aggregators.MaxAggregator; }
            risk | name  | int f(String s) { switch (s) { case "max": return 1; default: return 0; } }
            cli  | name  | boolean f(String s) { return s.equals("2b"); }
            io   | name  | String f(String family) { return family + "-single"; }
            risk | name  | String f() { return "Try frechet-max-logit instead."; }
            cli  | name  | @Deprecated(since = "gumbel-max") void f() {}
            io   | name  | boolean f(String s) { return s.equals("sum"); }
            io   | none  | boolean f(String s) { return s.equals("sum") ^ s.equals("total"); }
            risk | flag  | String f(int n) { return "Give --threads " + n + "."; }
            estimation.search | up | Object f() { return org.maxfactor.estimation.Engine.class; }
            estimation.quadrature | up | Object f() { return org.maxfactor.estimation.search.Solver.class; }
            cli.terminal | up | Object f() { return org.maxfactor.cli.option.Arguments.class; }
            cli  | none  | String f() { return "maxfactor fit cohorts.csv --model gumbel-max"; }
            """)
    void eachRuleCatchesItsOffence(String module, String offence, String member, @TempDir Path folder)
            throws IOException {
        JavaClasses offender = new ClassFileImporter()
                .importPath(Workshop.compile(
                        folder, "Offender", "package org.maxfactor." + module + "; class Offender { " + member + " }"));
        assertFalse(offender.isEmpty());
        String top = module.split("\\.", -1)[0];
        assertEquals(offence.equals("layer"), layer(top).evaluate(offender).hasViolation());
        assertEquals(
                offence.equals("up"),
                direction(top).anyMatch(rule -> rule.evaluate(offender).hasViolation()));
        assertEquals(offence.equals("flag"), !flagsIn(offender).isEmpty());
        assertEquals(
                offence.equals("class"), noProviderClass().evaluate(offender).hasViolation());
        assertEquals(offence.equals("name"), noProviderName().evaluate(offender).hasViolation());
    }

    private static ArchRule layer(String module) {
        String[] forbidden = LAYERS.keySet().stream()
                .filter(other -> !other.equals(module)
                        && !other.equals("api")
                        && !LAYERS.get(module).contains(other))
                .map(ArchitectureTest::packagesOf)
                .toArray(String[]::new);
        return noClasses()
                .that()
                .resideInAPackage(packagesOf(module))
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(forbidden)
                .allowEmptyShould(true);
    }

    /** Returns the rules that no inner package uses one before it, or the module's own top package. */
    private static Stream<ArchRule> direction(String module) {
        String top = "org.maxfactor." + module;
        List<String> order = Stream.concat(
                        Stream.of(top),
                        PACKAGES.getOrDefault(module, List.of()).stream().map(name -> top + "." + name))
                .toList();
        DescribedPredicate<JavaClass> above = DescribedPredicate.describe(
                "stand at the top of " + module,
                type -> type.getPackageName().equals(top)
                        && type.getSimpleName().matches(ENTRY_POINTS.getOrDefault(module, ".*")));
        return IntStream.range(1, order.size())
                .mapToObj(i -> noClasses()
                        .that()
                        .resideInAPackage(order.get(i))
                        .should()
                        .dependOnClassesThat(above.or(JavaClass.Predicates.resideInAnyPackage(
                                order.subList(1, i).toArray(String[]::new))))
                        .allowEmptyShould(true));
    }

    private static List<String> flagsIn(JavaClasses classes) {
        return classes.stream()
                .filter(type -> !type.getPackageName().startsWith("org.maxfactor.cli"))
                .flatMap(type -> ConstantPool.of(type.getSource().orElseThrow().getUri()).strings().stream())
                .filter(text -> FLAG.matcher(text).find())
                .toList();
    }

    private static ArchRule noProviderClass() {
        String[] providerPackages = Stream.of(PROVIDERS.families(), PROVIDERS.aggregators(), PROVIDERS.links())
                .flatMap(List::stream)
                .map(provider -> provider.getClass().getPackageName())
                .distinct()
                .toArray(String[]::new);
        return noClasses()
                .that()
                .resideInAnyPackage(ENGINES)
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(providerPackages);
    }

    private static ArchRule noProviderName() {
        Set<String> names = new HashSet<>();
        Set<String> models = new HashSet<>();
        PROVIDERS.links().forEach(link -> names.add(link.name()));
        PROVIDERS.aggregators().forEach(aggregator -> names.add(aggregator.name()));
        PROVIDERS.families().forEach(family -> {
            names.add(family.name());
            names.addAll(family.aliases().keySet());
            PROVIDERS.aggregators().forEach(aggregator -> models.add(family.name() + "-" + aggregator.name()));
        });
        return classes()
                .that()
                .resideInAnyPackage(ENGINES)
                .should(new ArchCondition<>("hold no provider's or model's name") {
                    @Override
                    public void check(JavaClass type, ConditionEvents events) {
                        namesIn(type, names, models)
                                .distinct()
                                .forEach(text -> events.add(SimpleConditionEvent.violated(
                                        type, type.getName() + " holds \"" + text + "\"")));
                    }
                });
    }

    private static Stream<String> namesIn(JavaClass type, Set<String> names, Set<String> models) {
        ConstantPool pool = ConstantPool.of(type.getSource().orElseThrow().getUri());
        boolean readsFiles = type.getPackageName().startsWith("org.maxfactor.io");
        boolean showsHelp = type.getPackageName().startsWith("org.maxfactor.cli");
        // In a concatenation, the character 1 stands for each part that varies.
        Stream<String> providers = pool.strings().stream()
                .filter(text -> names.contains(text.replaceAll("^\\x01?-|-\\x01?$", "")))
                .filter(text -> !(readsFiles
                        && HOMONYMS.containsKey(text)
                        && pool.strings().contains(HOMONYMS.get(text))));
        Stream<String> whole = pool.texts().stream()
                .filter(text -> models.stream().anyMatch(text::contains))
                .filter(text -> !(showsHelp && text.contains(" ")));
        return Stream.concat(providers, whole);
    }

    private static String packagesOf(String module) {
        return "org.maxfactor." + module + "..";
    }

    private static Path classesOf(String module) {
        return Fixtures.ROOT.resolve("maxfactor-" + module + "/target/classes");
    }
}
