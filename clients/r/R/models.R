# Models, fitted or read from a file, and the methods that R has for a model.

# The accuracy of a log-likelihood. Two fits that differ by more are at different maxima.
same_maximum <- 1e-6

# Returns the best fit, with the ranking, the tests and every fit beside it.
new_fits <- function(whole, call, answer) {
  fits <- lapply(seq_along(whole[["fits"]]), function(place) {
    own <- whole[["fits"]][[place]]
    more <- list(model_file = if (place == 1) answer$files[["save"]], tree = own, is_best = place == 1,
                 covariance = whole[["covariances"]][[place]])
    fit <- new_result(shape_fit(own), call, answer, c("maxfactor", "maxfactor_model"), category_names(own), more)
    fit[["warnings"]] <- reword(unlist(own[["warnings"]]), call)
    fit
  })
  ranking <- lapply(whole[["fits"]], function(own) {
    keys <- c("model", "logLikelihood", "parameterCount", "aic", "bic", "converged")
    c(own[intersect(keys, names(own))], weight = own[["bayes"]][["weight"]])
  })
  shared <- c(whole[!names(whole) %in% c("fits", "covariances", "warnings")], list(ranking = ranking))
  with_keys(fits[[1]], c(
    figures(shared, category_names(whole[["fits"]][[1]])),
    list(warnings = answer$warnings, fits = stats::setNames(fits, scalars(pluck(fits, "model"))))
  ))
}

# Returns the bytes of a model's file. That of a fit other than the best is its own part of the JSON.
model_file <- function(object) {
  held <- state(object)
  if (is.null(held$model_file)) {
    # jsonlite would write 15 digits.
    exact <- function(number) structure(with_decimal_point(sprintf("%.17g", number)), class = "json")
    tree <- rapply(held$tree, exact, "numeric", how = "replace")
    text <- jsonlite::toJSON(tree, auto_unbox = TRUE, null = "null", json_verbatim = TRUE)
    held$model_file <- charToRaw(enc2utf8(text))
  }
  held$model_file
}

save_model <- function(object, file) {
  if (!inherits(object, "maxfactor_model")) {
    fail("input", "`object` must be a fit or a model.")
  }
  writeBin(model_file(object), one_path(file, "file"))
  invisible(file)
}

load_model <- function(file) {
  if (!utils::file_test("-f", one_path(file, "file"))) {
    fail("input", file, ": there is no such file.")
  }
  bytes <- read_bytes(file)
  tree <- tryCatch(parse_model(bytes), error = function(e) NULL)
  if (!is_object(tree) || !is_table("categories", tree[["categories"]])) {
    fail("input", file, " is no model file.")
  }
  tree[["draws"]] <- tree[["draws"]]["prior"]
  held <- list2env(list(model_file = bytes), parent = emptyenv())
  structure(figures(shape_fit(tree), category_names(tree)), class = "maxfactor_model", maxfactor = held)
}

# Model files may be UTF-16, and have comments and trailing commas. A string is matched first, so that it stays whole.
parse_model <- function(bytes) {
  text <- if (any(bytes == 0)) iconv(list(bytes), "UTF-16", "UTF-8") else as_text(bytes)
  for (extra in c("^\ufeff|//[^\n]*", ",(?=\\s*[]}])")) {
    text <- gsub(paste0("\"(?:[^\"\\\\]|\\\\.)*\"(*SKIP)(*FAIL)|", extra), "", text, perl = TRUE)
  }
  parse_json(text)
}

# Returns the parameters' names as the option `fix` takes them.
parameter_names <- function(table) {
  parts <- table[intersect(c("name", "covariate", "category"), names(table))]
  as.character(.mapply(function(...) paste(stats::na.omit(c(...)), collapse = ":"), parts, NULL))
}

estimates <- function(object) {
  if (is.null(object[["parameters"]])) {
    fail("input", "This model has no maximum-likelihood estimates. Its parameters are in $categories.")
  }
  object[["parameters"]]
}

coef.maxfactor_model <- function(object, ...) {
  stats::setNames(estimates(object)$value, parameter_names(estimates(object)))
}

logLik.maxfactor_model <- function(object, ...) {
  estimates(object)
  structure(object[["log_likelihood"]], df = object[["parameter_count"]], nobs = nobs(object), class = "logLik")
}

nobs.maxfactor_model <- function(object, ...) {
  object[["settings"]][["period_count"]]
}

