\name{predict.maxfactor_model}
\alias{predict.maxfactor_model}
\alias{simulate.maxfactor_model}
\alias{backtest}
\alias{as.data.frame.maxfactor_prediction}
\title{Forecast, Simulate and Backtest}
\description{
\code{predict} forecasts the next period's event rates, and with \code{exposed} its counts. \code{simulate} draws tables
from the model. \code{backtest} sets the model, as it stands, against a table.
}
\usage{
\method{predict}{maxfactor_model}(object, ...)
\method{simulate}{maxfactor_model}(object, nsim = 1, seed = NULL, ...)
backtest(object, cohorts, ...)
}
\arguments{
\item{object}{A fit or a model.}
\item{nsim}{The number of tables, up to 10,000. Each takes a start of Java.}
\item{seed}{The first table's seed, which rises by one for each further table. By default it is drawn with R's own
generator, so \code{\link{set.seed}} applies.}
\item{cohorts}{A data frame or the path of a table.}
\item{\dots}{Options, by name: see \link{maxfactor-options}.}
}
\section{Options of predict}{\predictoptions}
\section{Options of simulate}{\simulateoptions}
\section{Options of backtest}{\backtestoptions}
\value{
\code{predict} returns a list of data frames: \code{categories}, \code{rate_quantiles}, \code{cumulative_probability},
\code{exceedance}, and with sizes \code{intervals} and \code{quantiles}. With draws, \code{predictive} has the same.

\code{simulate} returns a data frame of cohorts, with the periods and sizes of the fitted table or of \code{like}. With
several tables it has a first column \code{sim}.

\code{backtest} returns a list with \code{log_likelihood}, and the data frames \code{periods} and \code{cells}.
}
\examples{
cohorts <- read.csv(system.file("extdata", "cohorts.csv", package = "maxfactor"))
fit <- maxfactor(cohorts[cohorts$period < 2020, ], model = "gumbel-max")
predict(fit, exposed = c(BB = 900, B = 950))$intervals
head(simulate(fit, seed = 7))
backtest(fit, cohorts, periods = 2020:2024)$observed_coverage
}
