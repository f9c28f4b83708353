package org.maxfactor.risk.mixture;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.maxfactor.api.Mixture;
import org.maxfactor.api.ModelType;
import org.maxfactor.risk.factor.FactorLaw;
import org.maxfactor.risk.factor.TabulatedLaw;
import org.maxfactor.risk.numeric.NormalScores;

/**
 * A mixture's draws, cut into batches of one model each, and the Monte Carlo error that follows from their spread.
 *
 * <p>A probability or a mean of the mixture is F = sum of W_b f_b, where the batch b has the weight W_b and by itself
 * gives f_b. That is a ratio of sums over independent draws, so by the delta method its variance is the sum, over the
 * models, of n times the sample variance of the model's n terms W_b (f_b - F). Whatever a batch samples for itself is
 * independent too, and so is counted. A batch is a run of neighbouring draws, which keeps repeated draws together.
 */
public final class Batches {
    /** The most batches of one model. An error from so many is itself good to about 18%. */
    static final int PER_MODEL = 16;

    /** About so many draws are filtered, and of each model at least the second number. */
    private static final int MOST_FILTERED = 4000;

    private static final int FEWEST_FILTERED = 256;

    /**
     * Some draws of one model.
     *
     * @param model the position of the model's name
     * @param draws the draws, whose weights sum to 1
     */
    public record Batch(int model, List<Mixture.Draw> draws) {

        /** Returns whether the model's combined factor has a law without a closed form, and so is slow. */
        boolean hasConvolutions() {
            ModelType type = draws.get(0).model().type();
            return FactorLaw.of(type.family(), type.law(0.5), OptionalDouble.empty()) instanceof TabulatedLaw;
        }
    }

    private final List<String> names;
    private final List<Batch> batches;

    /** The batches' weights, which are 0 outside the model that this object may be confined to. */
    private final double[] weights;

    private Batches(List<String> names, List<Batch> batches, double[] weights) {
        this.names = names;
        this.batches = batches;
        this.weights = weights;
    }

    /**
     * Cuts a mixture.
     *
     * @param repeatLoneDraws whether a model's only draw stands in many batches, whose own sampling then shows
     */
    public static Batches of(Mixture mixture, boolean repeatLoneDraws) {
        List<String> names = new ArrayList<>();
        List<Batch> batches = new ArrayList<>();
        DoubleStream.Builder weights = DoubleStream.builder();
        for (Mixture.Part part : mixture.byModel()) {
            List<Mixture.Draw> draws = part.mixture().draws();
            if (repeatLoneDraws && draws.size() == 1) {
                draws = Collections.nCopies(
                        PER_MODEL,
                        new Mixture.Draw(1.0 / PER_MODEL, draws.get(0).model()));
            }
            int count = Math.min(PER_MODEL, draws.size());
            for (int b = 0; b < count; b++) {
                List<Mixture.Draw> run = draws.subList(b * draws.size() / count, (b + 1) * draws.size() / count);
                double sum = run.stream().mapToDouble(Mixture.Draw::weight).sum();
                batches.add(new Batch(
                        names.size(),
                        run.stream()
                                .map(draw -> new Mixture.Draw(draw.weight() / sum, draw.model()))
                                .toList()));
                weights.add(part.weight() * sum);
            }
            names.add(part.name());
        }
        return new Batches(
                List.copyOf(names), List.copyOf(batches), weights.build().toArray());
    }

    /** Returns a mixture of few enough draws to filter a table under each. Every model keeps its weight. */
    public static Mixture forFiltering(Mixture mixture) {
        return new Mixture(mixture.byModel().stream()
                .flatMap(part ->
                        thinned(part.mixture().draws(), (int) Math.max(FEWEST_FILTERED, MOST_FILTERED * part.weight()))
                                .stream()
                                .map(draw -> new Mixture.Draw(part.weight() * draw.weight(), draw.model())))
                .toList());
    }

    /** Returns whether a mixture has so few draws that each one's own forecast can be computed. */
    public static boolean isSmall(Mixture mixture) {
        return mixture.draws().size() <= PER_MODEL;
    }

    /** Returns at most so many draws that stand for some whose weights sum to 1, by systematic resampling. */
    static List<Mixture.Draw> thinned(List<Mixture.Draw> draws, int most) {
        if (draws.size() <= most) {
            return draws;
        }
        List<Mixture.Draw> kept = new ArrayList<>();
        double passed = 0;
        long taken = 0;
        for (Mixture.Draw draw : draws) {
            passed += draw.weight();
            long copies = Math.round(passed * most) - taken;
            if (copies > 0) {
                kept.add(new Mixture.Draw((double) copies / most, draw.model()));
                taken += copies;
            }
        }
        return kept;
    }

