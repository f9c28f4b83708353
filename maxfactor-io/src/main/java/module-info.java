/** Tables and model files, in and out. */
module org.maxfactor.io {
    requires transitive org.maxfactor.api;
}
