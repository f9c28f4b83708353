package org.maxfactor.tests;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Random;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.maxfactor.api.Category;
import org.maxfactor.api.CovariateRange;
import org.maxfactor.api.InputException;
import org.maxfactor.api.Model;
import org.maxfactor.api.ModelSpec;
import org.maxfactor.api.ModelType;
import org.maxfactor.api.Providers;
import org.maxfactor.io.Input;
import org.maxfactor.io.ModelFile;
import org.maxfactor.io.output.Json;
import org.maxfactor.io.output.ModelTree;

class ModelFileTest {
    private static final Providers PROVIDERS = Providers.installed();

    private static ModelSpec read(String json) {
        return ModelFile.read(Input.of(new ByteArrayInputStream(json.getBytes(UTF_8)), "m.json"), PROVIDERS);
    }

    /** Returns a file whose one category, in line 2, has these keys. */
    private static String file(String model, String keys) {
        return ("{'format': 1, 'model': '" + model + "', 'categories': [\n{'name': 'A', " + keys + "}]}")
                .replace('\'', '"');
    }

    private static ModelSpec.Entry entry(String model, String keys) {
        return read(file(model, keys)).categories().get(0);
    }

    private static void refused(String json, String... parts) {
        String message = assertThrows(InputException.class, () -> read(json)).getMessage();
        for (String part : parts) {
            assertTrue(message.contains(part), message);
        }
    }

    @Test
    void thePapersFitIsGivenInItsOwnParameters() {
        List<ModelSpec.Entry> entries = ModelFile.read(Fixtures.ROOT.resolve("examples/paper-fit.json"), PROVIDERS)
                .categories();
        Category bb = entries.get(0).category();
        assertEquals(-1.66, bb.location() + bb.scale() * Math.log(1 - bb.share()), 1e-12);
        assertEquals(-1.73, bb.location() + bb.scale() * Math.log(bb.share()), 1e-12);
        assertEquals(Category.of("CCC", -0.54, 0.162, 0), entries.get(2).category());
    }

