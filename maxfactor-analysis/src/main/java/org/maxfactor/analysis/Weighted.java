package org.maxfactor.analysis;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.maxfactor.api.Model;

/**
 * One model's own predictive forecast, within an average over models.
 *
 * @param model the model's name
 * @param weight its posterior probability
 * @param forecast the forecast under its draws alone
 * @param <T> the kind of forecast
 */
public record Weighted<T>(String model, double weight, T forecast) {
    /** Returns a figure of the forecast of a model's type, or NaN if that has no weight. */
    static <T> double figureOf(Model model, List<Weighted<T>> parts, ToDoubleFunction<T> figure) {
        return parts.stream()
                .filter(part -> part.model.equals(model.type().name()))
                .mapToDouble(part -> figure.applyAsDouble(part.forecast))
                .findFirst()
                .orElse(Double.NaN);
    }
}
