/** The Frechet family. */
module org.maxfactor.frechet {
    requires org.maxfactor.api;

    provides org.maxfactor.api.LatentFactorDistribution with
            org.maxfactor.frechet.FrechetFamily;
}
