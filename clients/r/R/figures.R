# The JSON of a result as lists, named vectors, matrices and data frames. No list of keys is kept here, so new ones
# just appear.

# The keys whose lists run over the categories.
by_category_keys <- "^(probability|joint|defaultCorrelation|relativeRisk|assetCorrelation|weighting|higherOrder)"
# The keys whose lists hold sentences or names. Under any other key, an empty list is a table without rows.
sentence_keys <- c("warnings", "notes", "verdict", "notablePeriods", "failures", "adjusted", "covariates")
# The keys whose objects have the user's names as their own keys.
named_keys <- c("at", "baseline", "paths", "evaluatedAt", "fixed", "covariates", "slopes", "aliases")

snake <- function(keys) {
  tolower(gsub("([a-z])([A-Z])", "\\1_\\2", keys))
}

is_object <- function(value) {
  is.list(value) && !is.null(names(value))
}

is_table <- function(key, value) {
  is.list(value) && !is_object(value) && !key %in% sentence_keys && all(vapply(value, is_object, TRUE))
}

pluck <- function(records, key) {
  lapply(records, `[[`, key)
}

keys_of <- function(records) {
  unique(unlist(lapply(records, names)))
}

# Returns a list of scalars as a vector, with NA for null.
scalars <- function(values) {
  values[lengths(values) == 0] <- NA
  unlist(values)
}

# Returns records as columns. An interval is two, an inner object gives its own, and other lists are left.
columns_of <- function(records, prefix = "", spell = snake) {
  do.call(c, lapply(keys_of(records), function(key) {
    values <- pluck(records, key)
    name <- paste0(prefix, spell(key))
    if (any(vapply(values, is_object, TRUE))) {
      columns_of(values, paste0(name, "_"), if (key %in% named_keys) identity else snake)
    } else if (!any(vapply(values, is.list, TRUE))) {
      stats::setNames(list(scalars(values)), name)
    } else if (grepl("(^|_)interval(_|$)", name)) {
      ends <- lapply(1:2, function(end) as.numeric(scalars(pluck(values, end))))
      stats::setNames(ends, c(sub("interval", "lower", name), sub("interval", "upper", name)))
    }
  }))
}

as_table <- function(records) {
  list2DF(as.list(columns_of(records)))
}

# Joins objects into one. Their tables are stacked under the labels; any other value is the first one's.
stack_parts <- function(parts, labels) {
  lapply(stats::setNames(nm = keys_of(parts)), function(key) {
    has <- vapply(parts, function(part) key %in% names(part), TRUE)
    values <- pluck(parts[has], key)
    if (all(vapply(values, is_table, TRUE, key = key))) {
      labelled <- function(records, own) lapply(records, function(one) c(own, one[!names(one) %in% names(own)]))
      as.list(do.call(c, unname(Map(labelled, values, labels[has]))))
    } else if (!key %in% named_keys && all(vapply(values, is_object, TRUE))) {
      stack_parts(values, labels[has])
    } else {
      values[[1]]
    }
  })
}

# Returns the tables of an object alone, and those of its inner objects.
inner_tables <- function(tree) {
  kept <- tree[vapply(tree, is_object, TRUE) | unlist(Map(is_table, names(tree), tree))]
  lapply(kept, function(value) if (is_object(value)) inner_tables(value) else value)
}

# Returns an object with its keys in snake case.
figures <- function(tree, categories = character(), frames = list()) {
  converted <- Map(function(key, value) {
    if (is.data.frame(value)) {
      with_labels(value, frames)
    } else if (is_object(value)) {
      if (key %in% named_keys) lapply(value, unlist) else figures(value, categories, frames)
    } else if (is_table(key, value)) {
      with_labels(as_table(value), if (!endsWith(tolower(key), "parameters")) frames)
    } else if (is.list(value)) {
      as_array(key, value, categories)
    } else {
      value
    }
  }, names(tree), tree)
  stats::setNames(converted, snake(names(tree)))
}

# Returns nested lists as a vector, a matrix or an array, named by the categories if it runs over them.
as_array <- function(key, value, categories) {
  shape <- integer()
  while (is.list(value[1][[1]]) && length(value) > 0) {
    shape <- c(shape, length(value[[1]]))
    value <- do.call(c, value)
  }
  values <- if (length(value) == 0) character() else scalars(value)
  if (length(shape) > 0) {
    values <- aperm(array(values, c(rev(shape), length(values) / prod(shape))))
  }
  over_categories <- grepl(by_category_keys, key) && NROW(values) == length(categories)
  if (over_categories) by_category(key, values, categories) else values
}

by_category <- function(key, values, categories) {
  if (!is.array(values)) {
    return(stats::setNames(values, categories))
  }
  ends <- c("lower", "upper")
  second <- if (grepl("^(probability|assetCorrelation)", key)) ends else if (key != "higherOrder") categories
  structure(values, dimnames = list(categories, second, ends)[seq_along(dim(values))])
}
