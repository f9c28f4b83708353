# A command with its inputs and options, which can be run and run again.

# The command line's exit statuses. A fit that did not converge has results, and a warning that says so.
answered <- c(done = "0", not_converged = "3")
bad_input <- "2"

new_call <- function(command, inputs, options) {
  names(options) <- if (is.null(names(options))) character(length(options)) else names(options)
  options <- Filter(Negate(is.null), options)
  if (anyDuplicated(names(options)[nzchar(names(options))])) {
    fail("input", "`", names(options)[duplicated(names(options))][1], "` is given twice. Give its values as a vector.")
  }
  quiet <- isTRUE(options[["quiet"]])
  options <- options[names(options) != "quiet"]
  options <- Map(function(name, value) {
    option <- lookup(command, name)
    switch(option$takes,
      input = lapply(if (option$repeatable) several(value) else alone(value), keep, name),
      folder = one_path(value, name, "the path of a folder"),
      text = option_texts(name, option, value),
      value
    )
  }, names(options), options)
  list(command = command, inputs = Map(keep, inputs, names(inputs)), options = options, quiet = quiet)
}

several <- function(value) {
  if (is.object(value) || is.matrix(value)) list(value) else as.list(value)
}

alone <- function(value) {
  if (is.list(value) && !is.object(value) && length(value) == 1) value else list(value)
}

# Returns an input in a form that stays as it is: a frame, a model's bytes, or a path with its file's time and size.
keep <- function(value, name) {
  if (inherits(value, c("maxfactor_frame", "maxfactor_file", "raw"))) {
    value
  } else if (inherits(value, "maxfactor_model")) {
    model_file(value)
  } else if (is.data.frame(value) || is.matrix(value)) {
    new_frame(name, as.data.frame(value))
  } else {
    path <- one_path(value, name, "a data frame, a model or a path")
    structure(list(path = path, stamp = stamp(path)), class = "maxfactor_file")
  }
}

one_path <- function(value, name, expected = "a path") {
  if (!is.character(value) || length(value) != 1 || is.na(value)) {
    fail("input", "`", name, "` must be ", expected, ".")
  }
  absolute(value)
}

stamp <- function(path) {
  if (!dir.exists(path)) c(as.numeric(file.mtime(path)), file.size(path))
}

read_bytes <- function(path) {
  readBin(path, "raw", file.size(path))
}

sources <- function(call, class) {
  all <- c(call$inputs, do.call(c, unname(Filter(is.list, call$options))))
  Filter(function(source) inherits(source, class), all)
}

require_unchanged <- function(call) {
  for (file in sources(call, "maxfactor_file")) {
    if (!identical(file$stamp, stamp(file$path))) {
      fail("input", file$path, " has changed since this result was computed. Compute it anew.")
    }
  }
}

# Returns a call with some options changed, where NULL removes one. It writes none of the caller's files a second time.
again <- function(call, changes) {
  require_unchanged(call)
  outputs <- vapply(names(call$options), function(name) lookup(call$command, name)$takes == "output", TRUE)
  options <- call$options[!outputs & !names(call$options) %in% names(changes)]
  new_call(call$command, call$inputs, c(options, changes, quiet = call$quiet))
}

# Puts messages in the caller's terms: arguments for flags, and rows for lines.
reword <- function(texts, call) {
  if (length(texts) == 0) character() else Reduce(name_rows, sources(call, "maxfactor_frame"), respell(texts))
}

# Runs a call. Warnings and notes are passed on, but for those that were said before.
run <- function(call, said = character()) {
  folder <- tempfile("maxfactor-", tempdir(check = TRUE))
  on.exit(unlink(folder, recursive = TRUE))
  dir.create(folder)
  events <- serve(java_command(), folder, arguments(call, folder), call$quiet)
  status <- events[["status"]]
  if (is.null(status)) {
    fail("java", trimws(paste(c("Java stopped without an answer.", events[["other"]]), collapse = "\n")))
  }
  if (!status %in% answered) {
    fail(if (status == bad_input) "input" else "internal", paste(reword(events[["error"]], call), collapse = "\n"))
  }
  kept <- stats::setNames(nm = intersect(names(call$options), list.files(folder)))
  answer <- list(
    output = read_bytes(file.path(folder, "output")), text = reword(events[["text"]], call),
    warnings = reword(events[["warning"]], call), notes = reword(events[["note"]], call),
    files = lapply(kept, function(name) read_bytes(file.path(folder, name)))
  )
  for (text in if (!call$quiet) setdiff(answer$notes, said)) {
    message(text)
  }
  for (text in setdiff(answer$warnings, said)) {
    warning(warningCondition(text, class = "maxfactor_warning"))
  }
  answer
}

# Returns the options with those that the call's frames need.
frame_options <- function(call) {
  only_frames <- length(sources(call, "maxfactor_frame")) > 0 && length(sources(call, "maxfactor_file")) == 0
  needed <- list(decimal = "point", id_prefix = id_prefix)
  needed <- needed[c(only_frames, inherits(call$inputs[["portfolio"]], "maxfactor_frame"))]
  c(call$options, needed[!names(needed) %in% names(call$options)])
}

# Writes the call's frames and models into a folder, and returns its arguments.
arguments <- function(call, folder) {
  options <- frame_options(call)
  models <- 0
  place <- function(source) {
    if (inherits(source, "maxfactor_file")) {
      return(source$path)
    }
    if (inherits(source, "maxfactor_frame")) {
      write_frame(source, folder, identical(tolower(options[["decimal"]]), "comma"))
      return(source$name)
    }
    models <<- models + 1
    writeBin(source, file.path(folder, paste("model", models)))
    paste("model", models)
  }
  inputs <- vapply(call$inputs, place, "")
  words <- Map(function(name, value) {
    option <- lookup(call$command, name)
    switch(option$takes,
      input = paste0(flag(name), "=", vapply(value, place, "")),
      folder = paste0(flag(name), "=", value),
      output = if (!isFALSE(value)) paste0(flag(name), "=", if (isTRUE(value)) name else one_path(value, name)),
      option_words(name, option, value)
    )
  }, names(options), options)
  unname(c(call$command, inputs, unlist(words)))
}
