# Runs the jar on a request, and listens to its events.

# A log gets a line of progress this often, where a screen gets five a second.
seconds_to_first_line <- 2
seconds_between_lines <- 10

serve <- function(java, folder, arguments, quiet) {
  ended <- lapply(as_utf8(arguments), function(word) c(charToRaw(word), as.raw(0)))
  writeBin(unlist(ended), file.path(folder, "request"))
  listen(c(java, "-jar", carried("java", "maxfactor.jar"), "--client", "request"), folder, quiet)
}

# Returns the texts of the events by their kind, and Java's exit. Java has ended when this returns or is interrupted,
# because it stops once its pipe is closed.
listen <- function(words, folder, quiet) {
  show <- if (quiet) invisible else progress_line()
  connection <- start(words, folder)
  on.exit({
    if (!is.null(connection)) close(connection)
    show("")
  })
  events <- list()
  repeat {
    line <- readLines(connection, n = 1, warn = FALSE, encoding = "UTF-8")
    # R looks for an interrupt while it sleeps, and not while it reads.
    Sys.sleep(1e-4)
    if (length(line) == 0) {
      break
    }
    event <- parse_event(line)
    if (event[1] == "progress") show(event[2]) else events[[event[1]]] <- c(events[[event[1]]], event[2])
  }
  finished <- connection
  connection <- NULL
  c(events, exit = close(finished))
}

# Base R starts a program only through the shell. That sees these fixed words alone, and Java takes its place.
start <- function(words, folder) {
  variables <- java_variables()
  before <- Sys.getenv(names(variables), NA, names = TRUE)
  line <- paste(c(shQuote(words), "2>&1"), collapse = " ")
  home <- setwd(folder)
  on.exit({
    setwd(home)
    Sys.unsetenv(names(before))
    if (!all(is.na(before))) do.call(Sys.setenv, as.list(before[!is.na(before)]))
  })
  do.call(Sys.setenv, as.list(variables))
  pipe(if (.Platform$OS.type == "windows") paste("cmd /c call", line) else paste("exec", line, "</dev/null"), "r")
}

# Returns an event's kind and text. Java itself and plug-ins may write lines too, which are of the kind "other".
parse_event <- function(line) {
  event <- if (startsWith(line, "[\"")) tryCatch(unlist(jsonlite::parse_json(line)), error = function(e) NULL)
  if (length(event) == 2) event else c("other", line)
}

# Returns a function that shows the progress on standard error.
progress_line <- function() {
  on_screen <- interactive() || isatty(stderr())
  width <- 0
  next_line <- proc.time()[["elapsed"]] + seconds_to_first_line
  function(text) {
    now <- proc.time()[["elapsed"]]
    if (on_screen && (nzchar(text) || width > 0)) {
      message("\r", format(text, width = width), if (!nzchar(text)) "\r", appendLF = FALSE)
      width <<- nchar(text)
    } else if (nzchar(text) && now >= next_line) {
      message(text)
      next_line <<- now + seconds_between_lines
    }
  }
}
