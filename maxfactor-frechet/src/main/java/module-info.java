/** The Frechet family. */
module org.maxfactor.frechet {
    requires transitive org.maxfactor.api;
}
