/** Whole questions that need a fit and a forecast. */
module org.maxfactor.analysis {
    requires transitive org.maxfactor.estimation;
    requires transitive org.maxfactor.nonparametric;
    requires transitive org.maxfactor.risk;
    requires org.apache.commons.statistics.distribution;

    exports org.maxfactor.analysis;

    opens org.maxfactor.analysis to
            org.maxfactor.api;
}
