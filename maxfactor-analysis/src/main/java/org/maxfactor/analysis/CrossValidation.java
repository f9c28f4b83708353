package org.maxfactor.analysis;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.maxfactor.estimation.Score;

/**
 * One model's leave-one-period-out score.
 *
 * @param model the model's name
 * @param score each period's score under the fit to the others
 * @param total the sum over the periods that every model could score, so that totals compare
 * @param periodsUsed how many those are
 */
public record CrossValidation(String model, Score score, double total, int periodsUsed) {
    /** Returns the models' scores, the best first. */
    static List<CrossValidation> rank(Map<String, Score> scores) {
        int periods = scores.values().stream()
                .mapToInt(score -> score.periods().size())
                .findFirst()
                .orElse(0);
        List<Integer> shared = IntStream.range(0, periods)
                .filter(j -> scores.values().stream()
                        .noneMatch(score -> score.periods().get(j).isNaN()))
                .boxed()
                .toList();
        return scores.entrySet().stream()
                .map(entry -> new CrossValidation(
                        entry.getKey(),
                        entry.getValue(),
                        shared.isEmpty()
                                ? Double.NaN
                                : shared.stream()
                                        .mapToDouble(entry.getValue().periods()::get)
                                        .sum(),
                        shared.size()))
                .sorted(Comparator.comparingDouble(CrossValidation::total).reversed())
                .toList();
    }
}
