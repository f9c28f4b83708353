package org.maxfactor.cli.option;

import org.jspecify.annotations.Nullable;
import org.maxfactor.analysis.LossRequest;
import org.maxfactor.api.InputException;
import org.maxfactor.api.Portfolio;
import org.maxfactor.io.ReadOptions;
import org.maxfactor.risk.BaselRule;
import picocli.CommandLine.Option;

/** The options of severity, and of Basel's capital. */
public final class CapitalOptions {
    @Option(
            names = "--lgd-sd",
            paramLabel = "X",
            order = 36,
            description =
                    "Make each lgd random: beta, with this standard deviation. A column lgd-sd gives each row its own.")
    double lgdSd;

    @Option(
            names = "--lgd-correlation",
            paramLabel = "X",
            order = 37,
            description = "Tie the mean lgd to the global factor, so that it is highest in bad periods (0 to "
                    + Portfolio.MAX_LGD_CORRELATION + ").")
    double lgdCorrelation;

    @Option(
            names = "--basel",
            paramLabel = "CLASS",
            order = 38,
            description =
                    "Give Basel's IRB capital, and a bridge from it to the model's: corporate, mortgage, revolving or retail.")
    BaselRule.@Nullable AssetClass assetClass;

    @Option(
            names = "--maturity",
            paramLabel = "YEARS",
            order = 39,
            description = "The maturity under --basel corporate (default: " + BaselRule.USUAL_MATURITY + ").")
    @Nullable
    Double maturity;

    /** Checks all the options, and adds Basel's to a request. */
    public LossRequest apply(LossRequest request) {
        apply(ReadOptions.defaults());
        InputException.requireWithin("--lgd-correlation", lgdCorrelation, 0, Portfolio.MAX_LGD_CORRELATION);
        if (assetClass == null) {
            if (maturity != null) {
                throw new InputException("--maturity needs --basel corporate.");
            }
            return request;
        }
        BaselRule rule = BaselRule.of(assetClass);
        return request.withBasel(maturity == null ? rule : rule.withMaturity(maturity));
    }

    public ReadOptions apply(ReadOptions options) {
        return options.withLgdSd(lgdSd);
    }

    public Portfolio apply(Portfolio portfolio) {
        return portfolio.withLgdCorrelation(lgdCorrelation);
    }
}
