/** The commands, terminal output and the HTML report. */
module org.maxfactor.cli {
    requires transitive org.maxfactor.api;
    requires com.samskivert.jmustache;
    requires info.picocli;
    requires me.tongfei.progressbar;
    requires org.apache.commons.statistics.distribution;
    requires org.maxfactor.estimation;
    requires org.maxfactor.io;
    requires org.maxfactor.nonparametric;
    requires org.maxfactor.risk;

    exports org.maxfactor.cli;

    opens org.maxfactor.cli to
            info.picocli;
}
