package org.maxfactor.estimation;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.maxfactor.estimation.Models.ENGINE;

import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.maxfactor.api.Cohorts;
import org.maxfactor.api.Model;

/** Huge cohorts show the factor itself, so the adjusted profile is the restricted likelihood of an autoregression. */
class PersistenceProfileTest {
    private static final int PERIODS = 40;
    private static final long COHORT = 100_000_000;

    /** Half the 90% point of chi-squared with one degree of freedom. */
    private static final double DROP = 1.352772;

    private final Model truth = Models.model("normal-single", -1.5, 0.2, 0).withPersistence(0.6);
    private final Cohorts cohorts = ENGINE.simulate(truth, Models.sized(PERIODS, 1, COHORT), 1);
    private final Fit fit =
            ENGINE.fit(cohorts, truth.type(), FitOptions.defaults().withPersistence(true));

    @Test
    void theIntervalEndsWhereTheRestrictedLikelihoodHasDropped() {
        double[] series = IntStream.range(0, PERIODS)
                .mapToDouble(j -> truth.type().link().quantile((double) cohorts.events(j, 0) / COHORT))
                .toArray();
        double top = IntStream.range(0, 990)
                .mapToDouble(i -> restricted(series, i / 1000.0))
                .max()
                .orElseThrow();
        Interval interval = interval(0.9);
        for (double end : List.of(interval.lower(), interval.upper())) {
            assertEquals(DROP, top - restricted(series, end), 2e-3, "at " + end);
        }
    }

    @Test
    void aShortIntervalStillHoldsTheEstimate() {
        assertTrue(interval(0.05).contains(fit.model().persistence()));
    }

    private Interval interval(double level) {
        return Objects.requireNonNull(ENGINE.profile(fit, level).intervals().get(Parameter.PERSISTENCE));
    }

    /** Regresses the series' innovations on those of a constant. */
    private static double restricted(double[] series, double rho) {
        double xx = 0;
        double xy = 0;
        double yy = 0;
        for (int j = 0; j < series.length; j++) {
            double x = j == 0 ? Math.sqrt(1 - rho * rho) : 1 - rho;
            double y = j == 0 ? x * series[0] : series[j] - rho * series[j - 1];
            xx += x * x;
            xy += x * y;
            yy += y * y;
        }
        return (Math.log(1 - rho * rho) - Math.log(xx) - (series.length - 1) * Math.log(yy - xy * xy / xx)) / 2;
    }
}
