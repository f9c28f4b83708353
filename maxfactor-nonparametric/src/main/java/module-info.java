/** Moment estimators of event probabilities. */
module org.maxfactor.nonparametric {
    requires transitive org.maxfactor.api;

    exports org.maxfactor.nonparametric;
}
