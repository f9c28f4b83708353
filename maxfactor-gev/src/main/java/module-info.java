/** The generalised extreme value family. */
module org.maxfactor.gev {
    requires org.maxfactor.api;

    provides org.maxfactor.api.LatentFactorDistribution with
            org.maxfactor.gev.GevFamily;
}
