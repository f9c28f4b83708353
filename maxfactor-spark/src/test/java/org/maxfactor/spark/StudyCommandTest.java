package org.maxfactor.spark;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.maxfactor.cli.Main;

class StudyCommandTest {
    private static final String STUDY =
            "study --json --plugins . --estimator weighted,weibull-single --periods 5,8 --replicates 3 ";

    @TempDir
    Path folder;

    @Test
    void aStudyWithAPluginHasTheSameBytesOnSparkAndAfterAResume() throws IOException {
        Files.copy(PluginFilesTest.WEIBULL, folder.resolve("weibull.jar"));
        String threads = run("--threads 2");
        assertTrue(threads.contains("weibull-single"), threads);
        assertEquals(threads, run("--spark local[2] --checkpoint kept"));

        Path log;
        try (Stream<Path> files = Files.walk(folder.resolve("kept"))) {
            log = files.filter(file -> file.toString().endsWith(".log"))
                    .findFirst()
                    .orElseThrow();
        }
        byte[] whole = Files.readAllBytes(log);
        Files.write(log, Arrays.copyOf(whole, whole.length / 2));
        assertEquals(threads, run("--spark=local --checkpoint kept"));
    }

    private String run(String options) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        int status = Main.run(List.of((STUDY + options).split(" ")), folder, InputStream.nullInputStream(), out, err);
        assertEquals(0, status, () -> err.toString(UTF_8));
        return out.toString(UTF_8) + err.toString(UTF_8);
    }
}
