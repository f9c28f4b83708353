package org.maxfactor.estimation.bayes.sampling;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.numbers.gamma.InverseErfc;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.ListSampler;

/**
 * A law that resembles the target, and that can be drawn from and evaluated: a mixture of clusters. Immutable.
 *
 * <p>Each cluster is a normal law, but for a part that has a wider Student law of 4 degrees of freedom in each
 * standard coordinate. That part bounds the importance weights (Hesterberg's defensive mixture, 1995), and puts more draws
 * among the large scales that decide a predictive tail.
 */
public final class Proposal {

    static final int MAX_CLUSTERS = 8;

    /** The Student part in many dimensions. In few it is larger and wider, since a wide draw is wasted less often. */
    private static final double STUDENT_PART = 0.2;

    private static final int DEGREES = 4;

    /** The density of that Student law at 0. */
    private static final double STUDENT_PEAK = 3.0 / 8;

    private static final int EM_STEPS = 6;

    /** The share of the draws that a cluster keeps however little it seems to weigh, times the number of clusters. */
    private static final double LEAST_SHARE = 0.1;

    private final List<Gaussian> clusters;
    private final double[] shares;
    private final int dimension;
    private final double studentPart;
    private final double studentWidth;
    private final double logNormal;
    private final double logStudent;

    /** Mixes clusters in about these proportions. */
    Proposal(List<Gaussian> clusters, double[] masses) {
        this.clusters = clusters;
        double total = Arrays.stream(masses).sum();
        shares = Arrays.stream(masses)
                .map(mass -> (1 - LEAST_SHARE) * mass / total + LEAST_SHARE / masses.length)
                .toArray();
        dimension = clusters.get(0).mean.length;
        studentPart = STUDENT_PART * (1 + 1.0 / dimension);
        studentWidth = 1 + 1.0 / dimension;
        logNormal = Math.log(1 - studentPart) - dimension * Math.log(2 * Math.PI) / 2;
        logStudent = Math.log(studentPart) + dimension * Math.log(STUDENT_PEAK / studentWidth);
    }

    int dimension() {
        return dimension;
    }

    int size() {
        return clusters.size();
    }

    /** Returns one draw. */
    double[] draw(UniformRandomProvider random) {
        int part = 0;
        for (double rest = random.nextDouble(); part < 2 * size() - 1 && rest >= shareOf(part); part++) {
            rest -= shareOf(part);
        }
        return draw(part, random.doubles(dimension, Double.MIN_NORMAL, 1).toArray());
    }

    /**
     * Returns draws that are spread more evenly than independent ones: each part of each cluster gets its share of them,
     * from a {@link ScrambledSobol} set of its own. They come in a random order, so any stretch of them is a fair sample.
     */
    List<double[]> draws(int count, UniformRandomProvider random) {
        List<double[]> draws = new ArrayList<>(count);
        double due = random.nextDouble();
        for (int part = 0; part < 2 * size(); part++) {
            due += count * shareOf(part);
            int own = (part == 2 * size() - 1 ? count : Math.min(count, (int) due)) - draws.size();
            for (double[] cube : ScrambledSobol.points(own, dimension, random)) {
                draws.add(draw(part, cube));
            }
        }
        ListSampler.shuffle(random, draws);
        return draws;
    }

    /** Part 2k is the normal law of cluster k, and the next its Student law. */
    private double shareOf(int part) {
        return shares[part / 2] * (part % 2 == 0 ? 1 - studentPart : studentPart);
    }

    private double[] draw(int part, double[] cube) {
        double[] z = new double[dimension];

        Arrays.setAll(
                z,
                i -> part % 2 == 0
                        ? -Math.sqrt(2) * InverseErfc.value(2 * cube[i])
                        : studentWidth * studentQuantile(cube[i]));
        return clusters.get(part / 2).at(z);
    }

    /** With 4 degrees of freedom it has a closed form (Shaw, 2006). */
    private static double studentQuantile(double p) {
        double root = Math.min(1, Math.sqrt(4 * p * (1 - p)));
        return Math.copySign(2 * Math.sqrt(Math.max(0, Math.cos(Math.acos(root) / 3) / root - 1)), p - 0.5);
    }

