/** The normal family, with the probit and logit links. */
module org.maxfactor.normal {
    requires transitive org.maxfactor.api;
}
