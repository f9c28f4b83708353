package org.maxfactor.estimation.likelihood;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.maxfactor.api.Cohorts;
import org.maxfactor.api.Distribution;
import org.maxfactor.api.Observation;

/**
 * Some cells of a table, indexed {@code [period][category]}. A rate alone stands as its events on an exposure of 1.
 * Nobody changes the arrays.
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Counts(Observation observation, double[][] exposure, double[][] events) {
    /** Rates alone are taken, for a first guess, as counts of which the smallest is this. */
    private static final double NOMINAL_EVENTS = 1e4;

    /** For that guess a rate of 0 is this part of the smallest positive one. */
    private static final double CENSORED_PART = 0.7;

    /** Returns a table's cells at these positions. */
    static Counts of(Cohorts cohorts, int[] periods, int[] categories) {
        boolean rates = cohorts.observation() == Observation.RATE;
        double[][] exposure = new double[periods.length][categories.length];
        double[][] events = new double[periods.length][categories.length];
        for (int j = 0; j < periods.length; j++) {
            for (int r = 0; r < categories.length; r++) {
                if (cohorts.isObserved(periods[j], categories[r])) {
                    exposure[j][r] = rates ? 1 : cohorts.exposure(periods[j], categories[r]);
                    events[j][r] = rates
                            ? cohorts.rate(periods[j], categories[r])
                            : (double) cohorts.events(periods[j], categories[r]);
                }
            }
        }
        return new Counts(cohorts.observation(), exposure, events);
    }

    /** Returns all of a table's cells. */
    static Counts of(Cohorts cohorts) {
        return of(
                cohorts,
                IntStream.range(0, cohorts.periods().size()).toArray(),
                IntStream.range(0, cohorts.categories().size()).toArray());
    }

    /** Returns cells in which every risk has an event. Their likelihood is a joint probability. */
    static Counts allEvents(double[]... risks) {
        return new Counts(Observation.BINOMIAL, risks, risks);
    }

    public double totalExposure(int category) {
        return Arrays.stream(exposure).mapToDouble(period -> period[category]).sum();
    }

    public double totalEvents(int category) {
        return Arrays.stream(events).mapToDouble(period -> period[category]).sum();
    }

    /** Returns how many risks had no event; a time at risk always leaves room for more. */
    public double nonEvents(double exposure, double events) {
        return observation == Observation.POISSON && exposure > 0 ? Double.POSITIVE_INFINITY : exposure - events;
    }

    /** Returns the event probability Q at which the mean of events over exposure is this rate. */
    public double probability(double rate) {
        return observation == Observation.POISSON ? -Math.expm1(-rate) : rate;
    }

    /** Returns the predictor of that probability. */
    public double predictor(Distribution link, double rate) {
        return observation == Observation.POISSON ? link.inverseLogSurvival(-rate) : link.quantile(rate);
    }

    /** Returns the variance of the predictor that one unit of exposure implies at a rate. */
    public double variance(Distribution link, double rate) {
        double logDensity = link.logDensity(predictor(link, rate));
        return observation == Observation.POISSON
                ? rate * Math.exp(-2 * (logDensity + rate))
                : rate * (1 - rate) * Math.exp(-2 * logDensity);
    }

    /** Returns a category's smallest rate above 0, or its largest below 1; NaN if it has none between the two. */
    public double extremeRate(int category, boolean largest) {
        DoubleStream rates =
                Arrays.stream(events).mapToDouble(period -> period[category]).filter(rate -> rate > 0 && rate < 1);
        return (largest ? rates.max() : rates.min()).orElse(Double.NaN);
    }

    /** Returns these counts; for rates alone, counts in huge cohorts that give a first guess. */
    public Counts nominal() {
        if (observation != Observation.RATE) {
            return this;
        }
        double[][] sizes = new double[exposure.length][exposure[0].length];
        double[][] counts = new double[exposure.length][exposure[0].length];
        for (int r = 0; r < sizes[0].length; r++) {
            double least = Double.isNaN(extremeRate(r, false)) ? 0.5 : extremeRate(r, false);
            double most = Double.isNaN(extremeRate(r, true)) ? 0.5 : extremeRate(r, true);
            for (int j = 0; j < sizes.length; j++) {
                sizes[j][r] = exposure[j][r] * NOMINAL_EVENTS / Math.min(least, 1 - most);
                counts[j][r] = sizes[j][r]
                        * Math.max(CENSORED_PART * least, Math.min(1 - CENSORED_PART * (1 - most), events[j][r]));
            }
        }
        return new Counts(Observation.BINOMIAL, sizes, counts);
    }

    /** Returns the same rates in cohorts that are about these fractions of each category's own. */
    public Counts thinned(double[] fractions) {
        double[][] sizes = new double[exposure.length][fractions.length];
        double[][] counts = new double[exposure.length][fractions.length];
        for (int j = 0; j < sizes.length; j++) {
            for (int r = 0; r < fractions.length; r++) {
                // Rounding the rarer outcome and scaling the cohort to it keeps the rate.
                double rarer = Math.min(events[j][r], nonEvents(exposure[j][r], events[j][r]));
                double kept = Math.ceil(fractions[r] * rarer);
                double size = exposure[j][r] * (rarer == 0 ? fractions[r] : kept / rarer);
                sizes[j][r] = observation == Observation.POISSON ? size : Math.ceil(size);
                counts[j][r] = rarer == events[j][r] ? kept : sizes[j][r] - kept;
            }
        }
        return new Counts(observation, sizes, counts);
    }
}