    double logDensity(double[] point) {
        return LogSums.of(logParts(point));
    }

    /**
     * Returns the proposal that fits weighted points, by the EM algorithm (Cappe and others, 2008).
     *
     * @param wanted the number of clusters; the heaviest is cut in two until there are so many
     */
    Proposal refitted(List<double[]> points, double[] weights, int wanted) {
        Proposal fitted = step(points, weights, this);
        while (fitted.size() < wanted) {
            fitted = fitted.split(points, weights);
        }
        Proposal anchor = fitted;
        for (int step = 0; step < EM_STEPS && fitted.size() > 1; step++) {
            fitted = fitted.step(points, weights, anchor);
        }
        return fitted;
    }

    /** Gives each point to the clusters by their densities, and refits each from its counterpart in the anchor. */
    private Proposal step(List<double[]> points, double[] weights, Proposal anchor) {
        double[][] owned = memberships(points, weights);
        return new Proposal(
                IntStream.range(0, size())
                        .mapToObj(k -> refit(anchor.clusters.get(k), points, owned[k]))
                        .toList(),
                Arrays.stream(owned)
                        .mapToDouble(own -> Arrays.stream(own).sum())
                        .toArray());
    }

    /** Cuts the heaviest cluster at its mean, across the coordinate in which its points are most skewed. */
    private Proposal split(List<double[]> points, double[] weights) {
        int k = heaviest();
        Gaussian cluster = clusters.get(k);
        double[] own = memberships(points, weights)[k];
        int across = IntStream.range(0, dimension)
                .boxed()
                .max(Comparator.comparingDouble(i -> skewness(points, own, i, cluster.mean[i])))
                .orElseThrow();
        double[] below = new double[own.length];
        double[] above = new double[own.length];
        for (int n = 0; n < own.length; n++) {
            (points.get(n)[across] < cluster.mean[across] ? below : above)[n] = own[n];
        }
        List<Gaussian> more = new ArrayList<>(clusters);
        more.set(k, refit(cluster, points, below));
        more.add(refit(cluster, points, above));
        double[] masses = Arrays.copyOf(shares, size() + 1);
        masses[k] /= 2;
        masses[size()] = masses[k];
        return new Proposal(more, masses);
    }

    private static Gaussian refit(Gaussian cluster, List<double[]> points, double[] weights) {
        double effective = LogSums.effective(weights);
        return effective > 1 ? cluster.refitted(points, weights, effective) : cluster;
    }

    private static double skewness(List<double[]> points, double[] weights, int coordinate, double mean) {
        double second = Double.MIN_NORMAL;
        double third = 0;
        for (int n = 0; n < weights.length; n++) {
            double deviation = points.get(n)[coordinate] - mean;
            second += weights[n] * deviation * deviation;
            third += weights[n] * deviation * deviation * deviation;
        }
        return Math.abs(third) / second / Math.sqrt(second);
    }

    /** Returns the weight that each cluster owns of each point, by {@code [cluster][point]}. */
    private double[][] memberships(List<double[]> points, double[] weights) {
        double[][] owned = new double[size()][weights.length];
        for (int n = 0; n < weights.length; n++) {
            if (weights[n] > 0) {
                double[] parts = LogSums.normalised(logParts(points.get(n)));
                for (int k = 0; k < parts.length; k++) {
                    owned[k][n] = weights[n] * parts[k];
                }
            }
        }
        return owned;
    }

    private double[] logParts(double[] point) {
        double[] parts = new double[size()];
        for (int k = 0; k < parts.length; k++) {
            Gaussian cluster = clusters.get(k);
            double square = 0;
            double product = 1;
            for (double z : cluster.standardise(point)) {
                square += z * z;
                product *= 1 + z * z / (DEGREES * studentWidth * studentWidth);
            }
            double student = logStudent - (DEGREES + 1) * Math.log(product) / 2;

            parts[k] = Math.log(shares[k]) - cluster.logVolume + LogSums.of(logNormal - square / 2, student);
        }
        return parts;
    }

    private int heaviest() {
        return IntStream.range(0, size())
                .boxed()
                .max(Comparator.comparingDouble(k -> shares[k]))
                .orElseThrow();
    }
}
