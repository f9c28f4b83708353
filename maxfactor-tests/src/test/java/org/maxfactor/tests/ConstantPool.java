package org.maxfactor.tests;

import java.io.DataInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The text in a class file, which ArchUnit does not show. The layout is in section 4.4 of the JVM specification.
 *
 * @param strings the string literals, and the fixed parts of concatenations
 * @param texts those, and also identifiers and the values of annotations
 */
record ConstantPool(List<String> strings, List<String> texts) {

    static ConstantPool of(URI classFile) {
        Map<Integer, String> texts = new HashMap<>();
        List<Integer> strings = new ArrayList<>();
        try (DataInputStream in = new DataInputStream(Files.newInputStream(Path.of(classFile)))) {
            in.skipNBytes(8);
            int count = in.readUnsignedShort();
            int index = 1;
            while (index < count) {
                int tag = in.readUnsignedByte();
                switch (tag) {
                    case 1 -> texts.put(index, in.readUTF());
                    case 8 -> strings.add(in.readUnsignedShort());
                    case 7, 16, 19, 20 -> in.skipNBytes(2);
                    case 15 -> in.skipNBytes(3);
                    case 3, 4, 9, 10, 11, 12, 17, 18 -> in.skipNBytes(4);
                    case 5, 6 -> in.skipNBytes(8);
                    default -> throw new IOException("Unknown tag " + tag + " in " + classFile);
                }
                index += tag == 5 || tag == 6 ? 2 : 1;
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return new ConstantPool(strings.stream().map(texts::get).toList(), List.copyOf(texts.values()));
    }
}
