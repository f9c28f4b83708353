package org.maxfactor.estimation.bayes;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import org.maxfactor.api.Diagnostic;
import org.maxfactor.api.Message;
import org.maxfactor.api.Remedy;
import org.maxfactor.api.internal.Words;
import org.maxfactor.estimation.BayesOptions;
import org.maxfactor.estimation.Marginal;
import org.maxfactor.estimation.ModelPosterior;
import org.maxfactor.estimation.Parameter;
import org.maxfactor.estimation.bayes.sampling.WeightedDraws;
import org.maxfactor.estimation.likelihood.Axis;
import org.maxfactor.estimation.likelihood.ParameterValues;

/** Says when a posterior cannot be trusted, and when it tells more of the prior than of the table. */
final class PosteriorFindings {
    static final int MOST_NAMES = 8;

    private static final String UNRELIABLE = "unreliable-posterior";
    private static final String PRIOR_DECIDES = "prior-decides";

    /** With fewer effective draws the ends of a 90% interval rest on under ten each. */
    private static final int FEW_DRAWS = 200;

    private static final double WORST_R_HAT = 1.05;
    private static final double MOST_DIVERGENT = 0.05;

    /** The error of a model's weight that is worth a warning. */
    private static final double WORST_WEIGHT_ERROR = 0.05;

    /** How far a log marginal likelihood from unreliable draws may be too low, beside five of its errors. */
    private static final double DOUBT = 10;

    /** The level of the quantile that is set against the median. Only the upper side matters to a tail. */
    private static final double HIGH = 0.95;

    /** The ratio of the two for a probability: under Beta(1/2, 1/2) it is 8.4 with no event, 3.3 with one, 2.5 with two. */
    private static final double OPEN_PROBABILITY = 3;

    /** The ratio for a scale, after adding a standard scale so small that no forecast would notice it. */
    private static final double OPEN_SCALE = 2;

    private static final double SMALL_SCALE = 0.05;

    /** The width of a slope's 90% interval in its units: across the covariate's range, the rate may be anything. */
    private static final double OPEN_SLOPE = 1;

    private PosteriorFindings() {}

    /** Returns the warning, if any, that the draws may not represent the posterior. */
    static List<Diagnostic> ofSampling(WeightedDraws draws, BayesOptions options) {
        String cause;
        if (draws.rHat() > WORST_R_HAT) {
            cause = String.format(
                    Locale.ROOT,
                    "its chains disagree (R-hat %.2f, above %.2f), as they do when it has peaks that lie far apart",
                    draws.rHat(),
                    WORST_R_HAT);
        } else if (draws.divergent() > MOST_DIVERGENT) {
            cause = Math.round(100 * draws.divergent())
                    + "% of its chains' moves broke off, so they may have missed a part of it";
        } else if (draws.effective() < FEW_DRAWS) {
            cause = "its draws are worth only " + (long) draws.effective() + " independent ones";
        } else {
            return List.of();
        }
        int more = Math.min(BayesOptions.MAX_DRAWS, Math.max(BayesOptions.DEFAULT_DRAWS, 4 * options.draws()));
        return List.of(Diagnostic.warning(
                        UNRELIABLE,
                        "The posterior cannot be trusted: " + cause + ". Its intervals, its weight and its predictive"
                                + " figures may be wrong by more than their Monte Carlo errors. Try ",
                        more > options.draws()
                                ? Message.of(Remedy.Setting.DRAWS.to(Integer.toString(more)), ", or ")
                                : "",
                        "a model with fewer parameters.")
                .with("effectiveDraws", draws.effective()));
    }

