\name{report}
\alias{report}
\alias{save_model}
\alias{load_model}
\title{Reports and Model Files}
\description{
\code{report} writes a self-contained page about a fit, a loss, a backtest or a study. It runs the command again, unless
that had \code{report = TRUE}. \code{save_model} and \code{load_model} write and read the model files that the Python
package and the command line use too.
}
\usage{
report(object, file)
save_model(object, file)
load_model(file)
}
\arguments{
\item{object}{For \code{report} a result, and for \code{save_model} a fit or a model.}
\item{file}{A path.}
}
\value{
\code{load_model} returns an object of class \code{maxfactor_model}, for \code{\link{loss}} and
\code{\link[=predict.maxfactor_model]{predict}}. The others return \code{file} invisibly.
}
\examples{
cohorts <- system.file("extdata", "cohorts.csv", package = "maxfactor")
fit <- maxfactor(cohorts, model = "gumbel-single", report = TRUE)
files <- tempfile(fileext = c(".html", ".json"))
report(fit, files[1])
save_model(fit, files[2])
load_model(files[2])
unlink(files)
}
