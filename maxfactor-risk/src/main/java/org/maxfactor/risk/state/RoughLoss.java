package org.maxfactor.risk.state;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.maxfactor.risk.mixture.ResolvedDraw;
import org.maxfactor.risk.mixture.SharedPortfolio;
import org.maxfactor.risk.numeric.NormalScores;
import org.maxfactor.risk.numeric.Stencil;
import org.maxfactor.risk.numeric.Vectors;
import org.maxfactor.risk.portfolio.Downturn;
import org.maxfactor.risk.portfolio.ResolvedPortfolio;
import org.maxfactor.risk.portfolio.Segment;
import org.maxfactor.risk.portfolio.SeveritySums;

/** A quick stand-in for a state's mean loss, by which states are ordered: each segment's rows are a few classes of pd. */
final class RoughLoss {
    /** The width of a class, in the logit of pd. */
    private static final double CLASS_WIDTH = 1.5;

    private final List<Segment> segments;

    /** By segment and class, a pd in it (NaN for the category's), and the amount that has its mean loss at that pd. */
    private final double[][] pds;

    private final double[][] amounts;

    /** If the mean lgds move: how, and by segment the mean uplift at each knot of the score. */
    private final Optional<Downturn> downturn;

    private final double[][] uplifts;

    /** Adds up some parts of a portfolio, each in units of its own mean loss, so that a huge one hides no other. */
    RoughLoss(SharedPortfolio shared, List<ResolvedPortfolio> parts) {
        downturn = shared.book.severities.stream()
                .map(severities -> severities.downturn)
                .filter(Downturn::moves)
                .findFirst();
        uplifts = IntStream.range(0, shared.sums.size())
                .mapToObj(r -> Vectors.add(
                        Vectors.ZEROS,
                        1 / Arrays.stream(shared.amounts[r]).sum(),
                        SeveritySums.total(shared.sums.get(r).means)))
                .toArray(double[][]::new);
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

    boolean followsScore() {
        return downturn.isPresent();
    }

    /** Returns each class's rough loss in a state of a draw. */
    Function<State, double[]> under(ResolvedDraw draw) {
        double[][] locations = new double[pds.length][];
        Arrays.setAll(
                locations,
                r -> Arrays.stream(pds[r])
                        .map(pd -> segments.get(r).knots.interpolate(draw.locations[r], pd))
                        .toArray());
        int classes = Arrays.stream(pds).mapToInt(own -> own.length).sum();
        return state -> {
            double[] loss = new double[classes];
            List<Stencil> scores = downturn.map(moving -> Arrays.stream(state.scores())
                            .mapToObj(moving::atScore)
                            .toList())
                    .orElse(List.of());
            for (int r = 0, next = 0; r < locations.length; r++) {
                double[] table = scores.isEmpty() ? Vectors.ZEROS : uplifts[r];
                double[] byPeriod =
                        scores.stream().mapToDouble(score -> score.of(table)).toArray();
                for (int c = 0; c < locations[r].length; c++) {
                    loss[next++] = amounts[r][c]
                            * (scores.isEmpty()
                                    ? draw.probability(r, locations[r][c], state.factors()[r])
                                    : Vectors.dot(byPeriod, draw.byPeriod(r, locations[r][c], state.factors()[r])));
                }
            }
            return loss;
        };
    }
}
