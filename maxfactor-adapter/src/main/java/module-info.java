/** Families and links from a distribution function and a density, or from a Commons distribution. */
module org.maxfactor.adapter {
    requires transitive commons.math3;
    requires transitive org.apache.commons.statistics.distribution;
    requires transitive org.maxfactor.api;

    exports org.maxfactor.adapter;
}
