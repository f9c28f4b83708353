package org.maxfactor.estimation.inference;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.maxfactor.api.Model;
import org.maxfactor.estimation.Covariance;
import org.maxfactor.estimation.Parameter;

/**
 * A covariance from pairs of models around a maximum.
 *
 * @param directions one for each row of {@code steps}
 * @param steps the covariance of the steps along them
 * @param flat the directions in which the data say nothing
 */
record DeltaMethod(List<Parameter> parameters, List<Direction> directions, DMatrixRMaj steps, List<Direction> flat)
        implements Covariance {
    /** A figure that moves by less than this part of its size does not depend on a direction: the rest is rounding. */
    private static final double NO_CHANGE = 1e-9;

    /** Two models that lie so far apart. */
    record Direction(Model below, Model above, double distance) {
        double slope(ToDoubleFunction<Model> figure) {
            return (figure.applyAsDouble(above) - figure.applyAsDouble(below)) / distance;
        }

        boolean moves(ToDoubleFunction<Model> figure) {
            return Math.abs(slope(figure)) * distance > NO_CHANGE * Math.abs(figure.applyAsDouble(below));
        }
    }

    @Override
    public double[][] of(List<ToDoubleFunction<Model>> figures) {
        DMatrixRMaj slopes = new DMatrixRMaj(figures.size(), directions.size());
        for (int f = 0; f < figures.size(); f++) {
            for (int d = 0; d < directions.size(); d++) {
                slopes.set(f, d, directions.get(d).slope(figures.get(f)));
            }
        }
        double[][] result = new double[figures.size()][figures.size()];
        if (!directions.isEmpty() && !figures.isEmpty()) {
            result = CommonOps_DDRM.multTransB(CommonOps_DDRM.mult(slopes, steps, null), slopes, null)
                    .get2DData();
        }
        for (int f = 0; f < result.length; f++) {
            ToDoubleFunction<Model> figure = figures.get(f);
            if (flat.stream().anyMatch(direction -> direction.moves(figure))) {
                for (int g = 0; g < result.length; g++) {
                    result[f][g] = Double.NaN;
                    result[g][f] = Double.NaN;
                }
            }
        }
        return result;
    }
}
