# Data frames as the CSV that maxfactor reads and writes, with their labels and every digit.

# Goes before the line number that names a portfolio's row if it has no id.
id_prefix <- "frame line "

label_columns <- c("model", "scenario", "period", "category", "with", "group", "id", "estimator", "name")

# In the C locale R knows no accents, and holds those of a UTF-8 file as bytes.
as_utf8 <- function(texts) {
  if (Sys.getlocale("LC_CTYPE") %in% c("C", "POSIX")) {
    bytes <- Encoding(texts) == "unknown" & validUTF8(texts)
    if (any(bytes)) Encoding(texts[bytes]) <- "UTF-8"
  }
  enc2utf8(texts)
}

# Evaluates code with a decimal point, which sprintf and jsonlite take from the locale.
with_decimal_point <- function(code) {
  locale <- Sys.getlocale("LC_NUMERIC")
  if (locale != "C") {
    on.exit(suppressWarnings(Sys.setlocale("LC_NUMERIC", locale)))
    Sys.setlocale("LC_NUMERIC", "C")
  }
  code
}

parse_json <- function(text, ...) {
  with_decimal_point(jsonlite::parse_json(text, ...))
}

as_text <- function(bytes) {
  text <- rawToChar(bytes)
  Encoding(text) <- "UTF-8"
  text
}

is_number <- function(values) {
  is.numeric(values) && (!is.object(values) || inherits(values, c("AsIs", "table", "ts")))
}

# Returns values as maxfactor reads them. A number has 15 digits if those give it back, and otherwise 17.
cell_text <- function(values) {
  if (is_number(values) && is.double(values)) {
    values <- as.vector(values)
    texts <- with_decimal_point(sprintf("%.15g", values))
    rounded <- which(suppressWarnings(as.numeric(texts)) != values | abs(values) >= 1e15)
    texts[rounded] <- with_decimal_point(sprintf("%.17g", values[rounded]))
    return(texts)
  }
  as_utf8(if (inherits(values, "POSIXt")) sub(" 00:00:00$", "", format(values, "%F %T")) else as.character(values))
}

quoted <- function(texts) {
  # maxfactor takes an apostrophe off a label that a spreadsheet would run, so these need one more.
  protected <- grepl("^('[' ]*[-=+@\t\r]|=\"|\"$|''$)", texts, perl = TRUE)
  sprintf("\"%s%s\"", c("", "'")[protected + 1], gsub("\"", "\"\"", texts, fixed = TRUE))
}

# Returns a column's cells. Each distinct value is formatted once.
cells <- function(column, decimal_comma) {
  first <- which(!duplicated(column))
  values <- column[first]
  texts <- cell_text(values)
  if (!is_number(values)) {
    texts <- quoted(texts)
  } else if (decimal_comma) {
    texts <- quoted(chartr(".", ",", texts))
  }
  texts[is.na(if (is.factor(values)) as.character(values) else values)] <- ""
  if (length(first) == length(column)) texts else texts[match(column, values)]
}

# Returns a caller's data frame under the name that messages give it, with any row names as its first column.
new_frame <- function(name, data) {
  columns <- lapply(data, function(column) if (inherits(column, "POSIXlt")) as.POSIXct(column) else column)
  plain <- vapply(columns, function(column) is.atomic(column) && length(column) == nrow(data), TRUE)
  if (!all(plain)) {
    fail("input", "The column ", names(data)[!plain][1], " of `", name, "` is a list or a matrix. Leave it out.")
  }
  rows <- attr(data, "row.names")
  if (.row_names_info(data) > 0) {
    columns <- c(list(rows), columns)
  }
  structure(list(name = paste(name, "frame"), columns = columns, rows = rows), class = "maxfactor_frame")
}

write_frame <- function(frame, folder, decimal_comma) {
  # The byte-order mark outranks an `encoding` that is meant for another file of the call.
  header <- paste0("\ufeff", paste(quoted(as_utf8(as.character(names(frame$columns)))), collapse = ","), "\n")
  # Pasting the rows would take longer than all else. Instead, the zero byte after each cell becomes its separator.
  table <- do.call(rbind, unname(lapply(frame$columns, cells, decimal_comma)))
  bytes <- writeBin(as.character(table), raw(), useBytes = TRUE)
  bytes[bytes == as.raw(0)] <- charToRaw(paste0(strrep(",", max(length(frame$columns) - 1, 0)), "\n"))
  writeBin(c(charToRaw(header), bytes), file.path(folder, frame$name))
}

