# Grids, validations and checkpoints.

example <- function(name) read.csv(system.file("extdata", name, package = "maxfactor"))
folder <- tempfile()
dir.create(folder)
home <- setwd(folder)
kept <- function(name) tools::md5sum(list.files(file.path(folder, name), full.names = TRUE, recursive = TRUE))

# Other intervals leave a fit's checkpoint alone.
fit <- suppressWarnings(maxfactor(example("cohorts.csv"), model = "1b", bootstrap = 3, checkpoint = "refits"))
expect_true(length(kept("refits")) > 0 && !anyNA(confint(fit, level = 0.8, method = "Wald")))

ask <- function(...) {
  study(
    truth = fit, like = example("cohorts.csv"), portfolio = head(example("portfolio.csv"), 5), level = 0.99,
    periods = c(4, 6), estimator = "weighted", replicates = 2, checkpoint = "tables", ...
  )
}
found <- suppressWarnings(ask())
before <- kept("tables")
cases <- suppressWarnings(ask(json = TRUE))$cases
setwd(home)
column <- function(table, key) {
  unlist(lapply(cases, function(one) lapply(one[[table]], function(row) if (is.null(row[[key]])) NA else row[[key]])))
}
expect_equal(found$estimators$periods, c(4, 6))
expect_identical(names(found$probability)[1:4], c("case", "periods", "estimator", "category"))
expect_equal(found$probability$periods, rep(c(4, 6), each = 3))
expect_identical(found$breaches$multiple, column("breaches", "multiple"))
expect_equal(found$coverage$rate, column("coverage", "rate"))
expect_equal(unique(found$coverage$periods), c(4, 6))

# A report resumes from the folder of the call, wherever R has gone since.
report(found, file.path(folder, "study.html"))
expect_true(length(before) > 0 && identical(before, kept("tables")) && !dir.exists("tables"))

expect_error(study(checkpoint = TRUE), "path of a folder")
expect_error(study(spark = "local[2]", replicates = 2), "maxfactor-spark", class = "maxfactor_input_error")
