package org.maxfactor.risk.mixture;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.maxfactor.api.Diagnostic;
import org.maxfactor.api.Mixture;
import org.maxfactor.api.Model;
import org.maxfactor.api.internal.Words;

/** What a user of a mixture's forecasts should know. */
public final class PredictiveCaveats {
    /** The relative standard error above which a figure carries a warning. */
    public static final double LARGE_ERROR = 0.05;

    /** The same for a probability, which in a tail moves several times as fast as a quantile. */
    public static final double LARGE_PROBABILITY_ERROR = 0.25;

    /** With fewer effective draws even the errors are unreliable. */
    private static final double FEW_DRAWS = 100;

    private PredictiveCaveats() {}

    /**
     * Returns what holds throughout a model's draws, with the model's name unless it holds for all the models, and a
     * warning of each model whose draws are few.
     *
     * @param ofDraw the diagnostics of one draw's own forecast
     */
    public static List<Diagnostic> of(Batches batches, Function<Model, List<Diagnostic>> ofDraw) {
        Map<Integer, Map<String, Diagnostic>> byModel = new LinkedHashMap<>();
        batches.used().mapToObj(batches::get).forEach(batch -> {
            Map<String, Diagnostic> own = new LinkedHashMap<>();
            ofDraw.apply(batch.draws().get(0).model()).forEach(found -> own.put(found.toString(), found));
            byModel.computeIfAbsent(batch.model(), model -> own).keySet().retainAll(own.keySet());
        });
        Map<String, Diagnostic> found = new LinkedHashMap<>();
        byModel.forEach((model, own) -> {
            own.forEach((text, diagnostic) -> {
                boolean common = byModel.values().stream().allMatch(other -> other.containsKey(text));
                Diagnostic named = common ? diagnostic : diagnostic.prefixed(batches.name(model) + ": ");
                found.putIfAbsent(named.toString(), named);
            });
            fewDraws(batches, model).ifPresent(warning -> found.put(warning.toString(), warning));
        });
        return List.copyOf(found.values());
    }

    /** Returns the note on what a row's own pd means. */
    public static Diagnostic ownPds() {
        return Diagnostic.note(
                "own-pd-known",
                "A row's own pd is taken as known: for that row only the dependence on the factors and the covariates is"
                        + " uncertain. If the pds are estimates too, the tail is understated.");
    }

    /** Returns the warning of a figure with a large Monte Carlo error. */
    public static Diagnostic noisy(String figure, double relativeError, String remedy) {
        String size = relativeError < 0.5 ? "about " + Math.round(100 * relativeError) + "%" : "half or more";
        return Diagnostic.warning("monte-carlo-error", figure, " has a standard error of ", size, ". ", remedy)
                .with("relativeError", relativeError);
    }

    /** A model with one draw is a model with known parameters, and no sample. */
    private static Optional<Diagnostic> fewDraws(Batches batches, int model) {
        Batches own = batches.only(model);
        long distinct = own.used()
                .boxed()
                .flatMap(b -> own.get(b).draws().stream())
                .map(Mixture.Draw::model)
                .distinct()
                .limit(2)
                .count();
        double effective = 1
                / own.mean(b -> own.weight(b)
                        * own.get(b).draws().stream()
                                .mapToDouble(draw -> draw.weight() * draw.weight())
                                .sum());
        // A model of little weight needs fewer draws.
        if (distinct < 2 || Math.round(effective) >= FEW_DRAWS * batches.modelWeight(model)) {
            return Optional.empty();
        }
        return Optional.of(Diagnostic.warning(
                        "few-draws",
                        "The forecast rests on only ",
                        Words.count(Math.round(effective), "effective draw", "effective draws"),
                        " of " + batches.name(model),
                        ". So few can miss the parameters that make the tail, and the stated errors are unreliable.")
                .with("effectiveDraws", effective));
    }
}
