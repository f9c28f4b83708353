# Charts in base graphics.

# A tail is drawn down to a tenth of the probability beyond the 99.99% point.
rarest <- 1e-5

# Opens an empty chart, in which the caller's graphical parameters outrank ours.
open_chart <- function(x, y, ours, theirs) {
  do.call(graphics::plot, c(list(range(x), range(y, na.rm = TRUE), type = "n"), with_keys(ours, theirs)))
}

plot.maxfactor <- function(x, ...) {
  estimates(x)
  table <- x[["periods"]]
  periods <- unique(table$period)
  rows <- split(table, factor(table$category, unique(table$category)))
  colours <- grDevices::hcl.colors(length(rows), "Dark 3")
  time <- seq_along(periods)
  ours <- list(main = x[["model"]], xlab = "Period", ylab = "Probability of an event", xaxt = "n")
  open_chart(time, c(0, table$probability_upper), ours, list(...))
  graphics::axis(1, time, as.character(periods))
  for (place in seq_along(rows)) {
    own <- rows[[place]]
    graphics::polygon(c(time, rev(time)), c(own$probability_lower, rev(own$probability_upper)),
                      col = grDevices::adjustcolor(colours[place], 0.2), border = NA)
    graphics::lines(time, own$probability, type = "o", pch = 20, col = colours[place])
  }
  graphics::legend("topleft", names(rows), col = colours, lty = 1, bty = "n")
  invisible(table)
}

plot.maxfactor_loss <- function(x, ...) {
  table <- distribution(x)
  shown <- table[table$exceedance >= rarest, ]
  if (nrow(shown) == 0) {
    fail("input", "The loss is all but certain, so it has no tail to draw.")
  }
  cases <- ifelse(is.na(shown$scenario), shown$model, paste0(shown$model, ", ", shown$scenario))
  rows <- split(shown, factor(cases, unique(cases)))
  colours <- grDevices::hcl.colors(length(rows), "Dark 3")
  ours <- list(xlab = "Loss", ylab = "Probability of a larger loss", log = "y")
  open_chart(shown$loss, shown$exceedance, ours, list(...))
  for (place in seq_along(rows)) {
    graphics::lines(rows[[place]]$loss, rows[[place]]$exceedance, type = "s", col = colours[place])
  }
  graphics::legend("topright", names(rows), col = colours, lty = 1, bty = "n")
  invisible(table)
}
