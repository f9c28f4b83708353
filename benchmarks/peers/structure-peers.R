#!/usr/bin/env Rscript
# Times what an R user would run for persistence, groups or claims (columns: period, category, exposed, events).
# Needs Debian's r-cran-glmmtmb and r-cran-lme4.  Usage: structure-peers.R PEER FILE [MEMBER,MEMBER...]...
# Prints one line: median processor seconds a fit (warm, no standard errors), and then the fit in words.
suppressMessages(library(glmmTMB))
suppressMessages(library(lme4))
args <- commandArgs(TRUE)
cohorts <- setNames(read.csv(args[2]), c("period", "category", "exposed", "events"))
cohorts$period <- factor(cohorts$period)
cohorts$category <- factor(cohorts$category, unique(cohorts$category))
cohorts$series <- factor(1)
groups <- strsplit(args[-(1:2)], ",")

tmb <- function(terms) {
  formula <- reformulate(c("0", "category", terms), quote(cbind(events, exposed - events)))
  glmmTMB(formula, cohorts, family = binomial("probit"), se = FALSE)
}
# A group's factor has a loading for each member, so each member gets a column of its own.
for (name in unlist(groups)) cohorts[[make.names(paste0("is", name))]] <- as.numeric(cohorts$category == name)
group_terms <- vapply(groups, function(members) {
  sprintf("rr(0 + %s | period, d = 1)", paste(make.names(paste0("is", members)), collapse = " + "))
}, "")

peers <- list(
  # Model 1a with one scale and a persistent factor, by the Laplace approximation.
  "glmmTMB-ar1" = list(
    fit = function() tmb("ar1(0 + period | series)"),
    words = function(fit) {
      theta <- getME(fit, "theta")
      sprintf("log L %.4f, scale %.5f, persistence %.5f", -fit$fit$objective, exp(theta[1]),
              theta[2] / sqrt(1 + theta[2]^2))
    }),
  # Model 2a with groups, by the Laplace approximation. A member's loadings on its group and on the global factor are
  # free here, where model 2a keeps them in one ratio throughout a group.
  "glmmTMB-nested" = list(
    fit = function() tmb(c("rr(0 + category | period, d = 1)", group_terms, "diag(0 + category | period)")),
    words = function(fit) sprintf("log L %.4f, %d parameters", -fit$fit$objective, length(fit$fit$par))),
  # The nested model as it is mostly written, with one variance for each level.
  "glmmTMB-nested-common" = list(
    fit = function() tmb("(1 | period / group / category)"),
    words = function(fit) sprintf("log L %.4f, %d parameters", -fit$fit$objective, length(fit$fit$par))),
  # Poisson counts with one scale, by adaptive quadrature. Its log-likelihood leaves out a constant.
  "lme4-poisson-25" = list(
    fit = function() {
      glmer(events ~ 0 + category + offset(log(exposed)) + (1 | period), cohorts, family = poisson,
            nAGQ = 25, control = glmerControl(calc.derivs = FALSE))
    },
    words = function(fit) {
      sprintf("locations %s, scale %.5f", paste(sprintf("%.5f", fixef(fit)), collapse = " "), getME(fit, "theta"))
    })
)
cohorts$group <- factor(vapply(as.character(cohorts$category), function(name) {
  Position(function(members) name %in% members, groups, nomatch = 0L)
}, 0L))
peer <- peers[[args[1]]]
once <- function() suppressMessages(suppressWarnings(peer$fit()))
fit <- once()
seconds <- median(replicate(5, sum(system.time(once())[c("user.self", "sys.self")])))
cat(sprintf("%.4f %s\n", seconds, peer$words(fit)))
