/** Likelihood, fitting, inference and simulation studies. */
module org.maxfactor.estimation {
    requires transitive org.maxfactor.api;
}
