package org.maxfactor.estimation.bayes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.math3.optim.linear.LinearConstraint;
import org.apache.commons.math3.optim.linear.LinearConstraintSet;
import org.apache.commons.math3.optim.linear.LinearObjectiveFunction;
import org.apache.commons.math3.optim.linear.PivotSelectionRule;
import org.apache.commons.math3.optim.linear.Relationship;
import org.apache.commons.math3.optim.linear.SimplexSolver;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.MatrixFeatures_DDRM;
import org.maxfactor.api.Diagnostic;
import org.maxfactor.api.InputException;
import org.maxfactor.api.Remedy;
import org.maxfactor.api.internal.Words;
import org.maxfactor.estimation.Prior;
import org.maxfactor.estimation.likelihood.Axis;
import org.maxfactor.estimation.likelihood.ParameterValues;
import org.maxfactor.estimation.likelihood.Sample;

/**
 * Finds flat slopes that have no posterior. The prior on the probability holds the predictor at the covariates' means, so
 * that happens if the slopes can grow for ever in a direction that raises the predictor only in cells where every risk has
 * an event, and lowers it only in cells where none has. Whether there is one is a linear programme (Albert and Anderson,
 * 1984).
 */
final class Separation {
    private static final double ROUNDING = 1e-7;

    private Separation() {}

    /**
     * Checks the slopes of each category, or the common ones.
     *
     * @throws InputException if they are flat and separate the cells
     */
    static void requireNone(Coordinates coordinates, Prior prior) {
        Map<List<Integer>, List<Integer>> covariatesOf = new LinkedHashMap<>();
        for (Axis axis : coordinates.axes) {
            if (axis.kind() >= ParameterValues.SLOPE && !prior.coversSlopes()) {
                covariatesOf
                        .computeIfAbsent(axis.categories(), key -> new ArrayList<>())
                        .add(axis.kind() - ParameterValues.SLOPE);
            }
        }
        Sample sample = coordinates.sample;
        covariatesOf.forEach((categories, covariates) -> {
            if (isSeparated(coordinates, categories, covariates)) {
                List<String> names = categories.stream().map(sample::name).toList();
                throw new InputException(Diagnostic.error(
                                "improper-posterior",
                                "Under the prior " + prior.name() + " slopes are flat, and those of "
                                        + Words.list(names, PosteriorFindings.MOST_NAMES) + " on "
                                        + String.join(
                                                ", ",
                                                covariates.stream()
                                                        .map(sample.covariateNames::get)
                                                        .toList())
                                        + " have no posterior: the counts only grow likelier as the slopes grow without"
                                        + " end. Use ",
                                Remedy.Setting.PRIOR.to(Prior.defaults().name()),
                                ", which bounds them, or leave the covariate out.")
                        .about(names));
            }
        });
    }

    private static boolean isSeparated(Coordinates coordinates, List<Integer> categories, List<Integer> covariates) {
        Sample sample = coordinates.sample;
        List<LinearConstraint> constraints = new ArrayList<>();
        List<double[]> mixed = new ArrayList<>();
        double[] gain = new double[covariates.size()];
        for (int r : categories) {
            // A location that is held stays put where the covariates are 0.
            double held = coordinates.map.isFixed(ParameterValues.LOCATION, r) ? 1 : 0;
            for (int j = 0; j < sample.periods.length; j++) {
                int period = j;
                double[] row = covariates.stream()
                        .mapToDouble(c -> sample.covariates[c][period] + held * sample.means[c] / sample.deviations[c])
                        .toArray();
                double exposure = sample.counts.exposure()[j][r];
                double events = sample.counts.events()[j][r];
                int side = (int) (Math.signum(events) - Math.signum(sample.counts.nonEvents(exposure, events)));
                if (side != 0) {
                    constraints.add(new LinearConstraint(row, side > 0 ? Relationship.GEQ : Relationship.LEQ, 0));
                    Arrays.setAll(gain, c -> gain[c] + side * row[c]);
                } else if (exposure > 0) {
                    constraints.add(new LinearConstraint(row, Relationship.EQ, 0));
                    mixed.add(row);
                }
            }
        }
        if (!mixed.isEmpty()
                && MatrixFeatures_DDRM.rank(new DMatrixRMaj(mixed.toArray(double[][]::new)), ROUNDING) == gain.length) {
            return false;
        }
        constraints.add(new LinearConstraint(gain, Relationship.LEQ, 1));
        return new SimplexSolver()
                        .optimize(
                                new LinearObjectiveFunction(gain, 0),
                                new LinearConstraintSet(constraints),
                                GoalType.MAXIMIZE,
                                PivotSelectionRule.BLAND)
                        .getValue()
                > 0.5;
    }
}
