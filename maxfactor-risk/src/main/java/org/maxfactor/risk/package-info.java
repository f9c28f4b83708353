/**
 * A model's forecasts under a {@link org.maxfactor.risk.Scenario}.
 *
 * <p>{@link org.maxfactor.risk.Prediction} gives event counts and rates, {@link org.maxfactor.risk.Backtest} holds them
 * against a table, {@link org.maxfactor.risk.LossDistribution} computes a portfolio's loss, and
 * {@link org.maxfactor.risk.LossSimulation} simulates it. Everything here is deterministic and safe to share between
 * threads.
 */
@NullMarked
package org.maxfactor.risk;

import org.jspecify.annotations.NullMarked;
