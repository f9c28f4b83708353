package org.maxfactor.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.maxfactor.api.Cohorts;
import org.maxfactor.api.Probabilities;
import org.maxfactor.nonparametric.Nonparametric;

class NonparametricReferenceTest {

    @TestFactory
    Stream<DynamicTest> weightedEstimatesAndErrorsMatchTheReference() {
        return Fixtures.reference("nonparametric.json").stream()
                .map(expected -> dynamicTest(expected.get("data").asText(), () -> {
                    Cohorts cohorts = read(Fixtures.input(expected.get("data").asText()));
                    Nonparametric.Result actual = Nonparametric.of(cohorts).weighted();
                    assertClose(expected.get("probability"), expected.get("jointProbability"), actual.estimates());
                    assertClose(
                            expected.get("probabilityError"), expected.get("jointProbabilityError"), actual.errors());
                }));
    }

    private static void assertClose(JsonNode marginal, JsonNode joint, Probabilities actual) {
        assertEquals(marginal.size(), actual.marginal().size());
        for (int r = 0; r < marginal.size(); r++) {
            assertEquals(1, actual.marginal(r) / marginal.get(r).asDouble(), 1e-10);
            for (int s = 0; s < marginal.size(); s++) {
                assertEquals(1, actual.joint(r, s) / joint.get(r).get(s).asDouble(), 1e-10);
            }
        }
    }

    private static Cohorts read(Path file) throws IOException {
        List<String[]> rows = Files.readAllLines(file).stream()
                .skip(1)
                .map(line -> line.split(",", -1))
                .toList();
        List<String> periods = rows.stream().map(row -> row[0]).distinct().toList();
        List<String> categories = rows.stream().map(row -> row[1]).distinct().toList();
        long[][] exposed = new long[periods.size()][categories.size()];
        long[][] events = new long[periods.size()][categories.size()];
        for (String[] row : rows) {
            exposed[periods.indexOf(row[0])][categories.indexOf(row[1])] = Long.parseLong(row[2]);
            events[periods.indexOf(row[0])][categories.indexOf(row[1])] = Long.parseLong(row[3]);
        }
        return Cohorts.of(periods, categories, exposed, events);
    }
}
