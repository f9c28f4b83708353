package org.maxfactor.cli.terminal;

import java.util.List;
import org.maxfactor.api.Diagnostic;
import org.maxfactor.api.Message;
import org.maxfactor.api.Remedy;

/** Words the libraries' remedies as options of the command line. */
public final class Flags {
    private Flags() {}

    public static String words(Diagnostic diagnostic) {
        return diagnostic.message().words(Flags::of);
    }

    /** Words a finding about the table of {@code loss --cohorts}, whose columns and sheet have options of their own. */
    public static Diagnostic forCohorts(Diagnostic found) {
        String words = found.message().words(remedy -> switch (remedy.setting()) {
            case COLUMNS -> with("--cohort-columns", remedy);
            case SHEET -> with("--cohort-sheet", remedy);
            default -> of(remedy);
        });
        return new Diagnostic(found.code(), found.severity(), Message.of(words), found.categories(), found.figures());
    }

    /** Returns a remedy as a user would type it. */
    public static String of(Remedy remedy) {
        List<String> values = remedy.values();
        if (remedy.setting() == Remedy.Setting.EVENT && !values.isEmpty()) {
            return String.join(
                    " ", values.stream().map(word -> "--event " + quoted(word)).toList());
        }
        return with(name(remedy.setting()), remedy);
    }

    private static String with(String option, Remedy remedy) {
        List<String> values = remedy.values();
        StringBuilder argument =
                new StringBuilder(remedy.setting() == Remedy.Setting.ASSET_CORRELATION ? "assetCorrelation=" : "");
        for (int i = 0; i < values.size(); i++) {
            argument.append(i == 0 ? "" : remedy.setting().takesPairs() && i % 2 == 1 ? "=" : ",");
            argument.append(values.get(i));
        }
        return option + (values.isEmpty() ? "" : " " + quoted(argument.toString()));
    }

    /** Quotes what a shell would split or expand. Double quotes serve where they can, since Windows knows no others. */
    private static String quoted(String argument) {
        if (argument.matches("[\\p{L}\\p{N}_=,.:+/@-]+")) {
            return argument;
        }
        return argument.matches("(?s).*[\"$`\\\\!].*")
                ? "'" + argument.replace("'", "'\\''") + "'"
                : '"' + argument + '"';
    }

    private static String name(Remedy.Setting setting) {
        return switch (setting) {
            case COLUMNS -> "--columns";
            case CATEGORIES -> "--categories";
            case PERIODS -> "--periods";
            case SHEET -> "--sheet";
            case ROUND -> "--round";
            case OBSERVATION -> "--observation";
            case EXPOSED -> "--exposed";
            case COVARIATE_FILE -> "--covariates";
            case ENCODING -> "--encoding";
            case DECIMAL_MARK -> "--decimal";
            case DATE_ORDER -> "--date-order";
            case PERCENT -> "--percent";
            case FRACTION -> "--fraction";
            case BASIS_POINTS -> "--basis-points";
            case POOL_TOTALS -> "--pool-totals";
            case SUM_ROWS -> "--sum-rows";
            case EVENT -> "--event";
            case TREND -> "--trend";
            case PERSISTENCE -> "--persistence";
            case GROUP -> "--group";
            case AFTER -> "--after";
            case HORIZON -> "--horizon";
            case FACTOR_QUANTILE -> "--factor-quantile";
            case RANDOM_STARTS -> "--random-starts";
            case COMMON_SCALE -> "--common-scale";
            case MODELS -> "--model";
            case ASSET_CORRELATION -> "--fix";
            case PRIOR -> "--prior";
            case DRAWS -> "--draws";
            case BASELINE -> "--baseline";
            case JSON -> "--json";
            case CSV -> "--csv";
            case PROFILE -> "--profile";
            case BOOTSTRAP -> "--bootstrap";
            case METHOD -> "--method";
            case CONTRIBUTIONS -> "--contributions";
            case BAYES -> "--bayes";
            case SAVE -> "fit --save";
            case LGD_SD -> "--lgd-sd";
            case LGD_CORRELATION -> "--lgd-correlation";
            case BASEL -> "--basel";
            case CHECKPOINT -> "--checkpoint";
            case PORTFOLIO -> "--portfolio";
            case IMPORTANCE_SAMPLING -> "--importance-sampling";
            case MATURITY -> "--maturity";
        };
    }
}
