package org.maxfactor.estimation.spi;

/**
 * A function's value and derivatives at a point. Nobody changes the arrays once they are in here.
 *
 * @param point the arguments
 * @param value the value; negative infinity where the arguments are impossible
 * @param gradient the first derivatives
 * @param hessian the full symmetric matrix of second derivatives
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and too hot to copy.
public record Evaluation(double[] point, double value, double[] gradient, double[][] hessian) {}
