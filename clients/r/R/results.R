# What the commands return, and the further files of a result.

# Returns what a result holds beside its figures: its call, its answer, its model file.
state <- function(object) {
  attr(object, "maxfactor")
}

new_result <- function(tree, call, answer, class = NULL, categories = character(), more = list()) {
  result <- figures(tree, categories, sources(call, "maxfactor_frame"))
  result[["warnings"]] <- answer$warnings
  structure(result, class = c(class, "maxfactor_result"), maxfactor = list2env(
    c(list(call = call, answer = answer), more), parent = emptyenv()
  ))
}

# Runs a command for its result; or for its JSON as a list or its CSV as a data frame, if an option says so.
ask <- function(command, inputs, options, make) {
  if (isTRUE(options[["csv"]])) {
    return(read_table(run(new_call(command, inputs, options))$output))
  }
  call <- new_call(command, inputs, with_keys(options, list(json = TRUE)))
  answer <- run(call)
  tree <- parse_json(as_text(answer$output))
  if (isTRUE(options[["json"]])) tree else make(tree, call, answer)
}

# Returns the call and the answer of a result's command, run with some options changed.
run_again <- function(object, changes) {
  call <- again(state(object)$call, changes)
  list(call = call, answer = run(call, said = c(state(object)$answer$warnings, state(object)$answer$notes)))
}

# Returns the file that an option writes.
written <- function(object, option) {
  held <- state(object)
  if (!inherits(object, "maxfactor_result") || !option %in% names(commands()[[held$call$command]])) {
    fail("input", "This object has no ", option, ".")
  }
  if (is.null(held$answer$files[[option]])) {
    held$answer$files[[option]] <- run_again(object, stats::setNames(list(TRUE), option))$answer$files[[option]]
  }
  held$answer$files[[option]]
}

written_table <- function(object, option) {
  table <- read_table(written(object, option))
  with_labels(stats::setNames(table, snake(names(table))), sources(state(object)$call, "maxfactor_frame"))
}

report <- function(object, file) {
  writeBin(written(object, "report"), one_path(file, "file"))
  invisible(file)
}

distribution <- function(object) {
  written_table(object, "distribution")
}

all_contributions <- function(object) {
  written_table(object, "contributions")
}

print.maxfactor_result <- function(x, ...) {
  cat(state(x)$answer$text)
  invisible(x)
}

as.data.frame.maxfactor_loss <- function(x, ...) {
  x[["levels"]]
}

as.data.frame.maxfactor_prediction <- function(x, ...) {
  x[["categories"]]
}
