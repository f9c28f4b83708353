/** The whole library under one name. It requires the families so that build tools put them on the module path. */
module org.maxfactor.library {
    requires transitive org.maxfactor.adapter;
    requires transitive org.maxfactor.analysis;
    requires transitive org.maxfactor.estimation;
    requires transitive org.maxfactor.io;
    requires transitive org.maxfactor.nonparametric;
    requires transitive org.maxfactor.report;
    requires transitive org.maxfactor.risk;
    requires org.maxfactor.frechet;
    requires org.maxfactor.gev;
    requires org.maxfactor.gumbel;
    requires org.maxfactor.normal;
}
