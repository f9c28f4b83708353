package org.maxfactor.estimation.quadrature.floored;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.maxfactor.api.ConditionalLaw;
import org.maxfactor.estimation.quadrature.FastExp;
import org.maxfactor.estimation.quadrature.GaussLegendre;
import org.maxfactor.estimation.quadrature.Jet;
import org.maxfactor.estimation.quadrature.ModelFunctions;
import org.maxfactor.estimation.quadrature.Nodes;
import org.maxfactor.estimation.quadrature.NormalTable;

/**
 * One category of a {@link PoolIntegral}. Its observed predictor is the larger of the own factor's, and the floor's plus a
 * normal error. With t that error in deviations s, and B the derivative of -w E by the predictor, its density is a plateau
 * exp(-w E) B times a ratio Phi(t) + phi(t) / (s B). The ratio is 1 unless the floor comes close.
 */
final class PoolCell {
    /** The own factor has this much more than its weight, so that there is a plateau even at share 0. */
    static final double LEAST_OWN = 2e-3;

    /** A floor this many deviations above the observed predictor is impossible, unless other cells pull it there. */
    private static final double CLIFF = 4;

    /** The ratio counts as 1 where it differs by less than about this. */
    private static final double LEVEL = 1e-2;

    /** The part of an upward curvature in t that is kept. All of it would make one cell on a flank damp every step. */
    private static final double UPWARD = 0.3;

    /** The step of the difference that gives the coordinate's third derivative. */
    private static final double STEP = 1e-5;

    /** Values of the global factor: where the ratio leaves 1, where the floor meets the observation, and the cliff. */
    double foot;

    double meeting;
    double cliff;

    /** The curvature of log phi(t) by the global factor. */
    double curvature;

    /** The plateau's factor B. */
    double hazard;

    /** The number of nodes, from the highest down, that lie above the foot. */
    int count;

    /** The means of the first two derivatives of the log ratio by the global factor. */
    double meanSlope;

    double meanSecond;

    private final ModelFunctions functions;
    private final int category;
    private final Jet jet = new Jet();
    private final NormalTable normal = new NormalTable();

    /** At each node above the foot, phi(t) over the ratio. */
    private final double[] edges = new double[PoolIntegral.MOST_NODES];

    private double coordinate = Double.NaN;
    private double own;
    private double offset;
    private @Nullable FlooredMean rates;
    private double scale;

    /** The inverses of s and of s B. */
    private double precision;

    private double spike;

    /** The factor that the observation reveals, E there, and the standard coordinate's first two derivatives. */
    private double x;

    private double e;
    private double rate;
    private double bend;

    PoolCell(ModelFunctions functions, int category) {
        this.functions = functions;
        this.category = category;
    }

    /** Takes an observed predictor with its error's deviation, and returns -w E. */
    double place(double observed, double deviation, double location, double scale, double coordinate) {
        if (coordinate != this.coordinate) {
            this.coordinate = coordinate;
            ConditionalLaw law = functions.aggregator.law(coordinate);
            rates = new FlooredMean(law, functions.aggregator.derivatives(coordinate), 1);
            own = law.own() + LEAST_OWN;
            offset = Math.max(FlooredCell.LOWEST, Math.log(law.global()));
        }
        this.scale = scale;
        double inverse = 1 / scale;
        precision = 1 / deviation;
        x = (observed - location) * inverse;
        functions.coordinate(x, jet);
        e = FastExp.of(-jet.value);
        rate = jet.slope;
        bend = jet.second;
        meeting = jet.value - offset;
        hazard = own * e * rate * inverse;
        spike = precision / hazard;
        double width = deviation * inverse;
        curvature = 1 / (width * rate * width * rate);
        functions.coordinate(x + CLIFF * width, jet);
        cliff = jet.value - offset;
        functions.coordinate(x - Math.sqrt(2 * GaussLegendre.roughLog((1 + spike) / LEVEL)) * width, jet);
        foot = jet.value - offset;
        count = 0;
        return -own * e;
    }

