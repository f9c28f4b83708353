package org.maxfactor.estimation.search;

import java.util.stream.IntStream;
import org.maxfactor.estimation.FitOptions;
import org.maxfactor.estimation.Parameter;
import org.maxfactor.estimation.likelihood.ParameterMap;
import org.maxfactor.estimation.likelihood.ParameterValues;

/** A part of a model that a simpler one holds at 0. */
public enum Restriction {
    /** The periods are independent. */
    NO_PERSISTENCE("persistence"),
    /** The model is flat. */
    NO_GROUPS("groups");

    private final String part;

    Restriction(String part) {
        this.part = part;
    }

    /** Returns the name of the simpler model, from that of the larger. */
    public String nameOf(String model) {
        return model + " without " + part;
    }

    /** Returns the options of the simpler model. */
    public FitOptions apply(FitOptions options) {
        return this == NO_PERSISTENCE ? options.withPersistence(false) : options.withoutGroups();
    }

    /** Returns whether the model of these options has this part, and contains the one without it. */
    boolean isOpen(FitOptions options) {
        boolean has = this == NO_PERSISTENCE
                ? options.persistence()
                : !options.groups().isEmpty();
        return has
                && options.fixed().entrySet().stream()
                        .noneMatch(held -> covers(options, held.getKey()) && held.getValue() != 0);
    }

    /** Returns how many of the values that the simpler model holds are estimated in a larger one. */
    public int freed(ParameterMap map) {
        int kind = this == NO_PERSISTENCE ? ParameterValues.PERSISTENCE : ParameterValues.GROUP_SHARE;
        return (int) IntStream.range(0, map.sample.count(kind))
                .filter(g -> map.isMovable(kind, g))
                .count();
    }

    private boolean covers(FitOptions options, Parameter parameter) {
        return this == NO_PERSISTENCE ? parameter.equals(Parameter.PERSISTENCE) : options.isGroupShare(parameter);
    }
}
