package org.maxfactor.risk.law;

/** A computed figure, and its estimated numerical error in the same unit. */
public record Estimate(double value, double error) {}
