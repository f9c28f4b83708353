\name{maxfactor-methods}
\alias{maxfactor-methods}
\alias{coef.maxfactor_model}
\alias{confint.maxfactor}
\alias{logLik.maxfactor_model}
\alias{nobs.maxfactor_model}
\alias{plot.maxfactor}
\alias{print.maxfactor_model}
\alias{summary.maxfactor_model}
\alias{vcov.maxfactor}
\title{Methods for a Fit}
\description{
The estimates of a fit, their errors, and its chart. \code{\link{AIC}} and \code{\link{BIC}} work through \code{logLik}.
}
\usage{
\method{coef}{maxfactor_model}(object, ...)
\method{vcov}{maxfactor}(object, ...)
\method{confint}{maxfactor}(object, parm, level = 0.95,
        method = c("profile", "Wald", "boot"), nsim = 1000, ...)
\method{logLik}{maxfactor_model}(object, ...)
\method{nobs}{maxfactor_model}(object, ...)
\method{summary}{maxfactor_model}(object, ...)
\method{print}{maxfactor_model}(x, digits = max(3, getOption("digits") - 3), ...)
\method{plot}{maxfactor}(x, ...)
}
\arguments{
\item{object, x}{A fit from \code{\link{maxfactor}}. A model from \code{\link{load_model}} lacks the table, and so has
no \code{vcov}, \code{confint} or \code{plot}.}
\item{parm}{The names or numbers of the parameters; by default all.}
\item{level}{The level of the intervals.}
\item{method}{Profile likelihood, Wald intervals cut at the parameters' bounds, or a parametric bootstrap.}
\item{nsim}{The bootstrap's replicates, if the fit has no bootstrap at this level.}
\item{digits}{The significant digits to print.}
\item{\dots}{For \code{plot}, graphical parameters. Otherwise not used.}
}
\details{
Parameters have names such as \code{scale:BB}. In \code{vcov}, and in Wald intervals, one that is held, on a bound or not
identified is \code{NA}. \code{confint} fits again unless the fit has those intervals already. \code{nobs} counts the
periods, which are the independent observations. \code{plot} draws each category's posterior probability in each period,
within its interval.
}
\examples{
cohorts <- system.file("extdata", "cohorts.csv", package = "maxfactor")
fit <- maxfactor(cohorts, model = "gumbel-max")
summary(fit)
coef(fit)
sqrt(diag(vcov(fit)))
confint(fit, method = "Wald")
BIC(fit)
plot(fit)
}
