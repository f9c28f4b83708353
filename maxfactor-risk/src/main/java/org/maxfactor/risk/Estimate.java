package org.maxfactor.risk;

/** A computed figure, and its estimated numerical error in the same unit. */
record Estimate(double value, double error) {}
