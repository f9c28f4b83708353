package org.maxfactor.estimation.likelihood;

import java.util.List;
import org.maxfactor.estimation.Parameter;

/**
 * An argument that the optimiser may move.
 *
 * @param parameter the parameter that it gives, without a category if it is tied
 * @param kind the kind of {@link ParameterValues} that it sets
 * @param argument its index among the likelihood's arguments
 * @param categories those whose value it sets, or its group
 */
public record Axis(Parameter parameter, int kind, int argument, List<Integer> categories) {}
