tinytest::test_package("maxfactor", color = FALSE, verbose = 0)
