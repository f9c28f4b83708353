package org.maxfactor.estimation;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.maxfactor.api.Category;
import org.maxfactor.api.Diagnostic;
import org.maxfactor.api.Model;
import org.maxfactor.api.Probabilities;
import org.maxfactor.api.internal.Words;

/**
 * The parametric bootstrap of a fit: the same estimator on tables drawn from the fitted model.
 *
 * @param replicates the fits that converged, in the order of their index
 * @param failures why each of the others failed; no interval includes them
 * @param fit the fit from which the tables were drawn, if it is known
 */
public record Bootstrap(List<Replicate> replicates, List<String> failures, Optional<Fit> fit) {
    /** Figures that differ by less than this fraction differ only by rounding. */
    private static final double ROUNDING = 1e-12;

    /** Copies the lists. */
    public Bootstrap {
        replicates = List.copyOf(replicates);
        failures = List.copyOf(failures);
    }

    /** Creates the bootstrap of an unknown fit, whose intervals are the percentiles as they stand. */
    public Bootstrap(List<Replicate> replicates, List<String> failures) {
        this(replicates, failures, Optional.empty());
    }

    /**
     * The fit to one simulated table.
     *
     * @param model the fitted model
     * @param probabilities its probabilities, with any covariates at {@link Model#baseline()}
     */
    public record Replicate(Model model, Probabilities probabilities) {}

    /**
     * Returns the percentile interval of any figure, such as {@code r -> r.probabilities().joint(0, 1)}.
     *
     * <p>It is missing (NaN) if it would be the estimate alone because that is on a bound or not identified. Tables
     * drawn from a category of probability 0 never have an event, and "0 to 0" would claim a certainty that the data do
     * not give. {@link #diagnostics} says so.
     */
    public Interval interval(ToDoubleFunction<Replicate> figure, double level) {
        Interval interval = percentiles(figure, level);
        return isStuck(figure, interval) ? Interval.NONE : interval;
    }

    /** Returns the percentile interval of a parameter, in either form. That of a held parameter is its value. */
    public Interval interval(Parameter parameter, double level) {
        ToDoubleFunction<Replicate> figure = replicate -> parameter.valueIn(replicate.model);
        boolean held = fit.stream()
                .flatMap(of -> Stream.concat(of.parameters().stream(), of.customaryParameters().stream()))
                .anyMatch(e ->
                        e.status() == Estimate.Status.FIXED && e.parameter().equals(parameter));
        return held ? percentiles(figure, level) : interval(figure, level);
    }

    /** Returns a warning that names the parameters without an interval at a level, and why; none if all have one. */
    public List<Diagnostic> diagnostics(double level) {
        List<Diagnostic> found = new ArrayList<>();
        List<String> certain = fit.stream()
                .flatMap(of -> of.model().categories().stream())
                .filter(Category::isCertain)
                .map(Category::name)
                .toList();
        if (!certain.isEmpty()) {
            found.add(Diagnostic.warning(
                            "no-bootstrap-interval",
                            "There is no bootstrap interval for " + Words.series(certain)
                                    + ": where no risk or every risk had an event, every table drawn from the fit repeats"
                                    + " that, so the bootstrap cannot show how uncertain the probability is.")
                    .about(certain));
        }
        List<Parameter> stuck = atLimits()
                .filter(parameter -> certain.stream().noneMatch(name -> name.equals(parameter.category())))
                .filter(parameter -> !replicates.isEmpty()
                        && Double.isNaN(interval(parameter, level).lower()))
                .toList();
        if (!stuck.isEmpty()) {
            found.add(Diagnostic.warning(
                            "no-bootstrap-interval",
                            "There is no bootstrap interval for "
                                    + Words.series(stuck.stream()
                                            .map(Parameter::toString)
                                            .toList())
                                    + ", nor for figures that follow from that alone: the estimate is on a bound or not"
                                    + " identified, and nearly every refit stays there. That does not make it certain; a profile"
                                    + " interval shows what the data allow.")
                    .about(stuck.stream()
                            .flatMap(parameter -> Stream.ofNullable(parameter.category()))
                            .distinct()
                            .toList()));
        }
        return found;
    }

    private Interval percentiles(ToDoubleFunction<Replicate> figure, double level) {
        return Interval.central(replicates.stream().mapToDouble(figure).toArray(), level);
    }

    private boolean isStuck(ToDoubleFunction<Replicate> figure, Interval interval) {
        return isSame(interval.lower(), interval.upper())
                && atLimits().findAny().isPresent()
                && fit.filter(of -> isSame(
                                figure.applyAsDouble(new Replicate(of.model(), of.probabilities())), interval.lower()))
                        .isPresent();
    }

    /** Returns the parameters that are on a bound or not identified. */
    private Stream<Parameter> atLimits() {
        return fit.stream()
                .flatMap(of -> of.parameters().stream())
                .filter(e -> e.status() == Estimate.Status.ON_BOUND || e.status() == Estimate.Status.NOT_IDENTIFIED)
                .map(Estimate::parameter);
    }

    private static boolean isSame(double a, double b) {
        return a == b || Math.abs(a - b) < ROUNDING * Math.min(Math.abs(a), Math.abs(b));
    }
}
