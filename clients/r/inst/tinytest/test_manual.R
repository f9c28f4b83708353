# The examples of the manual run.

root <- Sys.getenv("MAXFACTOR_ROOT")
if (!nzchar(root)) exit_file("MAXFACTOR_ROOT does not name a checkout")

run_page <- function(page) {
  folder <- tempfile()
  dir.create(folder)
  file.symlink(file.path(root, "examples"), folder)
  home <- setwd(folder)
  grDevices::pdf(NULL)
  on.exit({
    grDevices::dev.off()
    setwd(home)
  })
  text <- paste(readLines(file.path(root, page), encoding = "UTF-8"), collapse = "\n")
  code <- regmatches(text, regexpr("(?s)(?<=```r\n).*?(?=```)", text, perl = TRUE))
  printed <- suppressWarnings(capture.output(source(exprs = parse(text = code), local = new.env(), print.eval = TRUE)))
  paste(c(printed, list.files()), collapse = "\n")
}
expect_true(grepl("log Lik.*97.5 %", run_page("README.md")))
expect_true(grepl("value_at_risk.*fit.html.*model.json", run_page("docs/clients.md")))