# Returns the names of the rows in these lines of the file, and NA for the header. A cell may hold line ends.
rows_at <- function(frame, lines) {
  line_ends <- function(texts) {
    counts <- integer(length(texts))
    broken <- grep("[\r\n]", texts, perl = TRUE, useBytes = TRUE)
    counts[broken] <- lengths(gregexpr("\r\n?|\n", texts[broken], useBytes = TRUE))
    counts
  }
  labels <- Filter(function(column) is.character(column) || is.factor(column), frame$columns)
  heights <- Reduce(`+`, lapply(lapply(labels, as.character), line_ends), rep(1, length(frame$rows)))
  places <- findInterval(lines, cumsum(heights) - heights + 2 + sum(line_ends(names(frame$columns))))
  frame$rows[replace(places, places == 0, NA)]
}

# Names rows in place of lines, in the messages that are about this frame.
name_rows <- function(texts, frame) {
  about <- grepl(frame$name, texts, fixed = TRUE)
  pattern <- "\"[^\"\n]*\"(*SKIP)(*FAIL)|\\blines? \\d+((, | and )\\d+\\b(?! more))*"
  texts[about] <- replace_all(texts[about], pattern, function(found) {
    if (is.na(rows_at(frame, as.numeric(sub("\\D*(\\d+).*", "\\1", found))))) {
      return("the header")
    }
    replace_all(sub("line", "row", found), "\\d+", function(line) cell_text(rows_at(frame, as.numeric(line))))
  })
  if (frame$name != "portfolio frame") {
    return(texts)
  }
  found <- gregexpr(paste0(id_prefix, "[0-9]+"), texts)
  regmatches(texts, found) <- lapply(regmatches(texts, found), function(ids) {
    named <- sprintf("row %s", name_unnamed(ids, frame))
    paste0(named, strrep(" ", pmax(nchar(ids) - nchar(named), 0)))
  })
  texts
}

# Returns labels as the dates, numbers or factors that they were in the first column that has them all.
restore <- function(labels, frames) {
  columns <- do.call(c, lapply(frames, `[[`, "columns"))
  numbers <- vapply(columns, is_number, TRUE)
  for (column in c(columns[!numbers], if (grepl("^-?[0-9]", labels[1])) columns[numbers])) {
    values <- column[!duplicated(column)]
    places <- match(labels, cell_text(values))
    if (!anyNA(places)) {
      return(unname(values[places]))
    }
  }
  name_unnamed(labels, Find(function(frame) frame$name == "portfolio frame", frames))
}

# Gives the rows of a portfolio that have no id their row names.
name_unnamed <- function(labels, portfolio) {
  unnamed <- startsWith(labels, id_prefix)
  if (is.null(portfolio) || !any(unnamed)) {
    return(labels)
  }
  rows <- rows_at(portfolio, as.numeric(sub(id_prefix, "", labels[unnamed])))
  if (all(unnamed)) rows else replace(labels, unnamed, rows)
}

with_labels <- function(table, frames) {
  for (name in intersect(c("period", "category", "id"), names(table))) {
    if (nrow(table) > 0 && !anyNA(table[[name]])) {
      table[[name]] <- restore(table[[name]], frames)
    }
  }
  table
}

# Reads a table that maxfactor wrote. Labels stay text, and only an empty cell is missing.
read_table <- function(bytes) {
  unprotect <- function(labels) sub("^'(?=[' ]*([-=+@\t\r]|\"$|''$))", "", labels, perl = TRUE)
  connection <- rawConnection(bytes)
  on.exit(close(connection))
  fields <- function(what, ...) {
    scan(connection, what, sep = ",", quote = "\"", na.strings = "", quiet = TRUE, encoding = "UTF-8", ...)
  }
  header <- unprotect(fields("", nlines = 1))
  columns <- Map(function(name, texts) {
    numbers <- grepl("^-?(0|[1-9][0-9]*)(\\.[0-9]+)?([eE][-+]?[0-9]+)?$", texts, perl = TRUE)
    if (name %in% label_columns || !all(numbers | is.na(texts))) {
      return(unprotect(texts))
    }
    # R's own parser may miss the last digit.
    as.numeric(parse_json(paste0("[", paste(replace(texts, !numbers, "null"), collapse = ","), "]"), TRUE))
  }, header, fields(rep(list(""), length(header))))
  list2DF(columns)
}
