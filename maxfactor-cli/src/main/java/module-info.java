/** The commands, terminal output and the HTML report. */
module org.maxfactor.cli {
    requires transitive org.maxfactor.api;
}
