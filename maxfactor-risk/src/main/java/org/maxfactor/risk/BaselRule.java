package org.maxfactor.risk;

import java.util.Locale;
import org.maxfactor.api.Diagnostic;
import org.maxfactor.api.InputException;
import org.maxfactor.api.Remedy;
import org.maxfactor.api.internal.Words;
import org.maxfactor.risk.numeric.NormalScores;

/**
 * The supervisory formula of the internal ratings-based approach (Basel Committee on Banking Supervision, the Basel
 * Framework, CRE31), without floors, size adjustments or the factor of 1.06. For a one-year pd, the capital per unit of
 * exposure is
 *
 * <pre>K = lgd (Phi((Phi^-1(pd) + sqrt(R) Phi^-1(0.999)) / sqrt(1 - R)) - pd) (1 + (M - 2.5) b) / (1 - 1.5 b)</pre>
 *
 * where R is the class's correlation, and b = (0.11852 - 0.05478 log pd)^2. Only corporates have the last factor.
 *
 * @param assetClass which correlation applies
 * @param maturity M, in years; 1 for the classes that have no adjustment for it
 */
public record BaselRule(AssetClass assetClass, double maturity) {
    /** The level of the formula. */
    public static final double LEVEL = 0.999;

    /** The risk-weighted assets for each unit of capital: 1 / 8%. */
    public static final double ASSETS_PER_CAPITAL = 12.5;

    /** The maturity of the foundation approach, and the longest that counts (CRE32). */
    public static final double USUAL_MATURITY = 2.5;

    private static final double LONGEST_MATURITY = 5;

    /** Below this pd, b keeps its value. The adjustment would make the capital rise again, up to a pole at 0.0003%. */
    static final double LEAST_ADJUSTED_PD = 1e-5;

    private static final double SCORE = NormalScores.ofProbability(LEVEL);

    /** The classes of exposure, with their correlations at a pd of 0 and of 1, and how fast one gives way to the other. */
    public enum AssetClass {
        /** Corporates, banks and sovereigns. */
        CORPORATE(0.24, 0.12, 50),
        /** Residential mortgages. */
        MORTGAGE(0.15, 0.15, 1),
        /** Qualifying revolving retail. */
        REVOLVING(0.04, 0.04, 1),
        /** Other retail. */
        RETAIL(0.16, 0.03, 35);

        private final double safest;
        private final double riskiest;
        private final double decay;

        AssetClass(double safest, double riskiest, double decay) {
            this.safest = safest;
            this.riskiest = riskiest;
            this.decay = decay;
        }

        /** Returns the asset correlation R at a one-year pd. */
        public double correlation(double pd) {
            return safest + (riskiest - safest) * Math.expm1(-decay * pd) / Math.expm1(-decay);
        }

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** Checks the maturity. */
    public BaselRule {
        if (!(maturity > 0 && maturity <= LONGEST_MATURITY)) {
            throw new InputException(Diagnostic.error(
                    "bad-setting",
                    Remedy.Setting.MATURITY,
                    " must be above 0 and at most 5 years, where Basel caps it, but is " + Words.plain(maturity)
                            + "."));
        }
        if (assetClass != AssetClass.CORPORATE && maturity != 1) {
            throw noMaturity(assetClass);
        }
    }

    /** Returns a class's formula, with the usual maturity for corporates. */
    public static BaselRule of(AssetClass assetClass) {
        return new BaselRule(assetClass, assetClass == AssetClass.CORPORATE ? USUAL_MATURITY : 1);
    }

    /**
     * Returns the formula of corporates with another maturity.
     *
     * @throws InputException if this is another class's
     */
    public BaselRule withMaturity(double years) {
        if (assetClass != AssetClass.CORPORATE) {
            throw noMaturity(assetClass);
        }
        return new BaselRule(assetClass, years);
    }

    /** Returns K. It is 0 at a pd of 0 or 1, where no loss is unexpected. */
    public double capital(double pd, double lgd) {
        InputException.requireWithin("The pd", pd, 0, 1);
        InputException.requireWithin("The lgd", lgd, 0, 1);
        if (pd == 0 || pd == 1) {
            return 0;
        }
        double correlation = assetClass.correlation(pd);
        double stressed = NormalScores.cdf(
                (NormalScores.ofProbability(pd) + Math.sqrt(correlation) * SCORE) / Math.sqrt(1 - correlation));
        double slope = Math.pow(0.11852 - 0.05478 * Math.log(Math.max(LEAST_ADJUSTED_PD, pd)), 2);
        return lgd
                * Math.max(0, stressed - pd)
                * Math.max(0, 1 + (maturity - USUAL_MATURITY) * slope)
                / (1 - (USUAL_MATURITY - 1) * slope);
    }

    private static InputException noMaturity(AssetClass assetClass) {
        return new InputException(Diagnostic.error(
                "conflicting-settings",
                Remedy.Setting.MATURITY,
                " has no part in ",
                Remedy.Setting.BASEL.to(assetClass.toString()),
                ": only corporates have an adjustment for it."));
    }
}
