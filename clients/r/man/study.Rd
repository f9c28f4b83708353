\name{study}
\alias{study}
\alias{nonparametric}
\alias{providers}
\alias{completion}
\title{The Other Commands}
\description{
\code{nonparametric} estimates the probabilities of events without a model. \code{study} measures the estimators on
simulated tables. \code{providers} lists the families, aggregators and links, or tests them. \code{completion} returns the
script that completes the command line in bash and zsh.
}
\usage{
nonparametric(cohorts, ...)
study(...)
providers(jar = NULL, ...)
completion(...)
}
\arguments{
\item{cohorts}{A data frame or the path of a table.}
\item{jar}{With \code{check = TRUE}, the path of a plug-in to test.}
\item{\dots}{Options, by name: see \link{maxfactor-options}.}
}
\section{Options of nonparametric}{\nonparametricoptions}
\section{Options of study}{\studyoptions}
\section{Options of providers}{\providersoptions}
\value{
\code{nonparametric} returns a list with \code{weighted} and \code{unweighted} estimates. \code{study} returns one with
the data frames \code{estimators}, \code{probability} and \code{joint_probability}. With \code{portfolio},
\code{profile}, \code{bootstrap} or \code{bayes}, it also has \code{coverage} and \code{breaches}. \code{providers} returns one with
\code{families}, \code{aggregators} and \code{links}, or with \code{checks}.
}
\examples{
nonparametric(system.file("extdata", "cohorts.csv", package = "maxfactor"))$weighted$probability
study(replicates = 20, estimator = c("weighted", "unweighted"))$estimators
}
