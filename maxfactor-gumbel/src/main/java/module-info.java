/** The Gumbel family, with the loglog and cloglog links. */
module org.maxfactor.gumbel {
    requires org.maxfactor.api;

    provides org.maxfactor.api.LatentFactorDistribution with
            org.maxfactor.gumbel.GumbelFamily;
    provides org.maxfactor.api.LinkFunction with
            org.maxfactor.gumbel.LoglogLink,
            org.maxfactor.gumbel.CloglogLink;
}
