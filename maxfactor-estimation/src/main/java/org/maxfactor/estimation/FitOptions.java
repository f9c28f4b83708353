package org.maxfactor.estimation;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.maxfactor.api.Cohorts;
import org.maxfactor.api.InputException;

/** What a fit estimates, ties together or holds. Immutable; start from {@link #defaults()}. */
public final class FitOptions {
    private static final FitOptions DEFAULTS = new FitOptions(List.of(), Map.of(), false, false, 0);

    private final List<String> covariates;
    private final Map<Parameter, Double> fixed;
    private final boolean commonScale;
    private final boolean commonSlopes;
    private final int randomStarts;

    private FitOptions(
            List<String> covariates,
            Map<Parameter, Double> fixed,
            boolean commonScale,
            boolean commonSlopes,
            int randomStarts) {
        this.covariates = List.copyOf(covariates);
        this.fixed = Collections.unmodifiableMap(fixed);
        this.commonScale = commonScale;
        this.commonSlopes = commonSlopes;
        this.randomStarts = randomStarts;
    }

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
        return new FitOptions(all, fixed, commonScale, commonSlopes, randomStarts);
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
        return new FitOptions(covariates, all, commonScale, commonSlopes, randomStarts);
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
        return new FitOptions(covariates, fixed, common, commonSlopes, randomStarts);
    }

    /** Gives all categories the same slopes, or each its own. */
    public FitOptions withCommonSlopes(boolean common) {
        return new FitOptions(covariates, fixed, commonScale, common, randomStarts);
    }

    /** Climbs from this many random points too, beside the starts that the data suggest. They are the same every time. */
    public FitOptions withRandomStarts(int count) {
        InputException.requireWithin("The number of random starts", count, 0, 100_000);
        return new FitOptions(covariates, fixed, commonScale, commonSlopes, count);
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
}
