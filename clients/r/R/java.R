# Finds Java, and says how it runs the jar.

oldest_java <- 17

# Archives of classes take some 30 MB each. This many serve a few libraries that are in use side by side.
archives_kept <- 4

carried <- function(folder, name) {
  system.file(folder, name, package = "maxfactor", mustWork = TRUE)
}

# Signals an error of the class maxfactor_KIND_error.
fail <- function(kind, ...) {
  stop(errorCondition(paste0(...), class = c(paste0("maxfactor_", kind, "_error"), "maxfactor_error")))
}

no_java <- function(...) {
  fail("java", ..., ". Install Java ", oldest_java, " or newer, or set JAVA_HOME.")
}

find_java <- function() {
  home <- Sys.getenv("JAVA_HOME")
  folders <- if (nzchar(home)) file.path(home, "bin") else strsplit(Sys.getenv("PATH"), .Platform$path.sep)[[1]]
  files <- file.path(folders, if (.Platform$OS.type == "windows") "java.exe" else "java")
  files <- files[file.access(files, 1) == 0 & !dir.exists(files)]
  if (length(files) == 0) {
    no_java("There is no java in ", if (nzchar(home)) home else "the PATH")
  }
  absolute(files[1])
}

require_recent <- function(java) {
  said <- tryCatch(suppressWarnings(system2(java, "-version", stdout = TRUE, stderr = TRUE)), error = function(e) "")
  pattern <- ".*version \"(1\\.)?([0-9]+).*"
  release <- as.integer(sub(pattern, "\\2", grep(pattern, said, value = TRUE, useBytes = TRUE)[1]))
  if (is.na(release)) {
    no_java(java, " does not tell its version")
  }
  if (release < oldest_java) {
    no_java(java, " is Java ", release, ", which is too old")
  }
}

# Returns the words that start Java, up to the jar.
java_command <- function() {
  java <- find_java()
  archive <- class_archive(java)
  own <- strsplit(trimws(Sys.getenv("JAVA_OPTS")), "[[:space:]]+")[[1]]
  given <- paste(Sys.getenv(c("JAVA_OPTS", "JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS")), collapse = " ")
  c(
    java, paste0("@", carried("java", "java.options")), "-Xlog:disable", "-Xlog:all=error,cds*=off:stderr",
    if (!grepl("-XX:\\+Use\\w*GC", given)) "-XX:+UseSerialGC",
    if (!grepl("-Xm[sxn]", given)) "-Xms192m",
    if (is_usable(archive)) paste0("-XX:SharedArchiveFile=", archive),
    own
  )
}

# Returns the archive of classes that shortens this Java's start. A Java that has none yet is checked first.
class_archive <- function(java) {
  files <- normalizePath(c(java, carried("java", "maxfactor.jar")))
  bytes <- as.numeric(charToRaw(paste(files, collapse = "")))
  key <- sprintf("%.0f", c(sum(bytes * seq_along(bytes)), as.numeric(file.mtime(files))))
  archive <- absolute(file.path(tools::R_user_dir("maxfactor", "cache"), paste0(paste(key, collapse = "-"), ".jsa")))
  if (!file.exists(archive)) {
    require_recent(java)
    make_archive(java, archive)
  }
  archive
}

# An archive is code, so another user's is never loaded. The session's temporary folder tells who the user is.
is_usable <- function(archive) {
  facts <- file.info(c(archive, tempdir()))
  isTRUE(facts$size[1] > 0) && identical(facts$uid[1], facts$uid[2])
}

# Lists the classes that a fit loads, and archives them. Leaves an empty file if this Java cannot.
make_archive <- function(java, archive) {
  folder <- tempfile("draft", dirname(archive))
  on.exit(unlink(folder, recursive = TRUE, force = TRUE))
  if (dir.create(folder, showWarnings = FALSE, recursive = TRUE, mode = "0700")) {
    file.copy(carried("extdata", "cohorts.csv"), folder)
    fit <- c("fit", "cohorts.csv", "--periods=2020:", "--json", "--covariance", "--save=model")
    serve(c(java, "-XX:TieredStopAtLevel=1", "-XX:DumpLoadedClassList=classes"), folder, fit, quiet = TRUE)
    dump <- c("-Xshare:dump", "-XX:SharedClassListFile=classes", "-XX:SharedArchiveFile=draft")
    dumped <- listen(c(java, dump, "-cp", carried("java", "maxfactor.jar")), folder, quiet = TRUE)
    draft <- file.path(folder, "draft")
    if (identical(dumped$exit, 0L) && file.exists(draft)) file.rename(draft, archive) else file.create(archive)
    kept <- list.files(dirname(archive), "\\.jsa$", full.names = TRUE)
    unlink(kept[order(file.mtime(kept), decreasing = TRUE)][-seq_len(archives_kept)], force = TRUE)
  }
}

# Returns the variables for Java, which reads a file name with an accent only in a locale that has accents.
java_variables <- function() {
  locale <- Sys.getlocale("LC_CTYPE")
  plugins <- Sys.getenv("MAXFACTOR_PLUGINS")
  c(
    LC_ALL = if (locale %in% c("C", "POSIX")) "C.UTF-8" else locale,
    MAXFACTOR_PLUGINS = if (nzchar(plugins)) absolute(plugins)
  )
}

# Returns a path as Java needs it, since that runs in another folder.
absolute <- function(path) {
  path <- path.expand(path)
  if (grepl("^([/\\\\]|[A-Za-z]:[/\\\\])", path, useBytes = TRUE)) path else paste0(getwd(), "/", path)
}
