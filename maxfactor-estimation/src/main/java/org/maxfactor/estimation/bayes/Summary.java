package org.maxfactor.estimation.bayes;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.maxfactor.api.Category;
import org.maxfactor.api.Group;
import org.maxfactor.api.Mixture;
import org.maxfactor.api.Model;
import org.maxfactor.api.ModelType;
import org.maxfactor.api.Provenance;
import org.maxfactor.estimation.Marginal;
import org.maxfactor.estimation.Parameter;
import org.maxfactor.estimation.bayes.sampling.Target.Visit;
import org.maxfactor.estimation.bayes.sampling.WeightedDraws;
import org.maxfactor.estimation.likelihood.ParameterValues;
import org.maxfactor.estimation.spi.Integrator;

/** A sampler's draws as models, and the posterior of each parameter. */
final class Summary {
    /** A draw with less than this part of the mean weight is dropped. Together they hold far less of the whole. */
    private static final double NEGLIGIBLE = 1e-4;

    final Mixture mixture;
    final Map<Parameter, Marginal> marginals = new LinkedHashMap<>();

    private final Coordinates coordinates;
    private final List<Visit> visits;
    private final List<Model> models;
    private final double[] weights;

    Summary(Coordinates coordinates, WeightedDraws draws) {
        this.coordinates = coordinates;
        double[] all = draws.weights();
        int[] kept = IntStream.range(0, all.length)
                .filter(n -> all[n] > NEGLIGIBLE / all.length)
                .toArray();
        visits = IntStream.of(kept).mapToObj(draws.visits()::get).toList();
        weights = IntStream.of(kept).mapToDouble(n -> all[n]).toArray();
        models = visits.stream().map(visit -> coordinates.model(visit.point())).toList();
        mixture = new Mixture(IntStream.range(0, kept.length)
                .mapToObj(n -> new Mixture.Draw(weights[n], models.get(n)))
                .toList());
        ModelType type = coordinates.base.type;
        if (type.shape().isPresent()) {
            marginals.put(
                    Parameter.SHAPE,
                    marginal(n -> models.get(n).type().shape().orElseThrow().value()));
        }
        for (int kind : List.of(ParameterValues.PERSISTENCE, ParameterValues.GROUP_SHARE)) {
            for (int g = 0; g < coordinates.sample.count(kind); g++) {
                Parameter parameter = coordinates.sample.parameterOf(kind, g);
                marginals.put(parameter, marginal(n -> parameter.valueIn(models.get(n))));
            }
        }
        for (int r = 0; r < coordinates.sample.categories.length; r++) {
            describe(r, type);
        }
    }

    /** Returns the posterior of a function of the coordinates. */
    Marginal of(ToDoubleFunction<double[]> figure) {
        return marginal(n -> figure.applyAsDouble(visits.get(n).point()));
    }

    /** Returns the model at the medians. A location that is free follows from the median probability. */
    Model medianModel(Integrator integrator) {
        ModelType base = coordinates.base.type;
        ModelType type = coordinates.shape.isPresent() ? base.withShape(median(Parameter.SHAPE)) : base;
        EventProbability event = new EventProbability(type, EventProbability.table(integrator, type));
        Model any = models.get(0);
        List<Group> groups = any.groups().stream()
                .map(group -> group.withShare(median(Parameter.of(Parameter.SHARE, group.name()))))
                .toList();
        List<Category> categories = new ArrayList<>();
        for (Category drawn : any.categories()) {
            String name = drawn.name();
            Map<String, Double> slopes = new LinkedHashMap<>();
            drawn.slopes().keySet().forEach(c -> slopes.put(c, median(Parameter.slope(c, name))));
            double scale = median(Parameter.of(Parameter.SCALE, name));
            double share = type.aggregator().hasShare() ? median(Parameter.of(Parameter.SHARE, name)) : 0;
            double probability = median(Parameter.of(Parameter.PROBABILITY, name));
            Category category =
                    new Category(name, median(Parameter.of(Parameter.LOCATION, name)), scale, share, slopes);
            boolean isFree = coordinates.map.isMovable(ParameterValues.LOCATION, categories.size());
            categories.add(
                    isFree && probability > 0 && probability < 1
                            ? category.withLocation(
                                    event.locationOf(probability, scale, share) - category.shift(any.baseline()))
                            : category);
        }
        return new Model(
                type,
                categories,
                any.fittedRanges(),
                Provenance.none(),
                coordinates.sample.persists ? median(Parameter.PERSISTENCE) : 0,
                groups);
    }

    private void describe(int r, ModelType type) {
        String name = coordinates.sample.name(r);
        marginals.put(
                Parameter.of(Parameter.PROBABILITY, name),
                marginal(n -> visits.get(n).figures()[r]));
        put(Parameter.of(Parameter.LOCATION, name), r, Category::location);
        put(Parameter.of(Parameter.SCALE, name), r, Category::scale);
        type.assetCorrelation()
                .ifPresent(tie -> put(Parameter.of(Parameter.ASSET_CORRELATION, name), r, c -> tie.ofScale(c.scale())));
        if (type.aggregator().hasShare()) {
            put(Parameter.of(Parameter.SHARE, name), r, Category::share);
        }
        for (String covariate : coordinates.sample.covariateNames) {
            put(Parameter.slope(covariate, name), r, c -> c.slopes().getOrDefault(covariate, 0.0));
        }
    }

    private void put(Parameter parameter, int r, ToDoubleFunction<Category> figure) {
        marginals.put(
                parameter,
                marginal(n -> figure.applyAsDouble(models.get(n).categories().get(r))));
    }

    private double median(Parameter parameter) {
        return Objects.requireNonNull(marginals.get(parameter)).median();
    }

    private Marginal marginal(IntToDoubleFunction figure) {
        return new Marginal(
                IntStream.range(0, weights.length).mapToDouble(figure).toArray(), weights);
    }
}
