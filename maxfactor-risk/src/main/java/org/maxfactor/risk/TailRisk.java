package org.maxfactor.risk;

import java.util.List;
import org.maxfactor.api.Diagnostic;
import org.maxfactor.risk.scenario.Caveats;

/**
 * The tail measures of a loss at one level. The errors are in money: the estimated numerical error of a computed
 * figure, or the standard error of a simulated one. Neither includes the uncertainty of the model's parameters.
 *
 * @param level the level a, such as 0.999
 * @param valueAtRisk the smallest x with P(L &le; x) &ge; a
 * @param expectedShortfall the value at risk plus its stop-loss premium divided by 1 - a
 * @param economicCapital the value at risk less the expected loss
 * @param valueAtRiskError the error of the value at risk
 * @param expectedShortfallError the error of the expected shortfall
 * @param warnings a sentence if these figures are less accurate than a user would assume
 * @param diagnostics the warnings as values
 */
public record TailRisk(
        double level,
        double valueAtRisk,
        double expectedShortfall,
        double economicCapital,
        double valueAtRiskError,
        double expectedShortfallError,
        List<String> warnings,
        List<Diagnostic> diagnostics) {

    /** Copies the lists. */
    public TailRisk {
        warnings = List.copyOf(warnings);
        diagnostics = List.copyOf(diagnostics);
    }

    /** Creates the measures with warnings that are only sentences. */
    public TailRisk(
            double level,
            double valueAtRisk,
            double expectedShortfall,
            double economicCapital,
            double valueAtRiskError,
            double expectedShortfallError,
            List<String> warnings) {
        this(
                level,
                valueAtRisk,
                expectedShortfall,
                economicCapital,
                valueAtRiskError,
                expectedShortfallError,
                warnings,
                Caveats.untyped(warnings));
    }

    static TailRisk of(
            double level,
            double quantile,
            double shortfall,
            double capital,
            double quantileError,
            double shortfallError,
            List<Diagnostic> diagnostics) {
        List<String> warnings = Diagnostic.sentences(diagnostics, Diagnostic.Severity.WARNING);
        return new TailRisk(level, quantile, shortfall, capital, quantileError, shortfallError, warnings, diagnostics);
    }
}
