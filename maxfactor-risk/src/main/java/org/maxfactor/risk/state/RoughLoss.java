package org.maxfactor.risk.state;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import org.maxfactor.risk.mixture.ResolvedDraw;
import org.maxfactor.risk.numeric.NormalScores;
import org.maxfactor.risk.portfolio.ResolvedPortfolio;
import org.maxfactor.risk.portfolio.Segment;

/** A quick stand-in for a state's mean loss, by which states are ordered: each segment's rows are a few classes of pd. */
final class RoughLoss {
    /** The width of a class, in the logit of pd. */
    private static final double CLASS_WIDTH = 1.5;

    private final List<Segment> segments;

    /** By segment and class, a pd in it (NaN for the category's), and the amount that has its mean loss at that pd. */
    private final double[][] pds;

    private final double[][] amounts;

    /** Adds up some parts of a portfolio, each in units of its own mean loss, so that a huge one hides no other. */
    RoughLoss(List<ResolvedPortfolio> parts) {
        segments = parts.get(0).segments;
        pds = new double[segments.size()][];
        amounts = new double[segments.size()][];
        for (int r = 0; r < pds.length; r++) {
            Map<Double, double[]> classes = new TreeMap<>();
            for (ResolvedPortfolio part : parts) {
                Segment segment = part.segments.get(r);
                for (int row = 0; row < segment.size(); row++) {
                    double pd = segment.pds[row];
                    double[] sums = classes.computeIfAbsent(
                            Math.floor(NormalScores.logit(pd) / CLASS_WIDTH), c -> new double[] {pd, 0});
                    sums[1] += segment.amount(row) / part.mean * (Double.isNaN(pd) ? 1 : pd / sums[0]);
                }
            }
            pds[r] = classes.values().stream().mapToDouble(sums -> sums[0]).toArray();
            amounts[r] = classes.values().stream().mapToDouble(sums -> sums[1]).toArray();
        }
    }

    int segments() {
        return pds.length;
    }

    /** Returns each class's rough loss under a draw, as a function of the segments' combined factors. */
    Function<double[][], double[]> under(ResolvedDraw draw) {
        double[][] locations = new double[pds.length][];
        Arrays.setAll(
                locations,
                r -> Arrays.stream(pds[r])
                        .map(pd -> segments.get(r).knots.interpolate(draw.locations[r], pd))
                        .toArray());
        int classes = Arrays.stream(pds).mapToInt(own -> own.length).sum();
        return factors -> {
            double[] loss = new double[classes];
            for (int r = 0, next = 0; r < locations.length; r++) {
                for (int c = 0; c < locations[r].length; c++) {
                    loss[next++] = amounts[r][c] * draw.probability(r, locations[r][c], factors[r]);
                }
            }
            return loss;
        };
    }
}
