package org.maxfactor.risk.fourier;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.maxfactor.risk.numeric.Vectors;
import org.maxfactor.risk.portfolio.Pools;

/**
 * The transform of one segment's loss at each node of its factor: the product over pools of (1 + p w)^count, where w is
 * the transform of the pool's loss less 1. The powers share their squarings, so no logarithm is taken.
 */
public final class PoolTransform {
    /** A transform whose size is bounded by exp(-NEGLIGIBLE) is not computed. */
    private static final double NEGLIGIBLE = 36;

    private static final int SQUARE = -1;

    private final long[] counts;
    private final Waves waves;

    /** The event probabilities, by node and pool. */
    private final double[][] probabilities;

    /** The steps of the product: a pool to multiply by, or {@link #SQUARE}. */
    private final int[] steps;

    /** The transforms, less 1, of what one event of each pool loses. */
    public interface Waves {
        /** Writes those of a pool at consecutive frequencies, into arrays of zeros. */
        void write(int pool, int from, double[] re, double[] im);
    }

    /** Prepares the product. Pools with a count of 0 do not enter it, but can be asked about. */
    PoolTransform(Pools source, List<Pools.Pool> pools, double[] nodes, Lattice lattice) {
        this(
                pools,
                Arrays.stream(nodes)
                        .mapToObj(x -> source.probabilities(pools, x))
                        .toArray(double[][]::new),
                lattice);
    }

    /** Prepares the product of any independent pools, which have these probabilities by node and pool. */
    public PoolTransform(List<Pools.Pool> pools, double[][] probabilities, Lattice lattice) {
        this(
                pools.stream().mapToLong(Pools.Pool::count).toArray(),
                probabilities,
                (g, from, re, im) -> lattice.wave(pools.get(g).loss(), from, re, im));
    }

    /** Prepares the product of pools of so many risks, whose events lose any amounts. */
    public PoolTransform(long[] counts, double[][] probabilities, Waves waves) {
        this.counts = counts;
        this.waves = waves;
        this.probabilities = probabilities;
        IntStream.Builder builder = IntStream.builder();
        for (int bit = bits(counts) - 1; bit >= 0; bit--) {
            for (int g = 0; g < counts.length; g++) {
                if ((counts[g] >> bit & 1) == 1) {
                    builder.add(g);
                }
            }
            if (bit > 0) {
                builder.add(SQUARE);
            }
        }
        steps = builder.build().toArray();
    }

    /** Returns how many complex products one value takes. */
    public static int products(long[] counts) {
        return Arrays.stream(counts).mapToInt(Long::bitCount).sum() + bits(counts);
    }

    private static int bits(long[] counts) {
        return Long.SIZE - Long.numberOfLeadingZeros(Arrays.stream(counts).max().orElse(0));
    }

    int pools() {
        return counts.length;
    }

    /** Returns each pool's event probability under these weights of the nodes. */
    public double[] means(double[] weights) {
        double[] means = new double[counts.length];
        for (int j = 0; j < weights.length; j++) {
            Vectors.add(means, weights[j], probabilities[j]);
        }
        return means;
    }

    /**
     * Moves probabilities of a half by a hair. There 1 + p w can be exactly 0, and {@link Block#addEvents} divides by it.
     */
    public void avoidHalves() {
        for (double[] row : probabilities) {
            Arrays.setAll(row, g -> Math.abs(row[g] - 0.5) < 1e-8 ? 0.5 - 1e-8 : row[g]);
        }
    }

    /** Takes a transform that belongs to a pool with this event probability. The arrays are used again afterwards. */
    public interface Rest {
        void accept(int pool, double probability, double[] re, double[] im);
    }

    /** The transform at some consecutive frequencies. */
    public final class Block {
        /** The real and imaginary parts by node; empty where they are negligible or not needed. */
        public final double[][] re = Vectors.zeros(probabilities.length);

        public final double[][] im = Vectors.zeros(probabilities.length);
        private final double[][] waveRe;
        private final double[][] waveIm;

