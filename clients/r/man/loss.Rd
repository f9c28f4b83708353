\name{loss}
\alias{loss}
\alias{all_contributions}
\alias{distribution}
\alias{as.data.frame.maxfactor_loss}
\alias{plot.maxfactor_loss}
\title{The Loss of a Portfolio}
\description{
Computes a portfolio's value at risk and expected shortfall, and what each row adds to them.
}
\usage{
loss(object = list(), portfolio, ...)
distribution(object)
all_contributions(object)
\method{plot}{maxfactor_loss}(x, ...)
}
\arguments{
\item{object}{For \code{loss}: a fit, a model, the path of a model file, or a list of those. Leave it out if the option
\code{cohorts} gives a table to fit. For the others, a result of \code{loss}; \code{distribution} also takes one of
\code{\link[=predict.maxfactor_model]{predict}}.}
\item{portfolio}{A data frame or a path, with the columns \code{category} and \code{exposure}, and optionally others such
as \code{id}, \code{lgd}, \code{count} and \code{pd}.}
\item{x}{A result of \code{loss}.}
\item{\dots}{Options, by name: see \link{maxfactor-options}. For \code{plot}, graphical parameters.}
}
\section{Options}{\lossoptions}
\value{
\code{loss} returns a list with \code{expected_loss}, the data frames \code{levels}, \code{exceedance} and
\code{stop_loss}, and \code{contributions}. After a fit with \code{bayes = TRUE}, \code{predictive} has the same for the
average over the posterior. With several models or scenarios, the data frames hold all of them; single figures are the
first one's, and \code{results} has each one's.

\code{distribution} and \code{all_contributions} return data frames. They run the command again, unless it had
\code{distribution = TRUE} or \code{contributions = TRUE}.
}
\examples{
file <- function(name) system.file("extdata", name, package = "maxfactor")
tail <- loss(read.csv(file("portfolio.csv")), cohorts = file("cohorts.csv"),
             model = "gumbel-max", distribution = TRUE)
tail$levels
tail$contributions$rows
plot(tail)
}
