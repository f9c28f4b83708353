/** The normal family, with the probit and logit links. */
module org.maxfactor.normal {
    requires org.maxfactor.api;
    requires org.apache.commons.numbers.gamma;

    provides org.maxfactor.api.LatentFactorDistribution with
            org.maxfactor.normal.NormalFamily;
    provides org.maxfactor.api.LinkFunction with
            org.maxfactor.normal.ProbitLink,
            org.maxfactor.normal.LogitLink;
}
