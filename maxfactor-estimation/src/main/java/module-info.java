/** Likelihood, fitting, inference and simulation studies. */
module org.maxfactor.estimation {
    requires transitive org.maxfactor.api;
    requires transitive com.google.guice;
    requires org.maxfactor.nonparametric;
    requires com.google.common;
    requires commons.math3;
    requires ejml.core;
    requires ejml.ddense;
    requires jakarta.inject;
    requires org.apache.commons.numbers.gamma;
    requires org.apache.commons.rng.api;
    requires org.apache.commons.rng.sampling;
    requires org.apache.commons.rng.simple;
    requires org.apache.commons.statistics.distribution;

    exports org.maxfactor.estimation;
    exports org.maxfactor.estimation.spi;

    opens org.maxfactor.estimation to
            com.google.guice;
    opens org.maxfactor.estimation.bayes to
            com.google.guice;
    opens org.maxfactor.estimation.inference to
            com.google.guice,
            org.maxfactor.api;
    opens org.maxfactor.estimation.likelihood to
            com.google.guice;
    opens org.maxfactor.estimation.parallel to
            com.google.guice;
    opens org.maxfactor.estimation.search to
            com.google.guice;
}
