# The package has every licence notice of its jar.

folder <- system.file("licenses", package = "maxfactor")
entries <- utils::unzip(system.file("java", "maxfactor.jar", package = "maxfactor"), list = TRUE)
entries <- entries[grepl("^META-INF/licenses/.*[^/]$", entries$Name), ]
expect_equal(file.size(file.path(folder, sub("META-INF/licenses/", "", entries$Name))), entries$Length)
expect_true(any(startsWith(readLines(file.path(folder, "THIRD-PARTY.txt")), "info.picocli:picocli:")))
