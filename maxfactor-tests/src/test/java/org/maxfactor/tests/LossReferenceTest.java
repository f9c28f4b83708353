package org.maxfactor.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.maxfactor.api.Category;
import org.maxfactor.api.Model;
import org.maxfactor.api.ModelType;
import org.maxfactor.api.Portfolio;
import org.maxfactor.io.Input;
import org.maxfactor.io.PortfolioReader;
import org.maxfactor.io.ReadOptions;
import org.maxfactor.risk.LossDistribution;
import org.maxfactor.risk.TailRisk;

/** The loss distribution of portfolio files against reference values. */
class LossReferenceTest {

    static List<JsonNode> references() {
        return Fixtures.reference("losses.json");
    }

    @ParameterizedTest(name = "{index}")
    @MethodSource("references")
    void agreesWithTheBruteForceReference(JsonNode reference) {
        Model model = Models.model(reference.get("model"));
        LossDistribution loss = LossDistribution.of(
                model,
                PortfolioReader.read(Fixtures.input(reference.get("portfolio").asText())));
        assertTrue(loss.isExact());
        assertRelative(reference.get("expectedLoss").asDouble(), loss.expectedLoss(), 1e-5);
        assertRelative(reference.get("standardDeviation").asDouble(), loss.standardDeviation(), 1e-5);
        for (JsonNode expected : reference.get("levels")) {
            TailRisk tail = loss.tail(expected.get("level").asDouble());
            assertEquals(expected.get("valueAtRisk").asDouble(), tail.valueAtRisk());
            assertRelative(expected.get("expectedShortfall").asDouble(), tail.expectedShortfall(), 1e-5);
            assertEquals(tail.valueAtRisk() - loss.expectedLoss(), tail.economicCapital());
            assertEquals(0, tail.valueAtRiskError());
            assertEquals(List.of(), tail.warnings());
        }
    }

    @Test
    void agreesWithTheNormalApproximationOnTheGcpmPortfolio() {
        List<String> names = List.of("A", "B", "C");
        Portfolio portfolio = PortfolioReader.read(
                Input.of(Fixtures.realTable("as-published/GCPM_portfolio.pois.csv")),
                ReadOptions.defaults().withColumns(Map.of("category", "Business")),
                names);
        ModelType type = Models.PROVIDERS.type("normal-single");
        double scale = Math.sqrt(0.09 / (1 - 0.09));
        double location = type.link().quantile(0.01) * Math.hypot(1, scale);
        Model model = Model.of(
                type,
                names.stream()
                        .map(name -> Category.of(name, location, scale, 0))
                        .toList());
        LossDistribution loss = LossDistribution.of(model, portfolio);
        assertRelative(130_689_330, loss.expectedLoss(), 1e-7);
        assertRelative(348.4e6, loss.valueAtRisk(0.999), 5e-4);
        assertRelative(371.9e6, loss.expectedShortfall(0.999), 5e-4);
    }

    private static void assertRelative(double expected, double actual, double tolerance) {
        assertEquals(expected, actual, tolerance * Math.abs(expected));
    }
}
