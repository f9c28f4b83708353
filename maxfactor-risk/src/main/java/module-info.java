/** Forecasts of event counts and of portfolio loss. */
module org.maxfactor.risk {
    requires transitive org.maxfactor.api;
}
