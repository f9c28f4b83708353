package org.maxfactor.estimation;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.maxfactor.api.Category;
import org.maxfactor.api.CustomaryForm;
import org.maxfactor.api.InputException;
import org.maxfactor.api.Model;
import org.maxfactor.api.Probabilities;

/**
 * The parametric bootstrap of a fit: the same estimator on tables drawn from the fitted model.
 *
 * @param replicates the fits that converged, in the order of their index
 * @param failures why each of the others failed; no interval includes them
 */
public record Bootstrap(List<Replicate> replicates, List<String> failures) {

    /** Copies the lists. */
    public Bootstrap {
        replicates = List.copyOf(replicates);
        failures = List.copyOf(failures);
    }

    /**
     * The fit to one simulated table.
     *
     * @param model the fitted model
     * @param probabilities its probabilities, with any covariates at {@link Model#baseline()}
     */
    public record Replicate(Model model, Probabilities probabilities) {}

    /** Returns the percentile interval of any figure, such as {@code r -> r.probabilities().joint(0, 1)}. */
    public Interval interval(ToDoubleFunction<Replicate> figure, double level) {
        return Interval.central(replicates.stream().mapToDouble(figure).toArray(), level);
    }

    /** Returns the percentile interval of a parameter, in either form. */
    public Interval interval(Parameter parameter, double level) {
        return interval(replicate -> value(replicate.model, parameter), level);
    }

    private static double value(Model model, Parameter parameter) {
        String name = parameter.category();
        if (name == null) {
            return model.type()
                    .family()
                    .shape()
                    .filter(shape -> parameter.equals(Parameter.SHAPE))
                    .orElseThrow(() -> unknown(model, parameter))
                    .value();
        }
        Category category = model.categories().get(model.indexOf(name));
        return switch (parameter.name()) {
            case Parameter.LOCATION -> category.location();
            case Parameter.SCALE -> category.scale();
            case Parameter.SHARE -> category.share();
            case Parameter.SLOPE -> category.slopes().getOrDefault(parameter.covariate(), Double.NaN);
            default -> {
                CustomaryForm form = model.type()
                        .customaryForm()
                        .filter(candidate -> candidate.names().contains(parameter.name()))
                        .orElseThrow(() -> unknown(model, parameter));
                yield form.of(category)[form.names().indexOf(parameter.name())];
            }
        };
    }

    private static InputException unknown(Model model, Parameter parameter) {
        return new InputException(model.type() + " has no single parameter " + parameter + ".");
    }
}
