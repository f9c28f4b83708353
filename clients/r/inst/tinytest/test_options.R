# Every command and option of the command line, under R's spelling.

# The script for bash is made by picocli, apart from the description that the package reads.
parts <- strsplit(completion(), "function _picocli_maxfactor_", fixed = TRUE)[[1]][-1]
expect_true(length(parts) >= 9)
functions <- c(getNamespaceExports("maxfactor"), attr(methods(class = "maxfactor_model"), "info")$generic)
for (part in parts) {
  command <- sub("(?s)\\(.*", "", part, perl = TRUE)
  lists <- regmatches(part, gregexpr('(flag|arg)_opts="[^"]*"', part))[[1]]
  flags <- setdiff(unlist(regmatches(lists, gregexpr("--[a-z-]+", lists))), c("--help", "--version"))
  expect_true(sub("^fit$", "maxfactor", command) %in% functions, info = command)
  expect_true(length(flags) > 0 && all(flags %in% maxfactor:::flag(names(maxfactor:::commands()[[command]]))))
}

words <- function(...) {
  maxfactor:::arguments(maxfactor:::new_call("loss", list(), list(...)), tempdir())[-1]
}
expect_identical(words(common_scale = TRUE, bayes = FALSE, seed = NULL), "--common-scale")
expect_identical(words(level = c(a = 0.99, b = 1 - 1e-12)), c("--level=0.99", "--level=0.999999999999"))
expect_identical(words(periods = 2001:2002, simulations = 1e5), c("--periods=2001,2002", "--simulations=100000"))
expect_identical(words(exposed = c("=A" = 900)), "--exposed==A=900")
expect_identical(words(group = list(low = c("B", "CCC"), high = "A")), c("--group=low=B,CCC", "--group=high=A"))
expect_identical(words(at = list(gdp = c(-2, 0.5))), "--at=gdp=-2:0.5")
expect_identical(words(columns = list(category = c("region", "rating"))), "--columns=category=region+rating")

expect_error(words(bayse = TRUE), "The nearest is `bayes`")
expect_error(words(TRUE), "needs its name")
expect_error(words(bayes = "no"), "TRUE or FALSE")
expect_error(words(categories = character()), "needs a vector")
expect_error(words(level = 0.9, level = 0.99), "given twice")
expect_error(words(covariates = 3), "a data frame")
expect_identical(
  maxfactor:::respell('"--bayes": --prior needs --bayes. Try --draws 4000, or --fix shape=0.1.'),
  '"--bayes": `prior` needs `bayes = TRUE`. Try `draws = 4000`, or `fix = "shape=0.1"`.'
)
expect_identical(providers(json = TRUE)$aliases[["2b"]], "gumbel-max")
