\name{maxfactor}
\alias{maxfactor}
\title{Fit Latent-Factor Models to a Table of Cohorts}
\description{
Fits models to a table of periods and categories, ranks them by AIC, and returns the best with the others beside it.
}
\usage{
maxfactor(cohorts, ...)
}
\arguments{
\item{cohorts}{A data frame or the path of a table. In its plain form it has the columns \code{period},
\code{category}, \code{exposed} and \code{events}; many other names and layouts are understood.}
\item{\dots}{Options, by name. \link{maxfactor-options} says how their values are written.}
}
\section{Options}{\fitoptions}
\value{
An object of class \code{maxfactor}, with the \link[=maxfactor-methods]{usual methods}. It is a list of the best model's
figures, such as \code{parameters}, \code{probability}, \code{default_correlation} and \code{periods}, and of
\item{ranking}{A data frame of the models, the best first.}
\item{tests}{A data frame of the likelihood-ratio tests.}
\item{fits}{Every fit by its name, each of class \code{maxfactor}.}
}
\references{
Denuit, Kiriliouk and Segers, \emph{Max-factor individual risk models with application to credit portfolios}.
}
\seealso{\code{\link{loss}}, \code{\link{predict.maxfactor_model}}, \code{\link{report}}}
\examples{
# A simulated table.
cohorts <- read.csv(system.file("extdata", "cohorts.csv", package = "maxfactor"))
fit <- maxfactor(cohorts, model = c("gumbel-max", "normal-sum"))
fit$ranking
AIC(fit$fits[["normal-sum"]])
}
