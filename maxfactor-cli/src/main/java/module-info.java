/** The commands, terminal output and the HTML report. */
@SuppressWarnings("module") // The modules that it exports to are built later.
module org.maxfactor.cli {
    requires com.samskivert.jmustache;
    requires info.picocli;
    requires me.tongfei.progressbar;
    requires org.apache.commons.statistics.distribution;
    requires org.maxfactor.api;
    requires org.maxfactor.estimation;
    requires org.maxfactor.io;
    requires org.maxfactor.nonparametric;
    requires org.maxfactor.risk;

    exports org.maxfactor.cli to
            org.maxfactor.tests;

    opens org.maxfactor.cli to
            info.picocli;
}
