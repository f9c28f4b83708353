package org.maxfactor.estimation.bayes;

import org.apache.commons.numbers.gamma.Erfc;
import org.apache.commons.numbers.gamma.InverseErfc;
import org.maxfactor.api.Distribution;

/** The standard normal law as a yardstick, by which families and links that have different units are compared. */
final class NormalScores {
    private static final double ROOT_TWO = Math.sqrt(2);
    private static final double LOG_ROOT_TWO_PI = Math.log(2 * Math.PI) / 2;

    /** The probability below the score -1. */
    private static final double ONE_BELOW = probability(-1);

    private NormalScores() {}

    static double of(double probability) {
        return -ROOT_TWO * InverseErfc.value(2 * probability);
    }

    static double probability(double score) {
        return Erfc.value(-score / ROOT_TWO) / 2;
    }

    static double logDensity(double score) {
        return -score * score / 2 - LOG_ROOT_TWO_PI;
    }

    /** Returns how far a link's predictor moves for each unit of the normal score of this probability. */
    static double predictorUnit(Distribution link, double probability) {
        return Math.exp(logDensity(of(probability)) - link.logDensity(link.quantile(probability)));
    }

    /** Returns half the way between a factor's values at the scores -1 and 1: a spread that every family has. */
    static double spread(Distribution factor) {
        return (factor.quantile(1 - ONE_BELOW) - factor.quantile(ONE_BELOW)) / 2;
    }
}
