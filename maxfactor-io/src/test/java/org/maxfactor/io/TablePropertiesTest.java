package org.maxfactor.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.maxfactor.io.Samples.PLAIN;
import static org.maxfactor.io.Samples.input;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.maxfactor.api.Cohorts;
import org.maxfactor.api.InputException;

class TablePropertiesTest {
    private static final List<String> TABLES = List.of(
            "Title /  / " + Samples.LONG + " / Total,,4000,107 / Source: ours",
            ",BB,,B, / year,n,events,n,events / Q1 2001,1200,12,800,40 / Q2 2001,1250,25,750,30",
            "year,BB-lives,BB-deaths,B-lives,B-deaths,gdp / 2001,1200,12,800,40,1.5 / 2002,1250,25,750,30,2",
            "date;grade;n;rate;gdp / 31.03.2001;A;1.200;1,5%;1 / 30 Jun 2001;A;800;0,25%;2",
            "year,quarter,grade,default / 2001,1,A,yes / 2001,1,A,0 / 2002,2,B,1",
            "id,category,exposure,lgd,pd,count,gdp / a,BB,\"1,234.5\",45%,0.01,3,1 / b,B,10,0.5,,1,2 / Total,,1244.5,,,,");
    private static final List<String> SCRAPS = List.of(
            "",
            "",
            ",",
            ";",
            "\t",
            "\n",
            "\r",
            "\"",
            "'",
            " ",
            ".",
            "-",
            "/",
            "%",
            "0",
            "9",
            "e999",
            "99999999999999999999",
            "Total",
            "NA",
            "Q",
            "(",
            "<",
            "\0",
            "\u001b",
            "\u00ff",
            "\u00c2\u00a0");

    @Provide
    Arbitrary<List<String>> labels() {
        return Arbitraries.strings()
                .withChars("=+-@'\",;|#*%. 01Bé€")
                .ofMinLength(1)
                .ofMaxLength(6)
                .filter(label -> label.equals(label.strip()))
                .list()
                .uniqueElements()
                .ofMinSize(1)
                .ofMaxSize(5);
    }

    @Property(tries = 300, seed = "1")
    void whatIsWrittenReadsBackEqual(@ForAll("labels") List<String> categories, @ForAll long seed) throws IOException {
        Random random = new Random(seed);
        String form = List.of("%d", "-%d", "%dQ3", "%d-02-28", "=p%d").get(random.nextInt(5));
        int step = form.startsWith("-") ? -1 : 1;
        List<String> periods = IntStream.range(0, 1 + random.nextInt(4))
                .mapToObj(j -> form.formatted(1990 + step * j))
                .toList();
        long[][] exposed = new long[periods.size()][categories.size()];
        long[][] events = new long[periods.size()][categories.size()];
        for (int j = 0; j < periods.size(); j++) {
            for (int r = 0; r < categories.size(); r++) {
                exposed[j][r] = random.nextLong(1 + (long) Math.pow(10, random.nextInt(10)));
                events[j][r] = random.nextLong(exposed[j][r] + 1);
            }
        }
        Cohorts cohorts = Cohorts.of(periods, categories, exposed, events)
                .withCovariate(
                        "-x",
                        periods.stream()
                                .map(period -> random.nextGaussian() * Math.pow(10, random.nextInt(-20, 20)))
                                .toList())
                .withCovariate(
                        "rate",
                        periods.stream()
                                .map(period -> random.nextInt(9999) / 1000.0)
                                .toList());
        Path file = Files.createTempFile("cohorts", ".csv");
        try {
            CohortWriter.write(cohorts, file);
            assertEquals(cohorts, CohortReader.read(Input.of(file), PLAIN.withCovariates(List.of("-x", "rate"))));
        } finally {
            Files.delete(file);
        }
    }

    @Property(tries = 600, seed = "2")
    void damagedTextGivesAResultOrAnInputError(@ForAll long seed) {
        Random random = new Random(seed);
        byte[] bytes = damage(Samples.lines(TABLES.get(random.nextInt(TABLES.size()))), random)
                .getBytes(ISO_8859_1);
        ReadOptions options = List.of(
                        PLAIN,
                        PLAIN.withRound(true),
                        PLAIN.withPeriods("2001Q1:2002-06"),
                        PLAIN.withCovariates(List.of("gdp")))
                .get(random.nextInt(4));
        readsOrRefuses(bytes, input -> CohortReader.read(input, options));
        readsOrRefuses(bytes, input -> PortfolioReader.read(input, options, List.of()));
        readsOrRefuses(bytes, input -> ScenarioReader.read(input, options, options.settings.covariates));
        readsOrRefuses(bytes, input -> Samples.read(Samples.LONG, options.withCovariateFile(input)));
    }

    @Property(tries = 150, seed = "3")
    void aDamagedWorkbookGivesAResultOrAnInputError(@ForAll long seed) {
        Random random = new Random(seed);
        Map<String, String> parts =
                Samples.workbookParts("S", "date,size,rate / d36981,1000,p0.012 / d37346,1000,p0.5");
        if (random.nextBoolean()) {
            parts.compute(
                    List.copyOf(parts.keySet()).get(random.nextInt(parts.size())), (name, xml) -> damage(xml, random));
        }
        String archive = new String(Samples.zip(parts), ISO_8859_1);
        readsOrRefuses(
                (random.nextBoolean() ? damage(archive, random) : archive).getBytes(ISO_8859_1),
                input -> CohortReader.read(input, PLAIN));
    }

    private static void readsOrRefuses(byte[] bytes, Consumer<Input> reader) {
        try {
            reader.accept(input(bytes));
        } catch (InputException e) {
            String message = e.getMessage();
            assertTrue(message.contains("t.csv"), message);
            assertTrue(message.chars().noneMatch(c -> c != '\n' && Character.isISOControl(c)), message);
        }
    }

    private static String damage(String text, Random random) {
        StringBuilder damaged = new StringBuilder(text);
        for (int edits = 1 + random.nextInt(3); edits > 0; edits--) {
            int start = random.nextInt(damaged.length() + 1);
            int length = random.nextInt(10) == 0 ? random.nextInt(text.length()) : random.nextInt(3);
            damaged.replace(start, start + length, SCRAPS.get(random.nextInt(SCRAPS.size())));
        }
        return damaged.toString();
    }
}
