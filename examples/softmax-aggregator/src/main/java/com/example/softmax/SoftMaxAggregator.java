package com.example.softmax;

import java.util.Optional;
import org.maxfactor.api.Aggregator;
import org.maxfactor.api.GeneralAggregator;
import org.maxfactor.api.LatentFactorDistribution.Shape;

/** X = log(w exp(b P) + (1 - w) exp(b z)) / b: a weighted sum at the shape b = 0, and nearer the maximum as b grows. */
public final class SoftMaxAggregator implements GeneralAggregator {
    private final double b;

    /** Creates the member from which a fit starts. */
    public SoftMaxAggregator() {
        this(1);
    }

    private SoftMaxAggregator(double b) {
        this.b = b;
    }

    @Override
    public String name() {
        return "softmax";
    }

    @Override
    public double combine(double own, double global, double share) {
        if (b == 0 || share == 0 || share == 1) {
            return share * own + (1 - share) * global;
        }
        // Measured from the larger factor, nothing overflows.
        double lesser = own < global ? share : 1 - share;
        double gap = -b * Math.abs(own - global);
        // The first form keeps its digits near b = 0, and the second is much quicker.
        double drop = b < 0.01 ? Math.log1p(lesser * Math.expm1(gap)) : Math.log(1 - lesser + lesser * Math.exp(gap));
        return Math.max(own, global) + drop / b;
    }

    @Override
    public Optional<Shape> shape() {
        return Optional.of(new Shape(b, 0, 3));
    }

    @Override
    public Aggregator withShape(double shape) {
        return new SoftMaxAggregator(shape);
    }
}
