package org.maxfactor.estimation.quadrature;

import org.apache.commons.numbers.gamma.Erfc;
import org.apache.commons.numbers.gamma.Erfcx;
import org.apache.commons.numbers.gamma.InverseErfc;
import org.maxfactor.api.Distribution;

/** The law of a coordinate in which factors are integrated, whatever their family. */
public enum StandardLaw implements Distribution {
    /** Density proportional to exp(-u^2 / 2), on which equally spaced nodes converge fastest. */
    BELL {
        @Override
        public double logDensity(double u) {
            return -0.5 * u * u - LOG_ROOT_TWO_PI;
        }

        @Override
        public double logDensitySlope(double u) {
            return -u;
        }

        @Override
        public double logCdf(double u) {
            double v = u / Math.sqrt(2);
            return u < 0 ? Math.log(0.5 * Erfcx.value(-v)) - 0.5 * u * u : Math.log1p(-0.5 * Erfc.value(v));
        }

        @Override
        public double logSurvival(double u) {
            return logCdf(-u);
        }

        @Override
        public double inverseLogCdf(double logP) {
            if (logP > -700) {
                return -Math.sqrt(2) * InverseErfc.value(2 * Math.exp(logP));
            }
            // Asymptotic, and good to 1e-4: this direction only tells a rule where to look first.
            return logP < -1e300 ? logP : -Math.sqrt(-2 * logP - Math.log(-2 * logP) - 2 * LOG_ROOT_TWO_PI);
        }

        @Override
        public double inverseLogSurvival(double logP) {
            return -inverseLogCdf(logP);
        }
    },

    /** Distribution function exp(-exp(-u)), in which raising F to a power t is a shift by log t. */
    POWER_SHIFT {
        @Override
        public double logDensity(double u) {
            return -u - Math.exp(-u);
        }

        @Override
        public double logDensitySlope(double u) {
            return Math.expm1(-u);
        }

        @Override
        public double logCdf(double u) {
            return -Math.exp(-u);
        }

        @Override
        public double logSurvival(double u) {
            return u > 40 ? -u : Distribution.logComplement(logCdf(u));
        }

        @Override
        public double inverseLogCdf(double logP) {
            return -Math.log(-logP);
        }

        @Override
        public double inverseLogSurvival(double logP) {
            return logP < -40 ? -logP : inverseLogCdf(Distribution.logComplement(logP));
        }
    };

    public static final double LOG_ROOT_TWO_PI = 0.9189385332046728;
}