vcov.maxfactor <- function(object, ...) {
  every <- names(coef(object))
  covariance <- state(object)$covariance
  if (is.null(covariance)) {
    fail("input", "There is no covariance, because the fit had covariance = FALSE.")
  }
  free <- parameter_names(as_table(covariance[["parameters"]]))
  full <- matrix(NA_real_, length(every), length(every), dimnames = list(every, every))
  full[free, free] <- as.numeric(as_array("matrix", covariance[["matrix"]], character()))
  full
}

confint.maxfactor <- function(object, parm, level = 0.95, method = c("profile", "Wald", "boot"), nsim = 1000, ...) {
  method <- match.arg(method)
  every <- names(coef(object))
  found <- held_intervals(object, method, level)
  if (is.null(found)) {
    own <- if (missing(nsim)) state(object)$call$options[["bootstrap"]]
    asked <- switch(method,
      profile = list(profile = TRUE),
      Wald = list(covariance = TRUE),
      boot = list(bootstrap = if (is.null(own)) nsim else own)
    )
    found <- held_intervals(refit(object, c(asked, level = level)), method, level)
  }
  ends <- cbind(found$lower, found$upper)[match(every, parameter_names(found)), , drop = FALSE]
  dimnames(ends) <- list(every, paste(format(50 * c(1 - level, 1 + level), trim = TRUE, digits = 3), "%"))
  if (missing(parm)) ends else ends[parm, , drop = FALSE]
}

held_intervals <- function(object, method, level) {
  held <- state(object)
  sets <- switch(method, Wald = held$covariance[["wald"]], profile = held$tree["profile"], held$tree["bootstrap"])
  for (set in sets) {
    if (identical(set[["level"]], level)) {
      return(as_table(set[["parameters"]]))
    }
  }
}

# Fits a model again, without what else took long. Only the best model gets a profile or a bootstrap.
refit <- function(object, changes) {
  dropped <- list(
    profile = NULL, bootstrap = NULL, cross_validate = NULL, bayes = NULL, prior = NULL, draws = NULL, checkpoint = NULL
  )
  alone <- !state(object)$is_best && !"covariance" %in% names(changes)
  new <- run_again(object, c(with_keys(dropped, changes), if (alone) list(model = object[["model"]])))
  fit <- new_fits(parse_json(as_text(new$answer$output)), new$call, new$answer)[["fits"]][[object[["model"]]]]
  if (abs(fit[["log_likelihood"]] - object[["log_likelihood"]]) > same_maximum) {
    fail("input", "Fitted alone, ", object[["model"]], " ends at another maximum. Fit it alone to get intervals.")
  }
  fit
}

print_heading <- function(x) {
  cat("Model:", x[["model"]], "\n")
  if (!is.null(x[["parameters"]])) {
    print(c(logLik = x[["log_likelihood"]], df = x[["parameter_count"]], AIC = x[["aic"]], BIC = x[["bic"]]))
  }
}

print.maxfactor_model <- function(x, digits = max(3, getOption("digits") - 3), ...) {
  print_heading(x)
  cat("\n")
  print(x[["categories"]], digits = digits, row.names = FALSE)
  others <- unlist(x[intersect(c("shape", "persistence"), names(x))])
  if (length(others) > 0) print(others, digits = digits)
  if (!is.null(x[["groups"]])) print(x[["groups"]], digits = digits, row.names = FALSE)
  if (length(x[["fits"]]) > 1) {
    cat("\n")
    print(x[["ranking"]], row.names = FALSE)
  }
  writeLines(strwrap(sprintf("Warning: %s", x[["warnings"]])))
  invisible(x)
}

summary.maxfactor_model <- function(object, ...) {
  coefficients <- if (!is.null(object[["parameters"]])) {
    cbind(Estimate = coef(object), "Std. Error" = as.numeric(estimates(object)$standard_error))
  }
  structure(list(fit = object, coefficients = coefficients), class = "summary.maxfactor_model")
}

print.summary.maxfactor_model <- function(x, digits = max(3, getOption("digits") - 3), ...) {
  if (!is.null(x$fit[["fits"]])) {
    cat(state(x$fit)$answer$text)
  } else if (is.null(x$coefficients)) {
    return(print(x$fit))
  } else {
    print_heading(x$fit)
    cat("\n")
    print(data.frame(x$coefficients, Status = estimates(x$fit)$status, check.names = FALSE), digits = digits)
  }
  writeLines(strwrap(sprintf("Warning: %s", x$fit[["warnings"]])))
  invisible(x)
}