    @Test
    void otherFormsOfACategory() {
        Category sum = entry("2a", "'mu': -2, 'tau': 0.3, 'sigma': 0.4, 'slopes': {'x': 2}")
                .category();
        assertEquals(0.5, sum.scale(), 1e-15);
        assertEquals(0.36, sum.share(), 1e-15);
        assertEquals(Map.of("x", 2.0), sum.slopes());
        assertEquals(
                0, entry("2b", "'mu': -2, 'nu': null, 'sigma': 0.4").category().share());

        ModelSpec.Entry asset = entry("normal-sum", "'probability': 0.02, 'assetCorrelation': 0.2, 'share': 0.5");
        assertEquals(0.5, asset.category().scale(), 1e-15);
        assertEquals(OptionalDouble.of(0.02), asset.probability());
        assertEquals(
                OptionalDouble.of(0.01),
                entry("1b", "'probability': 0.02, 'defaultCorrelation': 0.01").defaultCorrelation());
        assertEquals(
                ModelSpec.Entry.of(Category.of("A", Double.NEGATIVE_INFINITY, 0, 0)), entry("2b", "'probability': 0"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            1a | 'probability': 0.1, 'scale': 1, 'assetCorrelation': 0.1 | "scale" and "assetCorrelation"
            1a | 'location': 0, 'probability': 0.1, 'scale': 1           | "location" and "probability"
            1a | 'location': 0, 'sclae': 1, 'tau': 1                     | unknown keys "sclae", "tau"
            1a | 'location': 0, 'scale': 1, 'scale': 2                   | "scale" stands twice
            1a | 'mu': 0, 'scale': 1                                     | "mu" and "scale"
            1a | 'location': 0                                           | needs one of "scale"
            1a | 'location': 0, 'scale': -1                              | scale of A
            1a | 'location': 1e999, 'scale': 1                           | "location" must be a finite number
            1a | 'location': 0, 'scale': 1, 'share': 0.5                 | "share" must be 0
            1a | 'location': 0, 'defaultCorrelation': 0.1                | needs a probability
            1a | 'probability': 5, 'scale': 1                            | probability of A
            1a | 'probability': 0.1, 'assetCorrelation': 1               | below 1
            1b | 'probability': 0.1, 'assetCorrelation': 0.1             | no meaning
            2b | 'location': 0, 'scale': 1                               | needs a "share"
            1a | 'location': 0, 'scale': 1}, {'name': 'A', 'probability': 1 | "A" stands twice
            1a | 'location': 0 'scale': 1                                | not valid JSON
            """)
    void aBadCategoryIsRefusedWithItsLine(String model, String keys, String cause) {
        refused(file(model, keys), "m.json, line 2", cause);
    }

    @Test
    void badFiles() {
        String keys = "'location': 0, 'scale': 1";
        refused(file("1a", keys).replace("\"format\": 1", "\"format\": 3, \"new\": 0"), "format 3", "newer");
        refused(file("1a", keys).replace("\"format\"", "\"formt\""), "line 1", "\"formt\"");
        refused(file("1a", keys).replace("\"format\"", "\"shape\""), "no shape");
        refused(file("frechet-single", keys), "\"shape\"");
        refused(file("student-single", keys), "line 1", "Unknown model");
        refused(file("1a", keys) + "{}", "more text");
        refused("{\"fits\": []}", "ModelFile.write");
        refused("[".repeat(100_000), "nested deeper");
        String many = "[" + "0,".repeat(100_000) + "0]";
        refused("{\"categories\": " + many + "}", "limit of 100000 values");
        assertEquals(read(file("1a", keys)), read(file("1a", keys).replace("\"format\": 1", "\"periods\": " + many)));
    }

    private static Model randomModel(Random random) {
        ModelType type = PROVIDERS.type(
                List.of("1a", "2a", "2b", "gumbel-sum-logit", "frechet-max").get(random.nextInt(5)));
        type = type.family().shape().isPresent() ? type.withShape(random.nextDouble()) : type;
        Map<String, Double> slopes = random.nextBoolean() ? Map.of() : Map.of("gdp", random.nextGaussian() * 1e-12);
        List<Category> categories = new ArrayList<>();
        for (String name : List.of("=\"é\\", "01", "a\u001bb").subList(0, 1 + random.nextInt(3))) {
            double location =
                    random.nextInt(5) == 0 ? random.nextGaussian() * Double.POSITIVE_INFINITY : random.nextGaussian();
            categories.add(new Category(
                    name,
                    location,
                    random.nextDouble(),
                    type.aggregator().hasShare() ? random.nextDouble() : 0,
                    slopes));
        }
        return new Model(
                type,
                categories,
                slopes.isEmpty() ? Map.of() : Map.of("gdp", new CovariateRange(-1, 1e13, random.nextDouble())));
    }

    @Property(tries = 200, seed = "1")
    void whatIsWrittenReadsBackEqual(@ForAll long seed) {
        Model model = randomModel(new Random(seed));
        Map<String, Object> tree = ModelTree.of(model);
        ModelTree.RESULT_KEYS.forEach(key -> tree.put(key, List.of(Double.NaN, Map.of("any", true))));
        assertEquals(
                new ModelSpec(
                        model.type(),
                        model.categories().stream().map(ModelSpec.Entry::of).toList(),
                        model.fittedRanges()),
                read(Json.write(tree)));
    }

    @Example
    void aModelIsSavedToAFile() throws IOException {
        Model model = randomModel(new Random(3));
        Path file = Files.createTempFile("model", ".json");
        try {
            ModelFile.write(model, file);
            assertEquals(
                    model.categories().stream().map(ModelSpec.Entry::of).toList(),
                    read(Files.readString(file)).categories());
        } finally {
            Files.delete(file);
        }
    }

    @Property(tries = 1000, seed = "2")
    void damageGivesAResultOrAnInputError(@ForAll long seed) {
        Random random = new Random(seed);
        StringBuilder json = new StringBuilder(Json.write(ModelTree.of(randomModel(random))));
        List<String> scraps =
                List.of("", "\"", ",", "[", "]", "{", "}", ":", "-", "e999", "null", "\\", "\u001b", "/*", "9");
        int start = random.nextInt(json.length());
        json.replace(
                start,
                start + random.nextInt(random.nextBoolean() ? 3 : 60),
                scraps.get(random.nextInt(scraps.size())));
        try {
            assertTrue(read(json.toString()).categories().size() >= 1);
        } catch (InputException e) {
            assertTrue(
                    e.getMessage().startsWith("m.json")
                            && e.getMessage().chars().noneMatch(Character::isISOControl),
                    e.getMessage());
        }
    }
}