        public Block(int from, int width, boolean[] needed) {
            waveRe = new double[counts.length][width];
            waveIm = new double[counts.length][width];
            double[] decay = new double[counts.length];
            for (int g = 0; g < decay.length; g++) {
                waves.write(g, from, waveRe[g], waveIm[g]);
                double highest = -2;
                for (double value : waveRe[g]) {
                    highest = Math.max(highest, value);
                }
                decay[g] = -highest * (double) counts[g];
            }
            for (int j = 0; j < needed.length; j++) {
                if (needed[j] && !isNegligible(probabilities[j], decay)) {
                    re[j] = new double[width];
                    im[j] = new double[width];
                    product(probabilities[j], re[j], im[j]);
                }
            }
        }

        /** Uses |1 + p w| &le; exp(p (1 - p) Re w). */
        private static boolean isNegligible(double[] p, double[] decay) {
            double exponent = 0;
            for (int g = 0; g < decay.length; g++) {
                exponent += p[g] * (1 - p[g]) * decay[g];
            }
            return exponent > NEGLIGIBLE;
        }

        /** Carries the product less 1, which keeps its precision while the factors are close to 1. */
        private void product(double[] p, double[] x, double[] y) {
            for (int step : steps) {
                if (step == SQUARE) {
                    square(x, y);
                } else if (p[step] > 0) {
                    multiply(x, y, p[step], waveRe[step], waveIm[step]);
                }
            }
            for (int k = 0; k < x.length; k++) {
                x[k] += 1;
            }
        }

        private static void square(double[] x, double[] y) {
            for (int k = 0; k < x.length; k++) {
                double a = x[k];
                double b = y[k];
                x[k] = a * (2 + a) - b * b;
                y[k] = 2 * b * (1 + a);
            }
        }

        private static void multiply(double[] x, double[] y, double p, double[] u, double[] v) {
            for (int k = 0; k < x.length; k++) {
                double a = x[k];
                double b = y[k];
                double c = u[k];
                double d = v[k];
                x[k] = a + p * ((1 + a) * c - b * d);
                y[k] = b + p * ((1 + a) * d + b * c);
            }
        }

        /**
         * Adds to each pool's sum the real part of the weighted transform at a node, restricted to the outcomes in which
         * one given risk of the pool has an event: that risk's factor 1 + p w becomes p (1 + w).
         */
        public void addEvents(int node, double[] weightRe, double[] weightIm, double[] sums) {
            double[] x = re[node].clone();
            double[] y = im[node].clone();
            Vectors.multiply(x, y, weightRe, weightIm);
            for (int g = 0; g < sums.length; g++) {
                double p = probabilities[node][g];
                double[] u = waveRe[g];
                double[] v = waveIm[g];
                double sum = 0;
                for (int k = 0; k < x.length; k++) {
                    double c = 1 + p * u[k];
                    double d = p * v[k];
                    double a = x[k] * (1 + u[k]) - y[k] * v[k];
                    double b = x[k] * v[k] + y[k] * (1 + u[k]);
                    // With p = 1 a loss that the damping wipes out leaves 0 / 0, where 0 is right.
                    sum += (a * c + b * d) / (c * c + d * d + 1e-20);
                }
                sums[g] += p * sum;
            }
        }

        /**
         * Hands on, for each pool, the weighted transform at a node of the loss without one of the pool's risks. Returns the real
         * part of the sum of the weighted transform itself.
         */
        public double withoutOne(int node, double[] weightRe, double[] weightIm, Rest action) {
            double[] x = re[node].clone();
            double[] y = im[node].clone();
            Vectors.multiply(x, y, weightRe, weightIm);
            double[] restRe = new double[x.length];
            double[] restIm = new double[x.length];
            for (int g = 0; g < counts.length; g++) {
                double p = probabilities[node][g];
                double[] u = waveRe[g];
                double[] v = waveIm[g];
                for (int k = 0; k < x.length; k++) {
                    double c = 1 + p * u[k];
                    double d = p * v[k];
                    double inverse = 1 / (c * c + d * d + Double.MIN_NORMAL);
                    restRe[k] = (x[k] * c + y[k] * d) * inverse;
                    restIm[k] = (y[k] * c - x[k] * d) * inverse;
                }
                action.accept(g, p, restRe, restIm);
            }
            double sum = 0;
            for (double term : x) {
                sum += term;
            }
            return sum;
        }
    }
}
