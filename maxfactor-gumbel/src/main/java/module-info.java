/** The Gumbel family, with the loglog and cloglog links. */
module org.maxfactor.gumbel {
    requires transitive org.maxfactor.api;
}
