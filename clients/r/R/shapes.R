# Rearranges the JSON of each command, so that what is nested there becomes tables.

category_names <- function(model) {
  as.character(scalars(pluck(model[["categories"]], "name")))
}

with_keys <- function(tree, more) {
  tree[names(more)] <- more
  tree
}

renamed <- function(record, old, new) {
  stats::setNames(record, replace(names(record), names(record) == old, new))
}

cases_of <- function(tree) {
  if (is.null(tree[["results"]])) list(tree) else tree[["results"]]
}

# Gives one fit a table of periods with a row for each period and category.
shape_fit <- function(tree) {
  periods <- tree[["periods"]]
  if (length(periods) == 0) {
    return(tree)
  }
  names <- category_names(tree)
  whole <- c("period", "globalFactor", "globalInterval", "globalPercentile")
  own <- setdiff(names(Filter(Negate(is.null), periods[[1]])), whole)
  cells <- lapply(stats::setNames(nm = own), function(key) do.call(c, pluck(periods, key)))
  shared <- lapply(columns_of(lapply(periods, `[`, whole)), rep, each = length(names))
  by_cell <- columns_of(.mapply(list, cells, NULL))
  tree[["periods"]] <- list2DF(c(shared[1], list(category = rep(names, length(periods))), shared[-1], by_cell))
  tree
}

# Lifts each category's intervals, quantiles and so on into tables of all categories.
shape_prediction <- function(tree) {
  side_by_side(lapply(cases_of(tree), function(case) {
    categories <- lapply(lapply(case[["categories"]], renamed, "name", "category"), over_periods)
    tables <- inner_tables(stack_parts(categories, lapply(categories, `[`, "category")))
    with_keys(case, c(tables, list(categories = categories)))
  }))
}

# Turns the cumulative probabilities into a table.
over_periods <- function(category) {
  lists <- category[startsWith(names(category), "cumulativeProbability")]
  category[["cumulativeProbability"]] <- .mapply(list, c(list(horizon = seq_along(lists[[1]])), lists), NULL)
  if (!is.null(category[["predictive"]])) {
    category[["predictive"]] <- over_periods(category[["predictive"]])
  }
  category
}

# Calls a row's name its id, as the CSV does.
shape_loss <- function(tree) {
  with_ids <- function(case) {
    Map(function(key, value) {
      if (is_object(value)) {
        with_ids(value)
      } else if (key == "rows" && is.list(value)) {
        lapply(value, renamed, "name", "id")
      } else {
        value
      }
    }, names(case), case)
  }
  side_by_side(lapply(cases_of(tree), with_ids))
}

# Lifts the estimators, their accuracies, the coverage and the breaches into tables of all cases and lengths.
shape_study <- function(tree) {
  grid <- if (is.list(tree[["periods"]])) "periods"
  tables <- stack_parts(tree[["cases"]], lapply(tree[["cases"]], function(one) c(list(case = one$name), one[grid])))
  labels <- c("case", grid, "estimator")
  accuracies <- inner_tables(stack_parts(tables[["estimators"]], lapply(tables[["estimators"]], `[`, labels)))
  accuracies <- lapply(accuracies, lapply, function(row) {
    about <- row[["categories"]]
    append(row, stats::setNames(about, c("category", "with")[seq_along(about)]), after = length(labels))
  })
  with_keys(tree, c(tables[intersect(c("estimators", "coverage", "breaches"), names(tables))], accuracies))
}

# Stacks the tables of several models or scenarios, under the labels that tell them apart.
side_by_side <- function(cases) {
  labels_of <- function(cases) {
    keys <- Filter(function(key) length(unique(pluck(cases, key))) > 1, c("model", "scenario"))
    lapply(cases, `[`, keys)
  }
  joined <- stack_parts(cases, labels_of(cases))
  # Models that were fitted together repeat one predictive average.
  averages <- Filter(function(case) !is.null(case[["predictive"]]), cases)
  averages <- averages[!duplicated(lapply(averages, `[`, c("scenario", "predictive")))]
  if (length(averages) > 0) {
    joined[["predictive"]] <- stack_parts(pluck(averages, "predictive"), labels_of(averages))
  }
  with_keys(joined, list(results = cases))
}
