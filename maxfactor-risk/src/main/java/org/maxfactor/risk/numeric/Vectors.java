package org.maxfactor.risk.numeric;

import java.util.Arrays;

/** Arithmetic on arrays, in which an empty one stands for zeros. */
public final class Vectors {
    public static final double[] ZEROS = {};

    private Vectors() {}

    /** Returns so many vectors of zeros. */
    public static double[][] zeros(int count) {
        double[][] vectors = new double[count][];
        Arrays.fill(vectors, ZEROS);
        return vectors;
    }

    /** Returns so many flags, all set. */
    public static boolean[] all(int count) {
        boolean[] flags = new boolean[count];
        Arrays.fill(flags, true);
        return flags;
    }

    /** Adds a multiple of a vector to a sum, in place unless the sum is still empty. */
    public static double[] add(double[] sum, double weight, double[] vector) {
        if (vector.length == 0 || weight == 0) {
            return sum;
        }
        double[] result = sum.length == 0 ? new double[vector.length] : sum;
        for (int k = 0; k < vector.length; k++) {
            result[k] += weight * vector[k];
        }
        return result;
    }

    public static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int j = 0; j < a.length; j++) {
            sum += a[j] * b[j];
        }
        return sum;
    }

    /** Returns the sum of the products of two tables' entries. */
    public static double dot(double[][] a, double[][] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += dot(a[i], b[i]);
        }
        return sum;
    }

    /** Multiplies x + i y by u + i v, in place. */
    public static void multiply(double[] x, double[] y, double[] u, double[] v) {
        for (int k = 0; k < x.length; k++) {
            double a = x[k];
            double b = y[k];
            double c = u[k];
            double d = v[k];
            x[k] = a * c - b * d;
            y[k] = a * d + b * c;
        }
    }
}
