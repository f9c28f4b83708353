/** A family for maxfactor: the reversed Weibull. */
module com.example.weibull {
    requires org.maxfactor.api;

    provides org.maxfactor.api.LatentFactorDistribution with
            com.example.weibull.WeibullFamily;
}
