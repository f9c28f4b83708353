package org.maxfactor.risk;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.maxfactor.risk.Forecasts.assertRelative;
import static org.maxfactor.risk.Forecasts.model;
import static org.maxfactor.risk.Forecasts.pool;
import static org.maxfactor.risk.Forecasts.portfolio;
import static org.maxfactor.risk.Forecasts.vasicek;
import static org.maxfactor.risk.Severity.loan;

import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.Scale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.maxfactor.api.InputException;
import org.maxfactor.api.Model;
import org.maxfactor.api.Portfolio;
import org.maxfactor.risk.BaselRule.AssetClass;

class BaselCapitalTest {
    private static final BaselRule CORPORATE = BaselRule.of(AssetClass.CORPORATE);
    private static final Model MODEL = model("normal-single", vasicek("A", 0.01, 0.1), vasicek("B", 0.05, 0.1));

    private static BaselCapital of(Model model, Portfolio portfolio) {
        return BaselCapital.of(model, portfolio, Scenario.none(), CORPORATE);
    }

    @ParameterizedTest
    @CsvSource({"CORPORATE, 0.9232", "MORTGAGE, 0.5640", "REVOLVING, 0.1722", "RETAIL, 0.4577"})
    void hasThePublishedRiskWeights(AssetClass assetClass, double weight) {
        BaselCapital.Part total = BaselCapital.of(
                        MODEL, portfolio(loan("A", 50, 0.45, 4, 0.2)), Scenario.none(), BaselRule.of(assetClass))
                .total();
        assertEquals(weight, total.riskWeight(), 5e-5);
        assertRelative(200 * total.riskWeight() * 0.08, total.capital(), 1e-12);
    }

    @Property(tries = 12, seed = "3")
    void isTheEconomicCapitalOfAHugePoolWithItsCorrelation(
            @ForAll AssetClass assetClass, @ForAll @DoubleRange(min = 0.0003, max = 0.3) @Scale(4) double pd) {
        Model model = model("normal-single", vasicek("A", pd, assetClass.correlation(pd)));
        Portfolio pool = portfolio(loan("A", 1, 0.45, 1_000_000_000, 0));
        assertRelative(
                BaselCapital.of(model, pool, Scenario.none(), new BaselRule(assetClass, 1))
                        .total()
                        .capital(),
                LossDistribution.of(model, pool).tail(0.999).economicCapital(),
                1e-4);
    }

    @Test
    void certainRowsNeedNoCapitalAndTinyPdsNoMoreThanSmallOnes() {
        BaselCapital basel = of(
                MODEL,
                portfolio(
                        pool("A", 1, 1, 0),
                        pool("A", 1, 1, 1),
                        pool("A", 1, 1, 2.9e-6),
                        pool("A", 1, 1, 1e-7),
                        pool("A", 1, 1, 1e-4)));
        assertEquals(0, basel.row(0).capital());
        assertEquals(0, basel.row(1).capital());
        assertTrue(0 < basel.row(3).capital()
                && basel.row(3).capital() < basel.row(2).capital()
                && basel.row(2).capital() < basel.row(4).capital());
        assertTrue(basel.diagnostics().toString().contains("for 2 rows"));
    }

    @Test
    void anObligorHasItsHighestPdAndThePartsSum() {
        BaselCapital basel = of(
                MODEL,
                new Portfolio(
                        List.of(loan("A", 10, 0.4, 1, 0), loan("B", 5, 0.6, 1, 0), loan("A", 7, 0.5, 3, 0)),
                        List.of("x", "x", "")));
        assertRelative(10 * CORPORATE.capital(0.05, 0.4), basel.row(0).capital(), 1e-7);
        assertRelative(21 * CORPORATE.capital(0.01, 0.5), basel.row(2).capital(), 1e-7);
        assertRelative(
                basel.row(0).capital() + basel.row(2).capital(),
                basel.categories().get(0).capital(),
                1e-12);
        assertRelative(
                basel.total().capital(),
                basel.categories().stream()
                        .mapToDouble(BaselCapital.Part::capital)
                        .sum(),
                1e-12);
    }

    @Test
    void aHeldFactorHasNoPart() {
        Portfolio rows = portfolio(loan("A", 1, 0.45, 10, 0));
        assertEquals(
                of(MODEL, rows).total(),
                BaselCapital.of(MODEL, rows, Scenario.none().withFactorQuantile(0.99), CORPORATE)
                        .total());
    }

    @Test
    void refusesAMaturityThatBaselDoesNotKnow() {
        assertThrows(InputException.class, () -> CORPORATE.withMaturity(5.5));
        assertThrows(InputException.class, () -> CORPORATE.withMaturity(0));
        assertThrows(InputException.class, () -> BaselRule.of(AssetClass.RETAIL).withMaturity(1));
    }
}
