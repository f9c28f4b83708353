package org.maxfactor.risk.state;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.maxfactor.risk.numeric.NormalScores;
import org.maxfactor.risk.numeric.Vectors;

/**
 * Draws how a factor's normal score strays from its mean through the periods, with one of its measures set at will: the
 * score of one period, or the sum over all. That lets a bad run and a single bad period come more often than they should.
 */
final class TiltedPath {
    private final double persistence;
    private final double[] variances;

    /** Each period's covariance with the sum, and the sum's standard deviation. */
    private final double[] withSum;

    private final double sumDeviation;

    /** The first period that is random. */
    private final int first;

    /** Takes the standard deviation of the first period's score, which is 0 if that is held. */
    TiltedPath(int horizon, double persistence, double firstDeviation) {
        this.persistence = persistence;
        first = firstDeviation > 0 ? 0 : 1;
        variances = new double[horizon];
        Arrays.setAll(
                variances,
                h -> h == 0 ? firstDeviation * firstDeviation : 1 - persistence * persistence * (1 - variances[h - 1]));
        withSum = new double[horizon];
        double earlier = 0;
        double later = 0;
        for (int h = 0, back = horizon - 1; h < horizon; h++, back--) {
            withSum[h] += earlier;
            earlier = persistence * (earlier + variances[h]);
            later = 1 + persistence * later;
            withSum[back] += later * variances[back];
        }
        sumDeviation = Math.sqrt(Arrays.stream(withSum).sum());
    }

    boolean isRandom() {
        return first < variances.length;
    }

    /** Returns a path in which a measure is exceeded with the probability u. It is the sum half of the time. */
    double[] draw(double u, UniformRandomProvider random) {
        int horizon = variances.length;
        double score = -NormalScores.ofProbability(Math.max(0x1p-52, Math.min(1 - 0x1p-52, u)));
        if (horizon == 1) {
            return new double[] {sumDeviation * score};
        }
        double[] path = new double[horizon];
        ZigguratSampler.NormalizedGaussian normal = ZigguratSampler.NormalizedGaussian.of(random);
        double noise = Math.sqrt(1 - persistence * persistence);
        Arrays.setAll(
                path,
                h -> h == 0
                        ? Math.sqrt(variances[0]) * normal.sample()
                        : persistence * path[h - 1] + noise * normal.sample());
        if (random.nextBoolean()) {
            return Vectors.add(path, (score - Arrays.stream(path).sum() / sumDeviation) / sumDeviation, withSum);
        }
        int chosen = random.nextInt(first, horizon);
        double pull = (score * Math.sqrt(variances[chosen]) - path[chosen]) / variances[chosen];
        Arrays.setAll(
                path,
                h -> path[h] + pull * Math.pow(persistence, Math.abs(h - chosen)) * variances[Math.min(h, chosen)]);
        return path;
    }

    /** Returns how much likelier a path is when the u of {@link #draw} has this density. */
    double density(double[] path, DoubleUnaryOperator ofU) {
        if (!isRandom()) {
            return 1;
        }
        double ofSum = ofU.applyAsDouble(NormalScores.cdf(-Arrays.stream(path).sum() / sumDeviation));
        double ofPeriods = 0;
        for (int h = first; h < path.length; h++) {
            ofPeriods += ofU.applyAsDouble(NormalScores.cdf(-path[h] / Math.sqrt(variances[h])));
        }
        return (ofSum + ofPeriods / (path.length - first)) / 2;
    }
}
