package org.maxfactor.benchmarks;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.maxfactor.estimation.Engine;

/** The first tables of the robustness benchmark, which have every kind of model. */
class RobustnessTest {

    @Test
    void simulatedTablesConvergeAtOrAboveTheTruth() {
        Engine engine = Engine.create();
        IntStream.range(0, 25).parallel().forEach(index -> {
            RobustnessBenchmark.Outcome outcome = RobustnessBenchmark.run(engine, index, index < 5);
            assertTrue(
                    outcome.converged() && !outcome.hasNaN() && !outcome.isBelowTruth() && !outcome.isBeaten(),
                    outcome.toString());
        });
    }

    @Test
    void findsAPeakThatSmallerCohortsHide() {
        RobustnessBenchmark.Outcome outcome = RobustnessBenchmark.run(Engine.create(), 980, true);
        assertFalse(outcome.isBeaten(), outcome.toString());
    }

    @Test
    void findsAFamilyOfPeaksWithAnotherScaleOfTheGlobalFactor() {
        Engine engine = Engine.create();
        MixedTables.Drawn drawn = MixedTables.drawLarge(engine, 20_019);

        assertTrue(engine.fit(drawn.cohorts(), drawn.truth().type().name()).logLikelihood()
                > engine.score(drawn.truth(), drawn.cohorts()).logLikelihood());
    }

    @Test
    void aClimbThatStallsOnAFlatRidgeConvergesWithTheFinerRule() {
        assertTrue(RobustnessBenchmark.run(Engine.create(), 30_986, false).converged());
    }
}
