package org.maxfactor.api;

import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/**
 * A setting that a message points to. It is a value, so that each caller words it in its own terms: {@link #toString}
 * gives the Java method to call, and the command line gives its option.
 *
 * @param setting what to set
 * @param values what to set it to, if the message says. For a setting that {@linkplain Setting#takesPairs takes pairs}
 *     they are key, value, key, value
 */
public record Remedy(Setting setting, List<String> values) {
    /** What can be set, and the method that sets it. */
    public enum Setting {
        /** Which column plays a role. */
        COLUMNS("ReadOptions.withColumns", Argument.MAP),
        /** The categories to read. */
        CATEGORIES("ReadOptions.withCategories", Argument.LIST),
        /** The periods to read. */
        PERIODS("ReadOptions.withPeriods", Argument.TEXT),
        /** A workbook's sheet. */
        SHEET("ReadOptions.withSheet", Argument.TEXT),
        /** That fractional counts are rounded. */
        ROUND("ReadOptions.withRound", Argument.SWITCH),
        /** What a table's cells hold. */
        OBSERVATION("ReadOptions.withObservation", Argument.CONSTANT),
        /** Approximate cohort sizes for rates alone. */
        EXPOSED("Cohorts.withSizes", Argument.NONE),
        /** A table of covariates. */
        COVARIATE_FILE("ReadOptions.withCovariateFile", Argument.CODE),
        /** The encoding of a text file. */
        ENCODING("ReadOptions.withEncoding", Argument.CODE),
        /** The decimal mark. */
        DECIMAL_MARK("ReadOptions.withDecimalMark", Argument.CONSTANT),
        /** The order of day and month. */
        DATE_ORDER("ReadOptions.withDateOrder", Argument.CONSTANT),
        /** The roles whose columns are in percent. */
        PERCENT("ReadOptions.withPercent", Argument.LIST),
        /** The roles whose columns are fractions. */
        FRACTION("ReadOptions.withFraction", Argument.LIST),
        /** The roles whose columns are in basis points. */
        BASIS_POINTS("ReadOptions.withBasisPoints", Argument.LIST),
        /** That a pool's exposure is its total. */
        POOL_TOTALS("ReadOptions.withPoolTotals", Argument.SWITCH),
        /** That the rows of one period and category are summed. */
        SUM_ROWS("ReadOptions.withSumRows", Argument.SWITCH),
        /** The status words that are events. */
        EVENT("ReadOptions.withEventWords", Argument.LIST),
        /** Slopes on time. */
        TREND("FitOptions.withCovariate(Cohorts.TREND)", Argument.NONE),
        /** A global factor that persists. */
        PERSISTENCE("FitOptions.withPersistence", Argument.SWITCH),
        /** A group of categories. */
        GROUP("FitOptions.withGroup", Argument.NONE),
        /** The table after which a forecast starts. */
        AFTER("Scenario.withCycle", Argument.NONE),
        /** The number of periods ahead. */
        HORIZON("Scenario.withHorizon", Argument.CODE),
        /** The quantile at which the global factor is held. */
        FACTOR_QUANTILE("Scenario.withFactorQuantile", Argument.CODE),
        /** Further climbs from random points. */
        RANDOM_STARTS("FitOptions.withRandomStarts", Argument.CODE),
        /** One scale for all categories. */
        COMMON_SCALE("FitOptions.withCommonScale", Argument.SWITCH),
        /** The models to fit. */
        MODELS("Fitting.withModels", Argument.LIST),
        /** An asset correlation that is held. */
        ASSET_CORRELATION("FitOptions.withAssetCorrelation", Argument.CODE),
        /** The prior of a posterior. */
        PRIOR("BayesOptions.withPrior", Argument.PRIOR),
        /** The number of draws from a posterior. */
        DRAWS("BayesOptions.withDraws", Argument.CODE),
        /** The covariates' values at which rows' own pds hold. */
        BASELINE("Scenario.withBaseline", Argument.CODE),
        /** All figures as JSON. */
        JSON("Report.json()", Argument.NONE),
        /** The figures as CSV. */
        CSV("Report.csv()", Argument.NONE),
        /** Profile-likelihood intervals. */
        PROFILE("FitRequest.withProfile", Argument.SWITCH),
        /** Refits to simulated tables. */
        BOOTSTRAP("FitRequest.withBootstrap", Argument.CODE),
        /** That a loss is simulated. */
        METHOD("LossRequest.withSimulation", Argument.NONE),
        /** Every row's contributions. */
        CONTRIBUTIONS("LossReport.contributions()", Argument.NONE),
        /** A posterior, from which forecasts are predictive. */
        BAYES("Fitting.withBayes", Argument.CODE),
        /** The file to which a model is written. */
        SAVE("ModelFile.write", Argument.NONE),
        /** One standard deviation for a portfolio's lgds. */
        LGD_SD("ReadOptions.withLgdSd", Argument.CODE),
        /** How closely the lgds follow the global factor. */
        LGD_CORRELATION("Portfolio.withLgdCorrelation", Argument.CODE),
        /** Basel's capital beside the model's. */
        BASEL("LossRequest.withBasel", Argument.NONE),
        /** The maturity in Basel's formula. */
        MATURITY("BaselRule.withMaturity", Argument.CODE),
        /** The folder that keeps finished replicates. */
        CHECKPOINT("withCheckpoint", Argument.NONE),
        /** The portfolio whose value at risk a study checks. */
        PORTFOLIO("StudyRequest.withPortfolio", Argument.NONE),
        /** That a study draws calm tables more often. */
        IMPORTANCE_SAMPLING("StudyRequest.withImportanceSampling", Argument.SWITCH);

        private final String method;
        private final Argument argument;

        Setting(String method, Argument argument) {
            this.method = method;
            this.argument = argument;
        }

        /** Returns the remedy that gives this setting these values; with none, it only names the setting. */
        public Remedy to(String... values) {
            return new Remedy(this, List.of(values));
        }

        /** Returns whether the values are key, value, key, value. */
        public boolean takesPairs() {
            return argument == Argument.MAP;
        }
    }

    /** How the values stand in a call. */
    private enum Argument {
        NONE,
        SWITCH,
        TEXT,
        LIST,
        MAP,
        CONSTANT,
        PRIOR,
        CODE
    }

    /** Copies the values. */
    public Remedy {
        values = List.copyOf(values);
    }

    /** Returns the call that applies the remedy, such as {@code ReadOptions.withRound(true)}. */
    @Override
    public String toString() {
        if (values.isEmpty()) {
            return setting.method + (setting.argument == Argument.SWITCH ? "(true)" : "");
        }
        String quoted = values.stream()
                .map(value -> '"' + value.replace("\\", "\\\\").replace("\"", "\\\"") + '"')
                .collect(Collectors.joining(", "));
        return setting.method
                + switch (setting.argument) {
                    case NONE -> "";
                    case TEXT -> "(" + quoted + ")";
                    case LIST -> "(List.of(" + quoted + "))";
                    case MAP -> "(Map.of(" + quoted + "))";
                    case CONSTANT -> "(" + values.get(0).toUpperCase(Locale.ROOT) + ")";
                    case PRIOR -> "(Prior.named(" + quoted + "))";
                    case SWITCH, CODE -> "(" + String.join(", ", values) + ")";
                };
    }
}
