package org.maxfactor.estimation;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.maxfactor.api.Cohorts;
import org.maxfactor.api.Group;
import org.maxfactor.api.InputException;

/** What a fit estimates, ties together or holds. Immutable; start from {@link #defaults()}. */
public final class FitOptions {
    private static final FitOptions DEFAULTS = new FitOptions();

    private List<String> covariates = List.of();
    private Map<Parameter, Double> fixed = Map.of();
    private boolean commonScale;
    private boolean commonSlopes;
    private int randomStarts;
    private boolean persistence;
    private List<Group> groups = List.of();

    private FitOptions() {}

    /** Returns the options that estimate every parameter of every category, without covariates. */
    public static FitOptions defaults() {
        return DEFAULTS;
    }

    /** Adds slopes on one of the table's covariates, or on {@link Cohorts#TREND}. */
    public FitOptions withCovariate(String name) {
        if (covariates.contains(name)) {
            throw new InputException("The covariate " + name + " is given twice.");
        }
        List<String> all = new ArrayList<>(covariates);
        all.add(name);
        return with(copy -> copy.covariates = List.copyOf(all));
    }

    /** Holds a parameter at a value. A shape or a share is held only in the models that have one. */
    public FitOptions withFixed(Parameter parameter, double value) {
        InputException.requireWithin("The value of " + parameter, value, -Double.MAX_VALUE, Double.MAX_VALUE);
        for (Parameter held : fixed.keySet()) {
            if (areOneScale(held, parameter) || areOneScale(parameter, held)) {
                throw new InputException("Cannot hold both " + held + " and " + parameter
                        + ": the asset correlation is the scale in other terms.");
            }
        }
        Map<Parameter, Double> all = new LinkedHashMap<>(fixed);
        all.put(parameter, value);
        return with(copy -> {
            copy.fixed = Collections.unmodifiableMap(all);
            copy.persistence |= parameter.equals(Parameter.PERSISTENCE);
        });
    }

    /** Holds every category's asset correlation, and so its scale. Every model that is fitted must have one. */
    public FitOptions withAssetCorrelation(double value) {
        return withFixed(new Parameter(Parameter.ASSET_CORRELATION, null, null), value);
    }

    private static boolean areOneScale(Parameter scale, Parameter correlation) {
        return scale.name().equals(Parameter.SCALE)
                && correlation.name().equals(Parameter.ASSET_CORRELATION)
                && (scale.category() == null
                        || correlation.category() == null
                        || scale.category().equals(correlation.category()));
    }

    /** Gives all categories one scale, or each its own. */
    public FitOptions withCommonScale(boolean common) {
        return with(copy -> copy.commonScale = common);
    }

    /** Gives all categories the same slopes, or each its own. */
    public FitOptions withCommonSlopes(boolean common) {
        return with(copy -> copy.commonSlopes = common);
    }

    /** Climbs from this many random points too, beside the starts that the data suggest. They are the same every time. */
    public FitOptions withRandomStarts(int count) {
        InputException.requireWithin("The number of random starts", count, 0, 100_000);
        return with(copy -> copy.randomStarts = count);
    }

    /** Lets the global factor persist from period to period, or makes the periods independent, whatever was held. */
    public FitOptions withPersistence(boolean persistent) {
        return with(copy -> {
            copy.persistence = persistent;
            copy.fixed = fixedBut(held -> !persistent && held.equals(Parameter.PERSISTENCE));
        });
    }

    /** Gives these categories a factor in common, whose share is the parameter {@code share:NAME}. */
    public FitOptions withGroup(String name, List<String> categories) {
        List<Group> all = Stream.concat(groups.stream(), Stream.of(new Group(name, 0, categories)))
                .toList();
        return with(copy -> copy.groups = all);
    }

    /** Returns these options for the flat model: without the groups, and without their shares that were held. */
    public FitOptions withoutGroups() {
        return with(copy -> {
            copy.groups = List.of();
            copy.fixed = fixedBut(this::isGroupShare);
        });
    }

    /** Returns whether the model has a persistence, which is estimated unless it is held. */
    public boolean persistence() {
        return persistence;
    }

    /** Returns the groups, each with the share 0. */
    public List<Group> groups() {
        return groups;
    }

    /** Returns whether a parameter is the share of one of the groups. */
    public boolean isGroupShare(Parameter parameter) {
        return parameter.name().equals(Parameter.SHARE)
                && groups.stream().anyMatch(group -> group.name().equals(parameter.category()));
    }

    /** Returns the covariates' names. */
    public List<String> covariates() {
        return covariates;
    }

    /** Returns the parameters that are held, with their values. */
    public Map<Parameter, Double> fixed() {
        return fixed;
    }

    /** Returns whether all categories have one scale. */
    public boolean commonScale() {
        return commonScale;
    }

    /** Returns whether all categories have the same slopes. */
    public boolean commonSlopes() {
        return commonSlopes;
    }

    /** Returns whether all categories have one value of a parameter. */
    public boolean ties(Parameter parameter) {
        return parameter.name().equals(Parameter.SCALE)
                ? commonScale
                : parameter.name().equals(Parameter.SLOPE) && commonSlopes;
    }

    /** Returns the number of further, random starts. */
    public int randomStarts() {
        return randomStarts;
    }

    private Map<Parameter, Double> fixedBut(Predicate<Parameter> dropped) {
        Map<Parameter, Double> kept = new LinkedHashMap<>(fixed);
        kept.keySet().removeIf(dropped);
        return Collections.unmodifiableMap(kept);
    }

    private FitOptions with(Consumer<FitOptions> change) {
        FitOptions copy = new FitOptions();
        copy.covariates = covariates;
        copy.fixed = fixed;
        copy.commonScale = commonScale;
        copy.commonSlopes = commonSlopes;
        copy.randomStarts = randomStarts;
        copy.persistence = persistence;
        copy.groups = groups;
        change.accept(copy);
        return copy;
    }
}
