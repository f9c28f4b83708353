package org.maxfactor.estimation.quadrature;

import java.util.Arrays;

/** Adds weighted outer products to a lower triangle four at a time, which reads the triangle a quarter as often. */
final class OuterProducts {

    private final double[][] vectors;
    private final double[] weights = new double[4];
    private int waiting;

    OuterProducts(int length) {
        vectors = new double[weights.length][length];
    }

    /** Returns the array that the caller fills before it calls {@link #add}. */
    double[] next() {
        return vectors[waiting];
    }

    void add(double weight, double[][] triangle) {
        weights[waiting++] = weight;
        if (waiting == weights.length) {
            addAll(triangle);
        }
    }

    /** Adds the products that still wait. */
    void flush(double[][] triangle) {
        while (waiting > 0) {
            Arrays.fill(next(), 0);
            add(0, triangle);
        }
    }

    private void addAll(double[][] triangle) {
        waiting = 0;
        double[] a = vectors[0];
        double[] b = vectors[1];
        double[] c = vectors[2];
        double[] d = vectors[3];
        for (int i = 0; i < a.length; i++) {
            double byA = weights[0] * a[i];
            double byB = weights[1] * b[i];
            double byC = weights[2] * c[i];
            double byD = weights[3] * d[i];
            double[] row = triangle[i];
            for (int j = 0; j < row.length; j++) {
                row[j] += byA * a[j] + byB * b[j] + byC * c[j] + byD * d[j];
            }
        }
    }
}
