# A function or a method for each command of the command line.

maxfactor <- function(cohorts, ...) {
  options <- list(...)
  if (is.null(options[["save"]]) || isFALSE(options[["save"]])) {
    options[["save"]] <- TRUE
  }
  if (is.null(options[["covariance"]])) {
    options[["covariance"]] <- !isTRUE(options[["json"]]) && !isTRUE(options[["csv"]])
  }
  ask("fit", list(cohorts = cohorts), options, function(tree, call, answer) {
    if (!isTRUE(options[["save"]])) {
      answer$files[["save"]] <- read_bytes(options[["save"]])
    }
    new_fits(tree, call, answer)
  })
}

plain_result <- function(tree, call, answer) {
  new_result(tree, call, answer, categories = as.character(tree[["categories"]]))
}

nonparametric <- function(cohorts, ...) {
  ask("nonparametric", list(cohorts = cohorts), list(...), plain_result)
}

# Returns options with those of a fit that hold for whatever its model is asked.
inherit <- function(object, options, names = c("plugins", "threads")) {
  call <- state(object)$call
  own <- c(call$options[names(call$options) %in% names], quiet = call$quiet)
  c(options, own[!names(own) %in% names(options)])
}

backtest <- function(object, cohorts, ...) {
  ask("backtest", list(model = object, cohorts = cohorts), inherit(object, list(...)), plain_result)
}

predict.maxfactor_model <- function(object, ...) {
  ask("predict", list(model = object), inherit(object, list(...)), function(tree, call, answer) {
    new_result(shape_prediction(tree), call, answer, "maxfactor_prediction")
  })
}

loss <- function(object = list(), portfolio, ...) {
  options <- list(...)
  if (missing(portfolio) && !is.null(options[["cohorts"]])) {
    portfolio <- object
    object <- list()
  }
  models <- several(object)
  inputs <- c(stats::setNames(models, rep("model", length(models))), list(portfolio = portfolio))
  ask("loss", inputs, inherit(inputs[[1]], options), function(tree, call, answer) {
    new_result(shape_loss(tree), call, answer, "maxfactor_loss")
  })
}

simulate.maxfactor_model <- function(object, nsim = 1, seed = NULL, ...) {
  options <- list(...)
  if (!is.numeric(nsim) || !isTRUE(nsim %in% seq_len(most_simulations))) {
    fail("input", "`nsim` must be a whole number from 1 to ", most_simulations, ".")
  }
  if (nsim > 1 && any(c("save", "json") %in% names(options))) {
    fail("input", "`save` and `json` are for one table, so they need nsim = 1.")
  }
  if (is.null(options[["like"]]) && inherits(object, "maxfactor")) {
    require_unchanged(state(object)$call)
    options <- inherit(object, options, setdiff(names(commands()[["simulate"]]), c("json", "save", "seed")))
    options[["like"]] <- state(object)$call$inputs[["cohorts"]]
  }
  seed <- if (is.null(seed)) sample.int(.Machine$integer.max - nsim, 1) else seed
  tables <- lapply(seed + seq_len(nsim) - 1, function(own) {
    draw_table(new_call("simulate", list(model = object), inherit(object, c(options, seed = own))))
  })
  if (nsim > 1) {
    tables <- list(cbind(sim = rep(seq_len(nsim), each = nrow(tables[[1]])), do.call(rbind, tables)))
  }
  structure(tables[[1]], seed = seed)
}

# Each table takes a start of Java, so more than this would take hours. study() draws and fits many in one start.
most_simulations <- 10000

draw_table <- function(call) {
  answer <- run(call)
  saved <- call$options[["save"]]
  bytes <- if (is.character(saved)) read_bytes(saved) else c(answer$files[["save"]], answer$output)
  if (isTRUE(call$options[["json"]])) {
    return(parse_json(as_text(bytes)))
  }
  with_labels(read_table(bytes), sources(call, "maxfactor_frame"))
}

study <- function(...) {
  ask("study", list(), list(...), function(tree, call, answer) new_result(shape_study(tree), call, answer))
}

providers <- function(jar = NULL, ...) {
  ask("providers", as.list(c(jar = jar)), list(...), plain_result)
}

completion <- function(...) {
  as_text(run(new_call("completion", list(), list(...)))$output)
}
