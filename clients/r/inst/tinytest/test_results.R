# The figures, and how they are handed over.

path <- system.file("extdata", "cohorts.csv", package = "maxfactor")
fit <- maxfactor(read.csv(path), model = c("1b", "2b"), categories = c("BB", "B"), periods = 2010:2024)

# A fit follows lme4.
expect_equal(c(AIC(fit), BIC(fit), nobs(fit)), c(fit$aic, fit$bic, 15))
expect_equal(sqrt(diag(vcov(fit))), coef(summary(fit))[, "Std. Error"], tolerance = 1e-4)
ends <- confint(fit, "location:B", method = "Wald")
expect_identical(dimnames(ends), list("location:B", c("2.5 %", "97.5 %")))
expect_equal(ends[2] - ends[1], 2 * qnorm(0.975) * sqrt(vcov(fit)["location:B", "location:B"]), tolerance = 1e-4)
expect_true(nrow(fit$periods) == 30 && all(fit$periods$probability_lower < fit$periods$probability))
expect_stdout(print(summary(fit)), "fits best")
expect_stdout(print(fit), "gumbel-single")

# A lesser fit has its own intervals, and a model file with every digit.
second <- fit$fits[[2]]
ends <- confint(second, level = 0.8)
expect_true(all(ends[, 1] <= coef(second) & coef(second) <= ends[, 2]))
file <- save_model(second, tempfile())
expect_identical(coef(load_model(file)), coef(second))
copy <- tempfile()
file.copy(path, copy)
scored <- backtest(file, copy, periods = "2010:", categories = c("BB", "B"))
expect_equal(scored$log_likelihood, as.numeric(logLik(second)), tolerance = 1e-8)
writeLines("changed", copy)
expect_error(report(scored, tempfile()), "has changed")

# Each simulated table has its own seed, and the fitted table's selection.
drawn <- simulate(fit, nsim = 2, seed = 3)
expect_identical(drawn$period, rep(rep(2010:2024, each = 2), 2))
expect_false(identical(drawn$events[drawn$sim == 1], drawn$events[drawn$sim == 2]))

# A model written by hand loads, and scenarios stand side by side.
writeLines(c("// mine", '{"model": "1a", "categories": [',
             '{"name": "//,]", "location": -2, "scale": 0.2, "slopes": {"gdpGrowth": -0.1},},],}'), file)
found <- predict(load_model(file), scenarios = data.frame(scenario = c("mild", "harsh"), gdpGrowth = c(1, -2)),
                 exposed = c("//,]" = 100), horizon = 2)
expect_equal(found$results$at_gdpGrowth, c(1, -2))
expect_identical(found$intervals[1:2], data.frame(scenario = c("mild", "harsh"), category = "//,]"))
expect_identical(found$cumulative_probability$horizon, c(1L, 2L, 1L, 2L))
expect_error(load_model(path), "no model file")

# Standard & Poor's table, on to a predictive loss, equals the command line.
if (!nzchar(Sys.getenv("MAXFACTOR_DATA"))) exit_file("MAXFACTOR_DATA is not set")
command_line <- function(...) {
  java <- maxfactor:::java_command()
  words <- c(java[-1], "-jar", system.file("java", "maxfactor.jar", package = "maxfactor"), ..., "--json")
  jsonlite::fromJSON(system2(java[1], shQuote(words), stdout = TRUE, stderr = FALSE))
}
table <- file.path(Sys.getenv("MAXFACTOR_DATA"), "sp-1982-2000-speculative.csv")
fit <- maxfactor(read.csv(table), model = "2b", bayes = TRUE, draws = 500, quiet = TRUE)
printed <- command_line("fit", table, "--model=2b", "--bayes", "--draws=500", "--save", file)$fits
expect_equal(round(as.numeric(logLik(fit)), 4), -153.0387)
expect_identical(fit$ranking$aic, printed$aic)
expect_identical(unname(coef(fit)), printed$parameters[[1]]$value)
expect_identical(unname(fit$fits[[1]]$bayes$probability_interval), printed$bayes$probabilityInterval[[1]])
writeLines(c("category,exposure,count", "BB,1,40", "CCC,2,10"), copy)
expect_identical(
  loss(fit, read.csv(copy), top = 0)$predictive$levels$expected_shortfall,
  command_line("loss", file, copy, "--top=0")$predictive$levels$expectedShortfall
)
