package org.maxfactor.adapter;

import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.distribution.RealDistribution;
import org.apache.commons.statistics.distribution.ContinuousDistribution;
import org.maxfactor.api.Distribution;
import org.maxfactor.api.InputException;
import org.maxfactor.api.LatentFactorDistribution;
import org.maxfactor.api.LinkFunction;

/**
 * A family made from a distribution function and a density. It supplies the logarithms and the inverses.
 *
 * <pre>{@code
 * Providers providers = Providers.installed().with(new AdaptedFamily("t5", TDistribution.of(5)));
 * }</pre>
 *
 * <p>The distribution function is used only between the probabilities 0.001 and 0.999. Further out the density is
 * integrated, so the tails keep their relative precision for as long as the density does: see {@link #limits}. For a
 * plug-in's jar, extend this class with a constructor that takes no arguments.
 */
public class AdaptedFamily implements LatentFactorDistribution {
    private final String name;
    private final DoubleUnaryOperator cdf;
    private final DoubleUnaryOperator density;
    private final IntegratedTail lower;
    private final IntegratedTail upper;

    /**
     * How far the tails are those of the given density. Beyond, an unbounded tail is continued as an exponential one,
     * and a bounded one is cut off.
     *
     * @param lower the smallest probability of the lower tail that comes from the density
     * @param upper the same for the upper tail
     */
    public record Limits(double lower, double upper) {}

    /**
     * Adapts two functions, which must accept every finite argument.
     *
     * @throws InputException if the distribution function does not run from 0 to 1
     */
    public AdaptedFamily(String name, DoubleUnaryOperator cdf, DoubleUnaryOperator density) {
        this.name = name;
        this.cdf = cdf;
        this.density = density;
        double low = Roots.quantile(name, cdf, IntegratedTail.SEAM);
        double high = Roots.quantile(name, cdf, 1 - IntegratedTail.SEAM);
        lower = new IntegratedTail(x -> density.applyAsDouble(-x), x -> cdf.applyAsDouble(-x), -low, high - low);
        upper = new IntegratedTail(density, x -> 1 - cdf.applyAsDouble(x), high, high - low);
    }

    /** Adapts a distribution of Commons Statistics. */
    public AdaptedFamily(String name, ContinuousDistribution distribution) {
        this(name, distribution::cumulativeProbability, distribution::density);
    }

    /** Adapts a distribution of Commons Math. */
    public AdaptedFamily(String name, RealDistribution distribution) {
        this(name, distribution::cumulativeProbability, distribution::density);
    }

    /** Returns how far the tails reach: to about 1e-290 for most laws, and less far where the support ends. */
    public final Limits limits() {
        return new Limits(lower.limit(), upper.limit());
    }

    /** Returns the same law as a link, under the same name. */
    public final LinkFunction asLink() {
        return new AdaptedLink(name, this);
    }

    @Override
    public final String name() {
        return name;
    }

    @Override
    public final double logDensity(double x) {
        if (-x > lower.start) {
            return lower.logDensity(-x);
        }
        return x > upper.start ? upper.logDensity(x) : Math.log(density.applyAsDouble(x));
    }

    @Override
    public final double logCdf(double x) {
        if (-x > lower.start) {
            return lower.logProbability(-x);
        }
        return x > upper.start ? Distribution.logComplement(upper.logProbability(x)) : Math.log(cdf.applyAsDouble(x));
    }

    @Override
    public final double logSurvival(double x) {
        return x > upper.start ? upper.logProbability(x) : Distribution.logComplement(logCdf(x));
    }

    @Override
    public final double inverseLogCdf(double logP) {
        return inverse(logP, Distribution.logComplement(logP));
    }

    @Override
    public final double inverseLogSurvival(double logP) {
        return inverse(Distribution.logComplement(logP), logP);
    }

    private double inverse(double logCdf, double logSurvival) {
        if (logCdf < lower.logAtStart()) {
            return -lower.inverse(logCdf);
        }
        if (logSurvival < upper.logAtStart()) {
            return upper.inverse(logSurvival);
        }
        double p = Math.exp(logCdf);
        return Roots.ofRising(x -> cdf.applyAsDouble(x) - p, -lower.start, upper.start);
    }
}
