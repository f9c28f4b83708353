package org.maxfactor.io.parse;

import static org.maxfactor.io.parse.Xml.nextWithin;

import java.io.IOException;
import java.io.InputStream;
import java.util.Collections;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.maxfactor.io.cell.Labels;
import org.maxfactor.io.cell.Limits;
import org.maxfactor.io.source.Source;

/**
 * The parts of an .xlsx file, each as a stream of XML. Names are matched without their namespaces, in which alone the
 * Strict form of Open XML differs from the usual one.
 */
final class XlsxArchive {
    /** A character that XML cannot hold, such as _x000D_. */
    private static final Pattern ESCAPE = Pattern.compile("_x(\\p{XDigit}{4})_");

    private final Map<String, ZipArchiveEntry> parts = new HashMap<>();
    private final ZipFile zip;

    XlsxArchive(Source input, ZipFile zip) throws IOException {
        this.zip = zip;
        // A declared size is trusted only to refuse: the parts are unpacked and counted.
        long size = 0;
        byte[] buffer = new byte[1 << 16];
        for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
            parts.put(key(entry.getName()), entry);
            try (InputStream part = zip.getInputStream(entry)) {
                for (int read = 0; read >= 0; read = part.read(buffer)) {
                    size += read;
                    if (Math.max(size, entry.getSize()) > Limits.UNPACKED_BYTES) {
                        throw Book.unpacksTooFar(input);
                    }
                }
            }
        }
    }

    boolean has(String part) {
        return parts.containsKey(key(part));
    }

    XMLStreamReader open(String part) throws IOException, XMLStreamException {
        return Xml.open(zip.getInputStream(Objects.requireNonNull(parts.get(key(part)), part)));
    }

    private static String key(String part) {
        return part.replace('\\', '/').replaceFirst("^/", "").toLowerCase(Locale.ROOT);
    }

    /** Reads the string that starts here: its runs joined, without the guides to their pronunciation. */
    static String richText(XMLStreamReader xml) throws XMLStreamException {
        String element = xml.getLocalName();
        StringBuilder text = new StringBuilder();
        while (nextWithin(xml, element)) {
            if (xml.getLocalName().equals("t")) {
                text.append(xml.getElementText());
            } else if (xml.getLocalName().equals("rPh")) {
                while (nextWithin(xml, "rPh")) {
                    xml.getElementText();
                }
            }
        }
        return text(text.toString());
    }

    /** Returns a stored string as a cell's text. */
    static String text(String stored) {
        return Labels.trim(
                stored.contains("_x")
                        ? ESCAPE.matcher(stored)
                                .replaceAll(escape -> Matcher.quoteReplacement(
                                        Character.toString(Integer.parseInt(escape.group(1), 16))))
                        : stored);
    }
}
