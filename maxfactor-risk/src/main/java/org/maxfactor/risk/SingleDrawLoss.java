package org.maxfactor.risk;

import java.util.List;
import org.maxfactor.risk.mixture.BatchLoss;

/** The loss under a batch of one draw, which is that model's own distribution. */
record SingleDrawLoss(LossDistribution distribution) implements BatchLoss {
    /** The least probability on either side of a level that a distribution can be asked for. */
    private static final double LEAST_MASS = 1e-9;

    /** The level that is asked for when only the means and the covariances are wanted. */
    private static final double ANY_LEVEL = 0.99;

    @Override
    public double mean() {
        return distribution.expectedLoss();
    }

    @Override
    public double variance() {
        return Math.pow(distribution.standardDeviation(), 2);
    }

    @Override
    public double exceedance(double loss) {
        return distribution.exceedance(loss);
    }

    @Override
    public double stopLoss(double retention) {
        return distribution.stopLoss(retention);
    }

    @Override
    public Inaccuracy inaccuracy(double loss) {
        double mass = exceedance(loss);
        if (Math.min(mass, 1 - mass) < LEAST_MASS) {
            return Inaccuracy.NONE;
        }
        return new Inaccuracy(
                distribution.exceedanceError(loss),
                mass * distribution.tail(1 - mass).expectedShortfallError(),
                0);
    }

    @Override
    public Curve curve() {
        List<LossForecast.Point> points = distribution.points();
        return new Curve(
                points.stream().mapToDouble(LossForecast.Point::loss).toArray(),
                points.stream().mapToDouble(LossForecast.Point::exceedance).toArray());
    }

    @Override
    public Rows rows(double loss, double mass) {
        double level = mass > 0 ? Math.max(LEAST_MASS, 1 - Math.max(LEAST_MASS, mass)) : ANY_LEVEL;
        List<Contributions.Part> parts = distribution.contributions(level).rows();
        return new Rows(
                parts.stream().mapToDouble(Contributions.Part::expectedLoss).toArray(),
                parts.stream()
                        .mapToDouble(part -> part.standardDeviation() * distribution.standardDeviation())
                        .toArray(),
                parts.stream()
                        .mapToDouble(part -> part.expectedShortfall() * mass)
                        .toArray());
    }
}