    /** Returns the ratio at a node, whose global factor is given. */
    double ratio(int node, double global) {
        functions.factor(global + offset, jet);
        normal.look((x - jet.value) * scale * precision);
        double ratio = normal.cdf + spike * normal.density;
        edges[node] = normal.density / ratio;
        return ratio;
    }

    /**
     * Adds the means, over the nodes, of the derivatives of the log density.
     *
     * @param cross takes the means of the gradient's derivatives by the global factor
     */
    void differentiate(Nodes nodes, double[] gradient, double[][] hessian, double[] cross) {
        // Sums by mass of the log ratio's derivatives: by the location (l), the scale (s), the global factor (z) and b
        // = log B.
        double l = 0;
        double s = 0;
        double z = 0;
        double b = 0;
        double ll = 0;
        double ls = 0;
        double ss = 0;
        double lz = 0;
        double sz = 0;
        double zz = 0;
        double lb = 0;
        double sb = 0;
        double zb = 0;
        double bb = 0;
        for (int node = 0; node < count; node++) {
            double mass = nodes.mass[node];
            if (mass > PoolIntegral.LEAST_MASS) {
                functions.factor(nodes.position[node] + offset, jet);
                double t = (x - jet.value) * scale * precision;
                double atom = spike * edges[node];
                double byT = edges[node] - t * atom;
                double byTt = (t * t - 1) * atom - t * edges[node] - byT * byT;
                double first = -mass * precision * byT;
                double second = mass * precision * precision * Math.min(byTt, UPWARD * byTt);
                double mixed = -mass * precision * atom * (t + byT);
                double rise = scale * jet.slope;
                l += first;
                s += first * jet.value;
                z += first * rise;
                b -= mass * atom;
                ll += second;
                ls += second * jet.value;
                ss += second * jet.value * jet.value;
                lz += second * rise;
                sz += second * jet.value * rise + first * jet.slope;
                zz += second * rise * rise + first * scale * jet.second;
                lb += mixed;
                sb += mixed * jet.value;
                zb += mixed * rise;
                bb += mass * atom * (1 - atom);
            }
        }
        meanSlope = z;
        meanSecond = zz;

        // The derivatives of b by x, and from them by the location, the scale and the share (w).
        FlooredMean share = Objects.requireNonNull(rates);
        double inverse = 1 / scale;
        double turn = bend / rate;
        functions.coordinate(x + STEP, jet);
        double byX = turn - rate;
        double byXx = (jet.second - bend) / (STEP * rate) - turn * turn - bend;
        double bl = -byX * inverse;
        double bs = -(byX * x + 1) * inverse;
        double bw = share.ownRate / own;

        // With the plateau, b counts as often as the own factor wins. First and second are by x, and include -w E.
        double won = 1 + b;
        double first = own * e * rate + won * byX;
        double second = own * e * rate * byX + won * byXx;
        double square = inverse * inverse;
        double withShare = -share.ownRate * e * rate * inverse;
        double wb = zb * share.floorRate + bb * bw;
        int byScale = category + cross.length / 3;
        int byShare = byScale + cross.length / 3;
        cross[category] = lz + zb * bl;
        cross[byScale] = sz + zb * bs;
        cross[byShare] = zz * share.floorRate + zb * bw;
        gradient[category] += l - first * inverse;
        gradient[byScale] += s - (first * x + won) * inverse;
        gradient[byShare] += z * share.floorRate + won * bw - share.ownRate * e;
        hessian[category][category] += second * square + ll + (2 * lb + bb * bl) * bl;
        hessian[byScale][category] += (second * x + first) * square + ls + lb * bs + (sb + bb * bs) * bl;
        hessian[byScale][byScale] += (second * x * x + 2 * first * x + won) * square + ss + (2 * sb + bb * bs) * bs;
        hessian[byShare][category] += withShare + lz * share.floorRate + lb * bw + wb * bl;
        hessian[byShare][byScale] += withShare * x + sz * share.floorRate + sb * bw + wb * bs;
        hessian[byShare][byShare] += cross[byShare] * share.floorRate
                + z * share.floorSecond
                + (wb - won * bw) * bw
                + share.ownSecond * (won / own - e);
    }
}
