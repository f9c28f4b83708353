package org.maxfactor.normal;

import java.util.Map;
import java.util.Optional;
import org.maxfactor.api.CustomaryForm;
import org.maxfactor.api.InputException;
import org.maxfactor.api.LatentFactorDistribution;

/** Standard normal factors: F = Phi. With the probit link this is the Gaussian threshold model of credit risk. */
public final class NormalFamily extends StandardNormal implements LatentFactorDistribution {

    @Override
    public String name() {
        return "normal";
    }

    @Override
    public String linkName() {
        return ProbitLink.NAME;
    }

    @Override
    public Map<String, String> aliases() {
        return Map.of("1a", "normal-single", "2a", "normal-sum");
    }

    @Override
    public boolean isSumStable() {
        return true;
    }

    @Override
    public Optional<CustomaryForm> customaryForm(String aggregator, String link) {
        if (!link.equals(linkName())) {
            return Optional.empty();
        }
        return switch (aggregator) {
            case "single" -> Optional.of(CustomaryForm.renaming("mu", "sigma"));
            case "sum" -> Optional.of(new LoadingsForm());
            default -> Optional.empty();
        };
    }

    @Override
    public Optional<AssetCorrelation> assetCorrelation(String aggregator, String link) {
        boolean gaussian = link.equals(linkName()) && (aggregator.equals("single") || aggregator.equals("sum"));
        return gaussian ? Optional.of(new VarianceRatio()) : Optional.empty();
    }

    /** The factors' part in the variance of an asset value: scale^2 / (1 + scale^2). */
    private static final class VarianceRatio implements AssetCorrelation {
        @Override
        public double ofScale(double scale) {
            double variance = scale * scale;
            return Double.isInfinite(variance) ? 1 : variance / (1 + variance);
        }

        @Override
        public double toScale(double correlation) {
            if (!(correlation >= 0 && correlation < 1)) {
                throw new InputException(
                        "An asset correlation must be at least 0 and below 1, but is " + correlation + ".");
            }
            return Math.sqrt(correlation / (1 - correlation));
        }
    }
}
