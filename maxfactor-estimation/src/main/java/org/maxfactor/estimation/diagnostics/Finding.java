package org.maxfactor.estimation.diagnostics;

import java.util.List;
import java.util.Optional;
import org.maxfactor.estimation.GoodnessOfFit.Pattern;

/**
 * What the tests of one series found.
 *
 * @param pValue the least of their p-values, each raised for its part of the level
 * @param pattern what is at fault if that is small
 * @param periods the labels of the periods at fault
 * @param cause the fault in words, as a clause
 * @param category the series' category; empty for the global factor
 * @param scores the series, for each of the table's periods
 * @param orderedScores its expected order statistics
 */
record Finding(
        double pValue,
        Pattern pattern,
        List<String> periods,
        String cause,
        Optional<String> category,
        List<Double> scores,
        List<Double> orderedScores) {}
