package org.maxfactor.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

class FamilyGuideTest {
    private static final Path EXAMPLE = Fixtures.ROOT.resolve("examples/weibull-family/src");

    @Test
    void theGuidesCodeIsTheExamples() throws IOException {

        assertEquals(
                List.of(
                        read(EXAMPLE.resolve("main/java/com/example/weibull/WeibullFamily.java")),
                        read(EXAMPLE.resolve(
                                "main/resources/META-INF/services/org.maxfactor.api.LatentFactorDistribution")),
                        read(EXAMPLE.resolve("main/java/module-info.java")),
                        read(EXAMPLE.resolve("test/java/com/example/weibull/WeibullFamilyTest.java"))),
                blocks("docs/adding-a-family.md"));
    }

    @Test
    void soIsTheAggregatorGuides() throws IOException {
        Path example = Fixtures.ROOT.resolve("examples/softmax-aggregator/src");
        assertEquals(
                List.of(
                        read(example.resolve("main/java/com/example/softmax/SoftMaxAggregator.java")),
                        read(example.resolve("test/java/com/example/softmax/SoftMaxAggregatorTest.java"))),
                blocks("docs/adding-an-aggregator.md"));
    }

    private static List<String> blocks(String page) throws IOException {
        return Pattern.compile("```(?:java|text)\n(.*?)```", Pattern.DOTALL)
                .matcher(read(Fixtures.ROOT.resolve(page)))
                .results()
                .map(block -> block.group(1))
                .toList();
    }

    private static String read(Path file) throws IOException {
        return Files.readString(file).replace("\r\n", "\n");
    }
}
