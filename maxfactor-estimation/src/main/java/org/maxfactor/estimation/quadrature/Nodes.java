package org.maxfactor.estimation.quadrature;

import java.util.Arrays;

/** The nodes of one integral, in a buffer that is used again and again. */
public final class Nodes {
    /** Room for a usual rule; the buffers double when they are full. */
    private static final int CAPACITY = 32;

    /** A node this far below the top has no mass, so that its huge derivatives are never read. */
    private static final double LOG_NEGLIGIBLE = -80;

    public int count;
    public double[] position = new double[CAPACITY];

    /** The length of line that a node stands for: its weight in the rule. */
    public double[] width = new double[CAPACITY];

    public double[] logValue = new double[CAPACITY];

    /** The first and second derivatives of the log integrand. */
    public double[] slope = new double[CAPACITY];

    public double[] second = new double[CAPACITY];

    /** The largest {@link Cell#steepness(double, double, double) steepness} of any h at a node, by the coordinate. */
    public double[] steepness = new double[CAPACITY];

    /** A node's part of the integral, set by {@link #normalize}. */
    public double[] mass = new double[CAPACITY];

    /** What the integrand noted at each node, {@code stride} numbers for each. */
    public double[] notes;

    public final int stride;

    public Nodes(int stride) {
        this.stride = stride;
        notes = new double[CAPACITY * stride];
    }

    /** Appends a node, and returns its index. */
    public int add(double at, double weight) {
        if (count == position.length) {
            position = Arrays.copyOf(position, 2 * count);
            width = Arrays.copyOf(width, 2 * count);
            logValue = Arrays.copyOf(logValue, 2 * count);
            slope = Arrays.copyOf(slope, 2 * count);
            second = Arrays.copyOf(second, 2 * count);
            steepness = Arrays.copyOf(steepness, 2 * count);
            mass = Arrays.copyOf(mass, 2 * count);
            notes = Arrays.copyOf(notes, 2 * count * stride);
        }
        position[count] = at;
        width[count] = weight;
        return count++;
    }

    /** Appends the nodes of a rule on a panel that is cut into equal parts, from the highest down. */
    public void addPanel(double low, double high, GaussLegendre rule, int parts) {
        double radius = (high - low) / (2 * parts);
        for (int part = 0; part < parts; part++) {
            double middle = high - (2 * part + 1) * radius;
            for (int i = rule.nodes.length - 1; i >= 0; i--) {
                add(middle + radius * rule.nodes[i], radius * rule.weights[i]);
            }
        }
    }

    /** Keeps a range of nodes that have not been evaluated yet. */
    public void keep(int first, int end) {
        count = end - first;
        System.arraycopy(position, first, position, 0, count);
        System.arraycopy(width, first, width, 0, count);
    }

    public void set(int node, double logValue, double slope, double second) {
        this.logValue[node] = logValue;
        this.slope[node] = slope;
        this.second[node] = second;
    }

    /** Returns the mean, by mass, of the numbers that stand a step apart from a first one. */
    double mean(double[] values, int first, int step) {
        double mean = 0;
        for (int node = 0, at = first; node < count; node++, at += step) {
            if (mass[node] != 0) {
                mean += mass[node] * values[at];
            }
        }
        return mean;
    }

    /** Finds the mean, by mass, of each note. */
    void meanNotes(double[] means) {
        Arrays.fill(means, 0);
        for (int node = 0; node < count; node++) {
            double weight = mass[node];
            int first = node * stride;
            if (weight != 0) {
                for (int i = 0; i < means.length; i++) {
                    means[i] += weight * notes[first + i];
                }
            }
        }
    }

    /** Sets the masses, and returns the log of the integral. If that is negative infinity, no node remains. */
    public double normalize() {
        double top = Double.NEGATIVE_INFINITY;
        for (int i = 0; i < count; i++) {
            if (logValue[i] > top) {
                top = logValue[i];
            }
        }
        if (top == Double.NEGATIVE_INFINITY) {
            count = 0;
            return top;
        }
        double total = 0;
        for (int i = 0; i < count; i++) {
            double depth = logValue[i] - top;
            mass[i] = depth < LOG_NEGLIGIBLE ? 0 : width[i] * FastExp.of(depth);
            total += mass[i];
        }
        double inverse = 1 / total;
        for (int i = 0; i < count; i++) {
            mass[i] *= inverse;
        }
        return top + Math.log(total);
    }
}
