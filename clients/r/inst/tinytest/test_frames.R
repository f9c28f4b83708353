# Labels, digits and rows, on their way to Java and back.

model_of <- function(labels) {
  file <- tempfile()
  categories <- data.frame(name = labels, location = -2, scale = 0.2)
  writeLines(jsonlite::toJSON(list(model = "1a", categories = categories), auto_unbox = TRUE), file, useBytes = TRUE)
  load_model(file)
}

# Labels survive both ways, also in a locale without accents.
labels <- c("NA", "01", "1", "B\u00e9 \u6771", "=A1", "-x", "'=y", 'a "b", c', "# d", "--bayes")
model <- model_of(labels)
like <- data.frame(
  period = rep(as.Date(c("2001-12-31", "2002-12-31")), each = 10), category = factor(labels, rev(labels)),
  exposed = c(rep(100, 19), NA), events = c(rep(1, 19), NA)
)
locale <- Sys.getlocale("LC_CTYPE")
Sys.setlocale("LC_CTYPE", "C")
drawn <- simulate(model, like = like)
Sys.setlocale("LC_CTYPE", locale)
expect_identical(drawn[1:2], like[1:2])
expect_identical(drawn$exposed[19:20], c(100, 0))
cells <- backtest(model, drawn, periods = like$period[1])$cells
expect_identical(cells[1:2], like[1:10, 1:2])
expect_equal(cells$events, drawn$events[1:10])

# Numbers keep every digit, and rows without ids take the row names.
book <- data.frame(category = "B", exposure = c(0.1 + 0.2, 1.234), lgd = c("0,5", "1"), row.names = c("x", "y"))
before <- options(OutDec = ",", scipen = -9)
found <- loss(model_of("B"), book, decimal = "comma", basel = "retail", contributions = TRUE, quiet = TRUE)
options(before)
expect_identical(found$total_exposure, (0.1 + 0.2) + 1.234)
expect_identical(found$contributions$rows$id, c("y", "x"))
expect_identical(all_contributions(found)$expected_shortfall, rev(found$contributions$rows$expected_shortfall))
expect_identical(found$basel$rows$id, c("y", "x"))
expect_stdout(print(found), "row y")

# Warnings and errors are R's, and name the frame's rows.
rates <- data.frame(BB = c(0.012, 0.031, 0.023), row.names = c("2001", "2002", "2003"))
expect_warning(nonparametric(rates, quiet = TRUE), 'cohorts frame: .*`fraction = "rate"`', class = "maxfactor_warning")
table <- data.frame(period = c(0, 1, 2, 2, 3), category = c("A", "A", "A", "A", NA), exposed = 10,
                    events = c(1, 11, 1, 1, 1), remark = c("", "two\nlines", "", "", ""))[-1, ]
expect_error(maxfactor(table), 'row 2, column events: "11".*row 4: period.*also in row 3.*row 5, column category',
             class = "maxfactor_input_error")
