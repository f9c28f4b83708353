package org.maxfactor.cli;

import java.util.List;
import org.maxfactor.api.Diagnostic;
import org.maxfactor.api.Remedy;

/** Words the libraries' remedies as options of the command line. */
final class Flags {
    private Flags() {}

    static String words(Diagnostic diagnostic) {
        return diagnostic.message().words(Flags::of);
    }

    /** Returns the sentences of those that are warnings. */
    static List<String> warnings(List<Diagnostic> diagnostics) {
        return diagnostics.stream()
                .filter(found -> found.severity() == Diagnostic.Severity.WARNING)
                .map(Flags::words)
                .toList();
    }

    /** Returns a remedy as a user would type it. */
    static String of(Remedy remedy) {
        List<String> values = remedy.values();
        if (remedy.setting() == Remedy.Setting.EVENT && !values.isEmpty()) {
            return String.join(
                    " ", values.stream().map(word -> "--event " + quoted(word)).toList());
        }
        StringBuilder argument = new StringBuilder();
        for (int i = 0; i < values.size(); i++) {
            argument.append(i == 0 ? "" : remedy.setting().takesPairs() && i % 2 == 1 ? "=" : ",");
            argument.append(values.get(i));
        }
        return name(remedy.setting()) + (values.isEmpty() ? "" : " " + quoted(argument.toString()));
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
            case COVARIATE_FILE -> "--covariates";
            case ENCODING -> "--encoding";
            case DECIMAL_MARK -> "--decimal";
            case DATE_ORDER -> "--date-order";
            case PERCENT -> "--percent";
            case FRACTION -> "--fraction";
            case POOL_TOTALS -> "--pool-totals";
            case SUM_ROWS -> "--sum-rows";
            case EVENT -> "--event";
            case TREND -> "--trend";
            case RANDOM_STARTS -> "--random-starts";
            case COMMON_SCALE -> "--common-scale";
            case BASELINE -> "--baseline";
            case SAVE -> "fit --save";
        };
    }
}
