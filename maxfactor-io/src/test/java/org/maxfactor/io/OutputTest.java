package org.maxfactor.io;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.maxfactor.io.Samples.refused;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.maxfactor.io.output.CsvOutput;
import org.maxfactor.io.output.Json;
import org.maxfactor.io.output.OutputFile;
import org.maxfactor.io.output.Terminal;

class OutputTest {
    @Test
    void labelsStayTextAndNumbersStayNumbers() {
        StringBuilder out = new StringBuilder();
        CsvOutput.to(out)
                .row(Arrays.asList(
                        "=A1", "+x", "-1", "@x", "a;=1", "say \"b\"", -1, -0.5, 1e7, Double.NaN, null, 0.1 + 0.2));
        assertEquals(
                "'=A1,'+x,'-1,'@x,\"a;=1\",\"say \"\"b\"\"\",-1,-0.5,10000000,,,0.30000000000000004\n", out.toString());
    }

    @Test
    void json() {
        Map<String, Object> tree = new LinkedHashMap<>();
        tree.put("text", "a\"\\\n\u001b\u009bé");
        tree.put("numbers", Arrays.asList(1, 0.1 + 0.2, Double.NaN, Double.NEGATIVE_INFINITY, null));
        tree.put("matrix", new double[][] {{1, 2}, {3, 4}});
        tree.put("object", Map.of("empty", List.of()));
        assertEquals("""
                {
                  "text": "a\\"\\\\\\n\\u001b\\u009bé",
                  "numbers": [1, 0.30000000000000004, null, null, null],
                  "matrix": [
                    [1.0, 2.0],
                    [3.0, 4.0]
                  ],
                  "object": {"empty": []}
                }
                """, Json.write(tree));
        assertThrows(IllegalArgumentException.class, () -> Json.write(List.of(new Object())));
    }

    @Test
    void terminal() {
        assertEquals("é\\u001b[2J\\r\\u007f\\u202e", Terminal.safe("é\u001b[2J\r\u007f" + (char) 0x202e));
    }

    @Test
    void aFailedWriteLeavesTheOldFileAndNoOther(@TempDir Path folder) throws IOException {
        Path file = folder.resolve("out.csv");
        OutputFile.write(file, "old");
        refused(
                () -> OutputFile.write(file, writer -> {
                    writer.write("half");
                    writer.flush();
                    throw new IOException("No space left on device");
                }),
                "out.csv",
                "No space");
        assertEquals("old", Files.readString(file));
        try (Stream<Path> files = Files.list(folder)) {
            assertEquals(List.of(file), files.toList());
        }
        refused(() -> OutputFile.write(folder, "x"), "it is a folder");
        refused(() -> OutputFile.write(folder.resolve("no/out.csv"), "x"), "there is no folder");
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void permissionsAndLinksAreKept(@TempDir Path folder) throws IOException {
        Path file = folder.resolve("out.csv");
        OutputFile.write(file, "old");
        assertEquals(
                Files.getPosixFilePermissions(Files.createFile(folder.resolve("usual"))),
                Files.getPosixFilePermissions(file));
        Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-r-----"));
        Path link = Files.createSymbolicLink(folder.resolve("link"), file);
        OutputFile.write(link, "new");
        assertTrue(Files.isSymbolicLink(link));
        assertEquals("new", Files.readString(file));
        assertEquals("rw-r-----", PosixFilePermissions.toString(Files.getPosixFilePermissions(file)));
    }
}