    public int size() {
        return batches.size();
    }

    public Batch get(int batch) {
        return batches.get(batch);
    }

    double weight(int batch) {
        return weights[batch];
    }

    /** Returns the batches that have weight. */
    public IntStream used() {
        return IntStream.range(0, size()).filter(b -> weights[b] > 0);
    }

    /** Returns the batches of a model that have weight. */
    public IntStream used(int model) {
        return used().filter(b -> batches.get(b).model == model);
    }

    /** Returns the models that have weight. */
    public IntStream models() {
        return used().map(b -> batches.get(b).model).distinct();
    }

    public String name(int model) {
        return names.get(model);
    }

    public double modelWeight(int model) {
        return used(model).mapToDouble(b -> weights[b]).sum();
    }

    /** Returns these batches with all the weight on one model. */
    public Batches only(int model) {
        double sum = modelWeight(model);
        double[] own = new double[size()];
        used(model).forEach(b -> own[b] = weights[b] / sum);
        return new Batches(names, batches, own);
    }

    /** Returns the mixture's value of a probability or a mean, from each batch's. */
    public double mean(IntToDoubleFunction value) {
        double sum = 0;
        for (int b = 0; b < weights.length; b++) {
            sum += weights[b] > 0 ? weights[b] * value.applyAsDouble(b) : 0;
        }
        return sum;
    }

    /** Returns the standard error of {@link #mean}. */
    public double error(IntToDoubleFunction value) {
        double[] values = new double[size()];
        used().forEach(b -> values[b] = value.applyAsDouble(b));
        double mean = mean(b -> values[b]);
        double variance = 0;
        for (int model : models().toArray()) {
            double[] terms = used(model)
                    .mapToDouble(b -> weights[b] * (values[b] - mean))
                    .toArray();
            double centre = Arrays.stream(terms).sum() / terms.length;
            double squares =
                    Arrays.stream(terms).map(t -> (t - centre) * (t - centre)).sum();
            variance += terms.length > 1 ? squares * terms.length / (terms.length - 1) : 0;
        }
        return Math.sqrt(variance);
    }

    /** Returns the mixture's standard deviation, from each batch's mean and variance. */
    public double deviation(IntToDoubleFunction means, IntToDoubleFunction variances) {
        return Math.sqrt(mean(squares(means, variances)));
    }

    /** Returns the standard error of {@link #deviation}. */
    public double deviationError(IntToDoubleFunction means, IntToDoubleFunction variances) {
        double deviation = deviation(means, variances);
        // In units of the variance, since the square of a variance may overflow.
        IntToDoubleFunction squares = squares(means, variances);
        return deviation > 0 ? deviation / 2 * error(b -> squares.applyAsDouble(b) / deviation / deviation) : 0;
    }

    /**
     * Returns the standard error of the probability 1 - level, where an exceedance probability steps across it. It is
     * the larger of the relative errors on both sides, since one side may be certain.
     */
    public double errorAtStep(IntToDoubleFunction before, IntToDoubleFunction after, double level) {
        double relative = 0;
        for (IntToDoubleFunction side : List.of(before, after)) {
            double[] values = new double[size()];
            used().forEach(b -> values[b] = side.applyAsDouble(b));
            double probability = mean(b -> values[b]);
            // A probability far smaller than the level's decides nothing, however uncertain it is.
            double scale = Math.max(Math.min(probability, 1 - probability), Math.min(level, 1 - level));
            relative = Math.max(relative, error(b -> values[b]) / scale);
        }
        return relative * Math.min(level, 1 - level);
    }

    /**
     * Returns the standard error of a quantile by Woodruff's method: a quarter of the way between the quantiles at the
     * levels two standard errors away. Those are taken in the logit, which keeps them between 0 and 1.
     *
     * @param error the standard error of the probability below the quantile
     */
    public static double quantileError(DoubleUnaryOperator quantile, double level, double error) {
        if (error == 0) {
            return 0;
        }
        double logit = NormalScores.logit(level);
        double shift = Math.min(4, 2 * error / (level * (1 - level)));
        double higher = Math.min(Math.nextDown(1.0), NormalScores.logistic(logit + shift));
        return (quantile.applyAsDouble(higher) - quantile.applyAsDouble(NormalScores.logistic(logit - shift))) / 4;
    }

    private IntToDoubleFunction squares(IntToDoubleFunction means, IntToDoubleFunction variances) {
        double mean = mean(means);
        return b -> variances.applyAsDouble(b) + Math.pow(means.applyAsDouble(b) - mean, 2);
    }
}
