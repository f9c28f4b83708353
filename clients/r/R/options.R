# The command line's options under R's spelling. The jar describes them when the package is built.

described <- new.env()

commands <- function() {
  if (is.null(described$commands)) {
    described$commands <- lapply(jsonlite::read_json(carried("java", "commands.json")), function(options) {
      stats::setNames(options, chartr("-", "_", names(options)))
    })
  }
  described$commands
}

lookup <- function(command, name) {
  options <- commands()[[command]]
  if (!nzchar(name)) {
    fail("input", "Every option needs its name, as in level = 0.95.")
  }
  if (!name %in% names(options)) {
    near <- names(options)[which.min(utils::adist(name, names(options)))]
    fail("input", "`", name, "` is no option of ", command, ". The nearest is `", near, "`.")
  }
  options[[name]]
}

flag <- function(name) {
  paste0("--", chartr("_", "-", name))
}

# Returns the values of an option that takes text. A named vector or list gives NAME=VALUE.
option_texts <- function(name, option, value) {
  texts <- function(items) {
    if (is.data.frame(items) || length(items) == 0 || anyNA(items, recursive = TRUE)) {
      fail("input", "`", name, "` needs a vector of values, none of them missing.")
    }
    if (is.list(items)) unlist(lapply(items, texts), use.names = FALSE) else cell_text(items)
  }
  if (is.null(names(value)) || !grepl("=", option$label, fixed = TRUE)) {
    return(texts(value))
  }
  # The values of a covariate over several periods have colons between them, and the columns of a role a plus.
  between <- switch(name, at = ":", columns = , cohort_columns = "+", ",")
  paste0(as_utf8(names(value)), "=", vapply(as.list(value), function(item) paste(texts(item), collapse = between), ""))
}

# Returns the arguments for an option that names no file.
option_words <- function(name, option, value) {
  if (option$takes == "text") {
    return(paste0(flag(name), "=", if (option$repeatable) value else paste(value, collapse = ",")))
  }
  if (!isTRUE(value) && !isFALSE(value)) {
    fail("input", "`", name, "` must be TRUE or FALSE.")
  }
  if (value) flag(name)
}

# Writes each option in messages as R does, with the word after it if that is its value. What stands in quotation marks
# is the user's, and stays.
respell <- function(texts) {
  options <- do.call(c, unname(commands()))
  texts <- sub("\nSee maxfactor \\w+ --help\\.$", "", texts)
  pattern <- '"[^"\n]*"(*SKIP)(*FAIL)|(?<![\\w-])--[a-z][a-z-]*( ("[^"\n]*"|\\w+([-.,:=+/]\\w+)*))?'
  replace_all(texts, pattern, function(found) {
    name <- chartr("-", "_", sub("^--(\\S+).*", "\\1", found))
    word <- sub("^\\S+ ?", "", found)
    option <- options[[name]]
    if (is.null(option)) {
      found
    } else if (option$takes == "nothing") {
      trimws(paste0("`", name, " = TRUE` ", word))
    } else if (grepl('^([0-9.]+$|")', word)) {
      paste0("`", name, " = ", word, "`")
    } else if (grepl("=", word) || word %in% c(strsplit(option$label, "|", fixed = TRUE)[[1]], "rate")) {
      paste0("`", name, ' = "', word, '"`')
    } else {
      trimws(paste0("`", name, "` ", word))
    }
  })
}

# Replaces each match of a pattern with what a function makes of it.
replace_all <- function(texts, pattern, replacement) {
  found <- gregexpr(pattern, texts, perl = TRUE)
  regmatches(texts, found) <- lapply(regmatches(texts, found), function(all) vapply(all, replacement, ""))
  texts
}
