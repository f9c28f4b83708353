package org.maxfactor.risk;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.maxfactor.risk.Forecasts.assertRelative;
import static org.maxfactor.risk.Forecasts.model;
import static org.maxfactor.risk.Forecasts.pool;
import static org.maxfactor.risk.Forecasts.portfolio;
import static org.maxfactor.risk.Forecasts.vasicek;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.maxfactor.api.Diagnostic;
import org.maxfactor.api.Model;
import org.maxfactor.api.Portfolio;
import org.maxfactor.risk.Contributions.Part;

/** The rows of one obligor have their event together, in every method. */
class ObligorTest {
    private static final Model MODEL = model("normal-single", vasicek("A", 0.01, 0.12), vasicek("B", 0.05, 0.12));

    private static final Portfolio JOINED = portfolio(
            pool("B", 300, 1),
            pool("B", 800, 1),
            pool("A", 500, 1),
            pool("A", 500, 1),
            pool("A", 400, 1),
            pool("B", 600, 1));

    private static final int[] OWNERS = {0, 1, 2, 2, 3, 3, 4, 3, 1, 5, 5, 1};
    private static final double[] AMOUNTS = {300, 100, 400, 100, 200, 200, 400, 100, 400, 300, 300, 300};

    private static final Portfolio LOANS = new Portfolio(
            IntStream.range(0, OWNERS.length)
                    .mapToObj(i -> pool(JOINED.rows().get(OWNERS[i]).category(), AMOUNTS[i], 1))
                    .toList(),
            IntStream.of(OWNERS).mapToObj(owner -> "C" + owner).toList());

    @Test
    void loansGiveTheFiguresOfTheirObligors() {
        LossDistribution loss = LossDistribution.of(MODEL, LOANS);
        LossDistribution joined = LossDistribution.of(MODEL, JOINED);
        assertEquals(List.of(1100.0, 1600.0), List.of(loss.valueAtRisk(0.99), loss.valueAtRisk(0.999)));
        assertEquals(joined.points(), loss.points());
        assertEquals(joined.standardDeviation(), loss.standardDeviation());
        assertEquals(List.of(), loss.diagnostics());
        assertEquals(simulated(JOINED).points(), simulated(LOANS).points());
    }

    @Test
    void anObligorsPartIsSharedByItsLoansLosses() {
        List<Part> whole =
                LossDistribution.of(MODEL, JOINED).contributions(0.99).rows();
        List<Part> rows = LossDistribution.of(MODEL, LOANS).contributions(0.99).rows();
        for (int i = 0; i < OWNERS.length; i++) {
            Part owner = whole.get(OWNERS[i]);
            double share = AMOUNTS[i] / JOINED.rows().get(OWNERS[i]).loss();
            assertRelative(share * owner.expectedLoss(), rows.get(i).expectedLoss(), 1e-12);
            assertRelative(share * owner.standardDeviation(), rows.get(i).standardDeviation(), 1e-12);
            assertRelative(share * owner.expectedShortfall(), rows.get(i).expectedShortfall(), 1e-12);
        }
    }

    @Test
    void theHighestProbabilityCountsWithANote() {
        Portfolio mixed = new Portfolio(
                List.of(pool("A", 70, 1), pool("B", 30, 1), pool("B", 5, 1), pool("A", 15, 1, 0.2), pool("A", 1, 1)),
                List.of("x", "x", "y", "y", ""));
        LossDistribution loss = LossDistribution.of(MODEL, mixed);
        assertRelative(100 * 0.05 + 20 * 0.2 + 0.01, loss.expectedLoss(), 1e-9);
        assertEquals(List.of(), loss.warnings());
        assertEquals(List.of("obligor-probabilities-differ"), codes(loss));
        assertEquals(loss.diagnostics(), simulated(mixed).diagnostics());
    }

    @Test
    void aLoanInDefaultTakesItsObligorAlong() {
        LossDistribution loss = LossDistribution.of(
                MODEL, new Portfolio(List.of(pool("A", 70, 1, 0), pool("A", 30, 1, 1)), List.of("x", "x")));
        assertEquals(100, loss.valueAtRisk(0.5));
        assertEquals(70, loss.contributions(0.5).rows().get(0).expectedShortfall());
    }

    @Test
    void aCountUnderAnObligorsNameIsWarnedOf() {
        LossDistribution loss = LossDistribution.of(
                MODEL,
                new Portfolio(List.of(pool("A", 1, 5), pool("A", 2, 1), pool("A", 1, 9)), List.of("x", "x", "y")));
        assertEquals(List.of("pool-in-obligor", "pool-as-obligor"), codes(loss));
    }

    private static LossSimulation simulated(Portfolio portfolio) {
        return LossSimulation.of(MODEL, portfolio, Scenario.none(), 5000, 1, 1);
    }

    private static List<String> codes(LossForecast loss) {
        return loss.diagnostics().stream().map(Diagnostic::code).toList();
    }
}
