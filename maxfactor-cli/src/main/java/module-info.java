/** The command line. */
@SuppressWarnings("module") // The modules that it exports to are built later.
module org.maxfactor.cli {
    requires info.picocli;
    requires me.tongfei.progressbar;
    // For plug-ins, which see only the modules that are resolved.
    requires org.maxfactor.adapter;
    requires org.maxfactor.io;
    requires org.maxfactor.report;

    exports org.maxfactor.cli to
            org.maxfactor.tests;

    uses org.maxfactor.analysis.Cluster.Connector;

    opens org.maxfactor.cli.command to
            info.picocli;
    opens org.maxfactor.cli.option to
            info.picocli;
}
