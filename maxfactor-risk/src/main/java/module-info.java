/** Forecasts of event counts and of portfolio loss. */
module org.maxfactor.risk {
    requires transitive org.maxfactor.api;
    requires commons.math3;
    requires org.apache.commons.rng.api;
    requires org.apache.commons.rng.sampling;
    requires org.apache.commons.rng.simple;
    requires org.apache.commons.statistics.distribution;

    exports org.maxfactor.risk;
}
