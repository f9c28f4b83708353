package org.maxfactor.estimation.bayes;

import java.util.ArrayList;
import java.util.List;
import org.maxfactor.estimation.bayes.sampling.Target;
import org.maxfactor.estimation.likelihood.ParameterValues;
import org.maxfactor.estimation.spi.Evaluation;

/**
 * A posterior in which each location is measured from the centre of its {@link Funnel}, in its widths (the non-centred
 * form of Papaspiliopoulos, Roberts and Skold, 2007). That is much closer to a normal law where events or periods are
 * few. It is a change of variables with its Jacobian, so a funnel that is off costs speed, and changes no result.
 */
final class StraightenedDensity implements Target {
    private final Target inner;
    private final List<Funnel> funnels = new ArrayList<>();

    StraightenedDensity(Coordinates coordinates, Target inner) {
        this.inner = inner;
        for (int r = 0; r < coordinates.sample.categories.length; r++) {
            int location = coordinates.axisOf(ParameterValues.LOCATION, r);
            int scale = coordinates.axisOf(ParameterValues.SCALE, r);
            if (location >= 0 && scale >= 0) {
                funnels.add(new Funnel(coordinates, location, scale));
            }
        }
    }

    /** Returns this density's point for one of the {@link Coordinates}. */
    double[] straighten(double[] point) {
        double[] straight = point.clone();
        for (Funnel funnel : funnels) {
            double scale = point[funnel.scale];
            straight[funnel.location] = (point[funnel.location] - funnel.centre(scale)) / funnel.width(scale);
        }
        return straight;
    }

    /** Undoes {@link #straighten}. */
    double[] restore(double[] straight) {
        double[] point = straight.clone();
        for (Funnel funnel : funnels) {
            double scale = straight[funnel.scale];
            point[funnel.location] = funnel.centre(scale) + funnel.width(scale) * straight[funnel.location];
        }
        return point;
    }

    @Override
    public int dimension() {
        return inner.dimension();
    }

    @Override
    public Evaluator evaluator() {
        Evaluator evaluator = inner.evaluator();
        return new Evaluator() {
            @Override
            public Visit value(double[] point) {
                Visit visit = evaluator.value(restore(point));
                return new Visit(point, withJacobian(visit.value(), point), visit.gradient(), visit.figures());
            }

            @Override
            public Visit gradient(double[] point) {
                Visit visit = evaluator.gradient(restore(point));
                if (Double.isFinite(visit.value())) {
                    funnels.forEach(funnel -> chain(funnel, point, visit.gradient(), new double[0][]));
                }
                return new Visit(point, withJacobian(visit.value(), point), visit.gradient(), visit.figures());
            }

            @Override
            public Evaluation hessian(double[] point) {
                Evaluation at = evaluator.hessian(restore(point));
                if (Double.isFinite(at.value())) {
                    funnels.forEach(funnel -> chain(funnel, point, at.gradient(), at.hessian()));
                }
                return new Evaluation(point, withJacobian(at.value(), point), at.gradient(), at.hessian());
            }
        };
    }

    private double withJacobian(double value, double[] point) {
        double sum = value;
        for (int i = 0; i < funnels.size() && Double.isFinite(value); i++) {
            sum += Math.log(funnels.get(i).width(point[funnels.get(i).scale]));
        }
        return sum;
    }

    /** Applies the chain rule for one funnel, in place. The Hessian may have no rows. */
    private static void chain(Funnel funnel, double[] point, double[] gradient, double[][] hessian) {
        int x = funnel.location;
        int s = funnel.scale;
        double width = funnel.width(point[s]);
        double[] move = Coordinates.differences(t -> funnel.centre(t) + funnel.width(t) * point[x], point[s]);
        double[] jacobian = Coordinates.differences(t -> Math.log(funnel.width(t)), point[s]);
        if (hessian.length > 0) {
            for (double[] row : hessian) {
                row[s] += move[0] * row[x];
                row[x] *= width;
            }
            for (int j = 0; j < hessian.length; j++) {
                hessian[s][j] += move[0] * hessian[x][j];
                hessian[x][j] *= width;
            }
            hessian[s][s] += gradient[x] * move[1] + jacobian[1];
            hessian[x][s] += gradient[x] * width * jacobian[0];
            hessian[s][x] = hessian[x][s];
        }
        gradient[s] += gradient[x] * move[0] + jacobian[0];
        gradient[x] *= width;
    }
}
