/** The commands, terminal output and the HTML report. */
module org.maxfactor.cli {
    requires transitive org.maxfactor.api;
    requires com.samskivert.jmustache;
    requires org.apache.commons.statistics.distribution;
    requires org.maxfactor.estimation;
    requires org.maxfactor.io;
    requires org.maxfactor.nonparametric;
    requires org.maxfactor.risk;
}