    /** Returns a warning for each kind of parameter that the table leaves so open that the prior decides it. */
    static List<Diagnostic> ofPrior(Coordinates coordinates, Summary summary) {
        List<String> probabilities = new ArrayList<>();
        List<String> scales = new ArrayList<>();
        List<String> slopes = new ArrayList<>();
        for (int i = 0; i < coordinates.axes.size(); i++) {
            Axis axis = coordinates.axes.get(i);
            if (axis.kind() < 0) {
                continue;
            }
            List<String> names =
                    axis.categories().stream().map(coordinates.sample::name).toList();
            int index = i;
            if (axis.kind() == ParameterValues.LOCATION) {
                int r = axis.categories().get(0);
                double events = coordinates.sample.totalEvents[r];
                Marginal probability = summary.marginals.get(Parameter.of(Parameter.PROBABILITY, names.get(0)));
                if (Math.min(events, coordinates.sample.counts.nonEvents(coordinates.sample.totalExposed[r], events))
                                == 0
                        || (probability != null && ratio(probability) > OPEN_PROBABILITY)) {
                    probabilities.addAll(names);
                }
            } else if (axis.kind() == ParameterValues.SCALE) {
                if (ratio(summary.of(point -> Math.exp(point[index]) + SMALL_SCALE)) > OPEN_SCALE) {
                    scales.addAll(names);
                }
            } else if (axis.kind() >= ParameterValues.SLOPE) {
                Marginal slope = summary.of(point -> point[index]);
                if (slope.quantile(HIGH) - slope.quantile(1 - HIGH) > OPEN_SLOPE) {
                    slopes.addAll(names);
                }
            }
        }
        List<Diagnostic> found = new ArrayList<>();
        add(found, probabilities, "the event probability", "little more than an upper bound for it.");
        add(
                found,
                scales,
                "the dependence, and so the tail,",
                Message.of(
                        "too few periods or events to tell how far rates swing. If it is known from elsewhere, hold it, as"
                                + " with ",
                        Remedy.Setting.ASSET_CORRELATION.to("0.12"),
                        "."));
        add(found, slopes, "the slopes", "too few events to tell how rates move with the covariates.");
        return found;
    }

    private static void add(List<Diagnostic> found, List<String> categories, String what, Object lack) {
        List<String> names = categories.stream().distinct().toList();
        if (!names.isEmpty()) {
            found.add(Diagnostic.warning(
                            PRIOR_DECIDES,
                            "The prior largely decides " + what + " of " + Words.list(names, MOST_NAMES)
                                    + ": the table gives ",
                            lack)
                    .about(names));
        }
    }

    private static double ratio(Marginal marginal) {
        return marginal.quantile(HIGH) / marginal.median();
    }

    /** Returns the findings of the models that matter to the average, and whether their weights are too noisy. */
    static List<Diagnostic> ofAverage(List<ModelPosterior> posteriors) {
        ModelPosterior best = largest(posteriors, ModelPosterior::weight);
        List<Diagnostic> found = new ArrayList<>();
        for (ModelPosterior posterior : posteriors) {
            double gap = best.logMarginalLikelihood() - posterior.logMarginalLikelihood();
            for (Diagnostic finding : posterior.diagnostics()) {
                if (!finding.code().equals(UNRELIABLE)) {
                    if (posterior.name().equals(best.name())) {
                        found.add(finding);
                    }
                } else if (gap < DOUBT + 5 * posterior.logMarginalLikelihoodError()) {
                    found.add(posteriors.size() > 1 ? finding.prefixed(posterior.name() + ": ") : finding);
                }
            }
        }
        ModelPosterior noisiest = largest(posteriors, ModelPosterior::weightError);
        if (noisiest.weightError() > WORST_WEIGHT_ERROR) {
            found.add(Diagnostic.warning(
                            "uncertain-weights",
                            String.format(
                                    Locale.ROOT,
                                    "The models' weights are uncertain: that of %s is %.2f, with a Monte Carlo error of"
                                            + " %.2f. Raise ",
                                    noisiest.name(),
                                    noisiest.weight(),
                                    noisiest.weightError()),
                            Remedy.Setting.DRAWS,
                            ".")
                    .with("weightError", noisiest.weightError()));
        }
        return found;
    }

    private static ModelPosterior largest(List<ModelPosterior> posteriors, ToDoubleFunction<ModelPosterior> figure) {
        return posteriors.stream().max(Comparator.comparingDouble(figure)).orElseThrow();
    }
}
