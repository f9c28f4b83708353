# Java as a process: finding it, progress and interrupts.

if (.Platform$OS.type != "unix") exit_file("The stand-ins for Java are shell scripts")

with_java <- function(script) {
  home <- tempfile()
  dir.create(file.path(home, "bin"), recursive = TRUE)
  if (!is.null(script)) {
    writeLines(c("#!/bin/sh", script), file.path(home, "bin", "java"))
    Sys.chmod(file.path(home, "bin", "java"), "755")
  }
  before <- Sys.getenv(c("JAVA_HOME", "R_USER_CACHE_DIR"))
  on.exit(do.call(Sys.setenv, as.list(before)))
  Sys.setenv(JAVA_HOME = home, R_USER_CACHE_DIR = home)
  providers()
}
expect_error(with_java(NULL), "There is no java in", class = "maxfactor_java_error")
expect_error(with_java("echo 'java version \"1.8.0_392\"' >&2"), "is Java 8, which is too old")
expect_error(with_java("echo 'openjdk version \"11.0.2\" 2019-01-15' >&2"), "is Java 11, which is too old")
expect_error(with_java("echo 'openjdk version \"21\"'; [ \"$1\" = -version ]"), "stopped without an answer")

# The first line of progress is answered with a signal to R alone, as RStudio sends it.
children <- function() {
  processes <- system2("ps", c("-A", "-o", "ppid=", "-o", "comm="), stdout = TRUE)
  grep(paste0("^ *", Sys.getpid(), " .*java$"), processes, value = TRUE)
}
before <- list.files(tempdir())
seen <- NULL
ending <- tryCatch(
  withCallingHandlers(study(replicates = 1e5, threads = 1), message = function(progress) {
    if (is.null(seen)) {
      seen <<- c(conditionMessage(progress), children())
      tools::pskill(Sys.getpid(), tools::SIGINT)
    }
    invokeRestart("muffleMessage")
  }),
  interrupt = function(signal) "interrupted"
)
expect_true(grepl("of 200000", seen[1]) && length(seen) == 2)
expect_identical(ending, "interrupted")
expect_identical(children(), character())
expect_identical(list.files(tempdir()), before)
