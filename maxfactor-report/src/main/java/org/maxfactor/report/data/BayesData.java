package org.maxfactor.report.data;

import java.util.List;
import java.util.Locale;
import org.maxfactor.estimation.Marginal;
import org.maxfactor.estimation.ModelAverage;
import org.maxfactor.estimation.ModelPosterior;
import org.maxfactor.estimation.Parameter;
import org.maxfactor.estimation.Sampling;
import org.maxfactor.report.document.Wording;

/** The figures of a posterior. Each error is a Monte Carlo standard error. */
record BayesData(ModelAverage average, double level, Wording wording) {
    /** Returns what holds for the average over the models. */
    Tree whole() {
        List<String> categories = average.best().medianModel().categoryNames();
        return withProbabilities(
                        new Tree()
                                .with("prior", average.options().prior().name())
                                .with("draws", average.options().draws())
                                .with("seed", average.options().seed()),
                        categories.stream().map(average::probability).toList())
                .with("warnings", wording.warnings(average.diagnostics()));
    }

    Tree of(String model) {
        ModelPosterior posterior = average.posterior(model);
        Sampling sampling = posterior.sampling();
        Tree tree = new Tree()
                .with("prior", average.options().prior().name())
                .with("priorWeight", posterior.priorWeight())
                .with("weight", posterior.weight())
                .with("weightError", posterior.weightError())
                .with("logMarginalLikelihood", posterior.logMarginalLikelihood())
                .with("logMarginalLikelihoodError", posterior.logMarginalLikelihoodError())
                .with("effectiveDraws", sampling.effectiveDraws())
                .with("method", sampling.method().name().toLowerCase(Locale.ROOT))
                .with("paretoK", sampling.paretoK())
                .with("rHat", sampling.rHat())
                .with("reliable", sampling.reliable());
        return withProbabilities(
                        tree,
                        posterior.medianModel().categoryNames().stream()
                                .map(posterior::probability)
                                .toList())
                .with(
                        "parameters",
                        posterior.marginals().entrySet().stream()
                                .map(entry -> parameter(entry.getKey(), entry.getValue()))
                                .toList())
                .with("warnings", wording.warnings(posterior.diagnostics()));
    }

    private Tree withProbabilities(Tree tree, List<Marginal> marginals) {
        return tree.with("level", level)
                .with("probabilityMedian", Tree.each(marginals, Marginal::median))
                .with("probabilityMedianError", Tree.each(marginals, marginal -> marginal.quantileError(0.5)))
                .with("probabilityInterval", Tree.each(marginals, marginal -> Tree.ends(marginal.interval(level))))
                .with("probabilityIntervalError", Tree.each(marginals, this::intervalErrors));
    }

    private Tree parameter(Parameter parameter, Marginal marginal) {
        return FitData.named(parameter)
                .with("mean", marginal.mean())
                .with("meanError", marginal.meanError())
                .with("median", marginal.median())
                .with("medianError", marginal.quantileError(0.5))
                .with("interval", Tree.ends(marginal.interval(level)))
                .with("intervalError", intervalErrors(marginal));
    }

    private List<Double> intervalErrors(Marginal marginal) {
        return List.of(marginal.quantileError((1 - level) / 2), marginal.quantileError((1 + level) / 2));
    }
}
