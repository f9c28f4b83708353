package org.maxfactor.estimation.quadrature.floored;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.maxfactor.estimation.quadrature.FastExp;

/**
 * What a {@link PanelSearch} integrates: E exp(-weight E) times the means of some cells and groups, above a lowest point.
 *
 * @param weight 1 for the global factor; for the tail of a group's own factor, its share
 * @param cells the cells without a group, and then each group's members
 * @param loose how many have no group
 */
record Forest(double weight, double lowest, List<FlooredCell> cells, int loose, List<Forest.Tree> trees) {
    /**
     * A group, whose K is exp(-own E) G at its floor plus the tail above that.
     *
     * @param from the position of its first member among the cells
     * @param to that after its last
     * @param logTail gives the log of the tail above a floor, roughly
     */
    record Tree(int from, int to, double own, double offset, DoubleUnaryOperator logTail) {
        double floor(double global) {
            return Math.max(FlooredCell.LOWEST, global + offset);
        }
    }

    static double logSum(double a, double b) {
        double top = Math.max(a, b);
        return top == Double.NEGATIVE_INFINITY ? top : top + Math.log1p(FastExp.of(-Math.abs(a - b)));
    }
}
