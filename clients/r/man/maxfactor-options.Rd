\name{maxfactor-options}
\alias{maxfactor-options}
\alias{maxfactor-package}
\title{Options, Messages and Java}
\description{
Each function runs a command of the program maxfactor, which this package carries. It takes that command's options,
with underscores for hyphens.
}
\section{Values of options}{
\tabular{ll}{
A switch \tab \code{bayes = TRUE} \cr
Several values \tab \code{level = c(0.99, 0.999)}, \code{periods = 2005:2020} \cr
NAME=VALUE \tab \code{exposed = c(BB = 900)}, \code{group = list(low = c("B", "CCC"))} \cr
A table or a model \tab A data frame, a fit or a path \cr
A file to write \tab A path; or \code{TRUE}, to keep the file in the result \cr
}
\code{json = TRUE} returns the program's JSON as a list, and \code{csv = TRUE} its CSV as a data frame.
\code{quiet = TRUE} shows no notes and no progress.
}
\section{Conditions}{
Warnings have the class \code{maxfactor_warning}. Errors have the class \code{maxfactor_error}, and also
\code{maxfactor_input_error} or \code{maxfactor_java_error}. They name the rows of a data frame by its row names.
}
\section{Java}{
Java 17 or newer is found through \env{JAVA_HOME} or the \env{PATH}, and \env{JAVA_OPTS} adds options such as
\code{-Xmx8g}. The first call takes a few seconds more: it leaves an archive of classes in
\code{tools::R_user_dir("maxfactor", "cache")}, which shortens every later start and may be deleted at any time.
}
