package org.maxfactor.risk;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.maxfactor.api.Category;
import org.maxfactor.api.ConditionalLaw;
import org.maxfactor.api.Distribution;
import org.maxfactor.api.Model;
import org.maxfactor.api.Portfolio;

/**
 * Every outcome of a few single risks, by a plain product rule over the normal scores of both factors. It shares no code
 * with the engine. Bit i of an outcome is the event of row i, and the losses are added as decimals.
 */
final class BruteForce {
    private static final Distribution NORMAL = Forecasts.normal();
    private static final double LOW = -7;
    private static final double HIGH = 10;
    private static final double STEP = 0.125;

    /** The Gauss-Legendre rule of three points on (-1, 1). */
    private static final double[] POINTS = {-Math.sqrt(0.6), 0, Math.sqrt(0.6)};

    private static final double[] WEIGHTS = {5.0 / 9, 8.0 / 9, 5.0 / 9};
    private static final int PANELS = 50;

    private final Model model;
    private final List<Portfolio.Row> rows;
    private final double[] losses;
    private final double[] probabilities;

    BruteForce(Model model, Portfolio portfolio) {
        this.model = model;
        rows = portfolio.rows();
        BigDecimal[] sums = new BigDecimal[1 << rows.size()];
        sums[0] = BigDecimal.ZERO;
        for (int o = 1; o < sums.length; o++) {
            sums[o] = sums[o & (o - 1)].add(BigDecimal.valueOf(
                    rows.get(Integer.numberOfTrailingZeros(o)).loss()));
        }
        losses = Arrays.stream(sums).mapToDouble(BigDecimal::doubleValue).toArray();
        double[] scores = IntStream.rangeClosed(0, (int) ((HIGH - LOW) / STEP))
                .mapToDouble(i -> LOW + i * STEP)
                .toArray();
        double[] weights = Arrays.stream(scores)
                .map(s -> STEP * Math.exp(NORMAL.logDensity(s)))
                .toArray();
        double[][] terms = new double[scores.length][losses.length];
        IntStream.range(0, scores.length).forEach(i -> Arrays.fill(terms[i], weights[i]));
        model.categories().forEach(category -> multiply(terms, category, scores, weights));
        probabilities = IntStream.range(0, losses.length)
                .mapToDouble(o -> Arrays.stream(terms).mapToDouble(t -> t[o]).sum())
                .toArray();
    }

    /** Returns every loss that can occur, in rising order. */
    double[] attainable() {
        return Arrays.stream(losses).sorted().distinct().toArray();
    }

    double expectedLoss() {
        return mean(o -> losses[o]);
    }

    double standardDeviation() {
        double mean = expectedLoss();
        return Math.sqrt(mean(o -> Math.pow(losses[o] - mean, 2)));
    }

    double exceedance(double loss) {
        return mean(o -> losses[o] > loss ? 1 : 0);
    }

    double stopLoss(double retention) {
        return mean(o -> Math.max(0, losses[o] - retention));
    }

    double valueAtRisk(double level) {
        TreeMap<Double, Double> masses = new TreeMap<>();
        IntStream.range(0, losses.length).forEach(o -> masses.merge(losses[o], probabilities[o], Double::sum));
        double above = 0;
        for (var mass : masses.descendingMap().entrySet()) {
            above += mass.getValue();
            if (above > 1 - level) {
                return mass.getKey();
            }
        }
        throw new AssertionError("The mass is only " + above);
    }

    double[] shortfalls(double level) {
        double quantile = valueAtRisk(level);
        double fraction = (1 - level - exceedance(quantile)) / mean(o -> losses[o] == quantile ? 1 : 0);
        return IntStream.range(0, rows.size())
                .mapToDouble(i ->
                        mean(o -> part(o, i) * (losses[o] > quantile ? 1 : losses[o] == quantile ? fraction : 0))
                                / (1 - level))
                .toArray();
    }

