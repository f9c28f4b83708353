package org.maxfactor.estimation.bayes;

import org.maxfactor.api.ModelType;
import org.maxfactor.estimation.spi.Integrator;

/**
 * A category's event probability E[Q] and its derivatives, as the likelihood of a period with one risk. It works with the
 * rarer of an event and none, whose probability keeps its relative precision. For one thread.
 */
final class EventProbability {
    /** The periods of the table: one risk with an event, and one risk without. */
    private static final int EVENT = 0;

    private static final int NO_EVENT = 1;

    /**
     * The probability at some parameters. Derivatives are by the location, the scale and the share's coordinate.
     *
     * @param isEvent whether the rarer outcome is the event
     * @param logRarer the logarithm of that outcome's probability
     * @param gradient the derivatives of that logarithm
     * @param byLocation the derivatives of the first of those
     */
    @SuppressWarnings("ArrayRecordComponent") // Never compared, and never changed.
    record At(boolean isEvent, double logRarer, double[] gradient, double[] byLocation) {
        double probability() {
            return probability(logRarer);
        }

        /** Returns the event probability if the rarer outcome's logarithm were this. */
        double probability(double log) {
            return isEvent ? Math.exp(log) : -Math.expm1(log);
        }

        /** Returns the logarithm of the event probability's derivative by the location. */
        double logStretch() {
            return logRarer + Math.log(Math.abs(gradient[0]));
        }
    }

    private final ModelType type;
    private final Integrator.Evaluator evaluator;
    private final double factorMedian;
    private final double linkMedian;

    EventProbability(ModelType type, Integrator.Table oneRisk) {
        this.type = type;
        evaluator = oneRisk.evaluator(Integrator.SEARCH);
        factorMedian = type.family().quantile(0.5);
        linkMedian = type.link().quantile(0.5);
    }

    /** Prepares the table that the constructor takes, which threads may share. */
    static Integrator.Table table(Integrator integrator, ModelType type) {
        return integrator.prepare(type, new long[][] {{1}, {1}}, new long[][] {{1}, {0}});
    }

    At at(double location, double scale, double shareCoordinate) {
        boolean isEvent = location + scale * factorMedian <= linkMedian;
        double[] gradient = new double[3];
        double[][] hessian = {new double[1], new double[2], new double[3]};
        double log = evaluator.logLikelihood(
                isEvent ? EVENT : NO_EVENT, new double[] {location, scale, shareCoordinate}, gradient, hessian);
        return new At(isEvent, Math.min(0, log), gradient, new double[] {hessian[0][0], hessian[1][0], hessian[2][0]});
    }

    /** Returns the location that gives a probability, by bisection. */
    double locationOf(double probability, double scale, double share) {
        double coordinate = type.aggregator().coordinate(share);
        double centre = type.link().quantile(probability) - scale * factorMedian;
        double reach = scale;
        while (reach > 0
                && reach < Double.MAX_VALUE / 4
                && (at(centre - reach, scale, coordinate).probability() > probability
                        || at(centre + reach, scale, coordinate).probability() < probability)) {
            reach *= 2;
        }
        for (double enough = 1e-7 * Math.min(reach, 1); reach > enough; ) {
            reach /= 2;
            centre += at(centre, scale, coordinate).probability() < probability ? reach : -reach;
        }
        return centre;
    }
}
