package org.maxfactor.spark;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.maxfactor.api.InputException;

class PluginFilesTest {
    static final Path WEIBULL = Path.of("../examples/weibull-family/target/weibull-family.jar");

    @TempDir
    Path folder;

    @Test
    void aPluginFindsItsLibrariesInTheNewPlace(@TempDir Path executor) throws IOException {
        Files.copy(WEIBULL, folder.resolve("weibull.jar"));
        Path library = Files.createDirectory(folder.resolve("lib")).resolve("weibull.jar");
        try (ZipOutputStream jar = new ZipOutputStream(Files.newOutputStream(library))) {
            jar.putNextEntry(new ZipEntry("from-the-library"));
        }
        URL found = PluginFiles.read(Optional.of(folder)).load(executor).families().stream()
                .filter(family -> family.name().equals("weibull"))
                .findFirst()
                .orElseThrow()
                .getClass()
                .getResource("/from-the-library");
        assertTrue(found.getPath().contains(executor.getFileName().toString()), found::toString);
    }

    @Test
    void onlyJarsAreSentAndOnlyUpToALimit() throws IOException {
        Path large = folder.resolve("large.csv");
        try (RandomAccessFile sparse = new RandomAccessFile(large.toFile(), "rw")) {
            sparse.setLength((200L << 20) + 1);
        }
        assertEquals(PluginFiles.read(Optional.empty()), PluginFiles.read(Optional.of(folder)));
        Files.move(large, folder.resolve("large.jar"));
        String message = assertThrows(InputException.class, () -> PluginFiles.read(Optional.of(folder)))
                .getMessage();
        assertTrue(message.contains("200 MB"), message);
    }
}