    double covariance(int row) {
        double own = mean(o -> part(o, row));
        double all = expectedLoss();
        return mean(o -> (part(o, row) - own) * (losses[o] - all));
    }

    /** Multiplies each term by the probability of what its outcome says of one category's rows. */
    private void multiply(double[][] terms, Category category, double[] scores, double[] weights) {
        int[] members = IntStream.range(0, rows.size())
                .filter(i -> rows.get(i).category().equals(category.name()))
                .toArray();
        double[][][] nodes = Arrays.stream(scores)
                .mapToObj(score -> givenGlobal(model.type().law(category.share()), value(score)))
                .toArray(double[][][]::new);
        double[] locations = Arrays.stream(members)
                .mapToDouble(i -> rows.get(i).pd().isEmpty()
                        ? category.location()
                        : locationOf(rows.get(i).pd().getAsDouble(), category.scale(), nodes, weights))
                .toArray();
        double[] product = new double[1 << members.length];
        for (int i = 0; i < scores.length; i++) {
            double[] sums = new double[product.length];
            for (double[] node : nodes[i]) {
                product[0] = node[1];
                double p = 0;
                for (int m = 0; m < members.length; m++) {
                    if (m == 0 || locations[m] != locations[m - 1]) {
                        p = model.type().link().cdf(locations[m] + category.scale() * node[0]);
                    }
                    for (int o = 0; o < 1 << m; o++) {
                        product[o | 1 << m] = product[o] * p;
                        product[o] *= 1 - p;
                    }
                }
                Arrays.setAll(sums, o -> sums[o] + product[o]);
            }
            for (int o = 0; o < losses.length; o++) {
                int own = 0;
                for (int m = 0; m < members.length; m++) {
                    own |= (o >> members[m] & 1) << m;
                }
                terms[i][o] *= sums[own];
            }
        }
    }

    /** Returns pairs of a value of the combined factor and its weight. The rule starts where a floor is left. */
    private double[][] givenGlobal(ConditionalLaw law, double global) {
        Distribution factor = model.type().family();
        double lowest = law.combine(factor, value(LOW), global);
        if (law.own() == 0) {
            return new double[][] {{lowest, 1}};
        }
        double start = LOW;
        for (double step = (HIGH - LOW) / 2; step > 1e-12; step /= 2) {
            start += law.combine(factor, value(start + step), global) == lowest ? step : 0;
        }
        double half = (HIGH - start) / PANELS / 2;
        double[][] nodes = new double[3 * PANELS + 1][];
        nodes[3 * PANELS] = new double[] {lowest, NORMAL.cdf(start)};
        for (int n = 0; n < 3 * PANELS; n++) {
            int panel = n / 3;
            double score = start + half * (2 * panel + 1 + POINTS[n % 3]);
            nodes[n] = new double[] {
                law.combine(factor, value(score), global), half * WEIGHTS[n % 3] * Math.exp(NORMAL.logDensity(score))
            };
        }
        return nodes;
    }

    private double locationOf(double pd, double scale, double[][][] nodes, double[] weights) {
        double location = model.type().link().quantile(pd) - 1024;
        for (double step = 1024; step > 1e-9; step /= 2) {
            double mean = 0;
            for (int i = 0; i < weights.length; i++) {
                for (double[] node : nodes[i]) {
                    mean += weights[i] * node[1] * model.type().link().cdf(location + step + scale * node[0]);
                }
            }
            location += mean < pd ? step : 0;
        }
        return location;
    }

    private double value(double score) {
        Distribution factor = model.type().family();
        return score < 0
                ? factor.inverseLogCdf(NORMAL.logCdf(score))
                : factor.inverseLogSurvival(NORMAL.logSurvival(score));
    }

    private double mean(IntToDoubleFunction f) {
        return IntStream.range(0, losses.length)
                .mapToDouble(o -> probabilities[o] * f.applyAsDouble(o))
                .sum();
    }

    private double part(int outcome, int row) {
        return (outcome >> row & 1) * rows.get(row).loss();
    }
}
