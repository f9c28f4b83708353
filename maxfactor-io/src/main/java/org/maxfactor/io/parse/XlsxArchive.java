package org.maxfactor.io.parse;

import com.fasterxml.aalto.stax.InputFactoryImpl;
import java.io.IOException;
import java.io.InputStream;
import java.util.Collections;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;
import org.maxfactor.api.InputException;
import org.maxfactor.io.cell.Labels;
import org.maxfactor.io.cell.Limits;
import org.maxfactor.io.source.Source;

/**
 * The parts of an .xlsx file, each as a stream of XML. Names are matched without their namespaces, in which alone the
 * Strict form of Open XML differs from the usual one.
 */
public final class XlsxArchive {
    /** A character that XML cannot hold, such as _x000D_. */
    private static final Pattern ESCAPE = Pattern.compile("_x(\\p{XDigit}{4})_");

    private final XMLInputFactory factory = new InputFactoryImpl();
    private final Map<String, ZipArchiveEntry> parts = new HashMap<>();
    private final ZipFile zip;

    XlsxArchive(Source input, byte[] bytes) throws IOException {
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        zip = ZipFile.builder()
                .setSeekableByteChannel(new SeekableInMemoryByteChannel(bytes))
                .get();
        // A declared size is trusted only to refuse: the parts are unpacked and counted.
        long size = 0;
        byte[] buffer = new byte[1 << 16];
        for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
            parts.put(key(entry.getName()), entry);
            try (InputStream part = zip.getInputStream(entry)) {
                for (int read = 0; read >= 0; read = part.read(buffer)) {
                    size += read;
                    if (Math.max(size, entry.getSize()) > Limits.UNPACKED_BYTES) {
                        throw input.error("the workbook unpacks to more than the limit of "
                                + Limits.UNPACKED_BYTES / Limits.MEGABYTE + " MB. Save the sheet as CSV.");
                    }
                }
            }
        }
    }

    /** Damage shows as many kinds of exception, most of them unchecked. */
    static <T> T guarded(Source input, Callable<T> step) {
        try {
            return step.call();
        } catch (InputException e) {
            throw e;
        } catch (OutOfMemoryError e) {
            // The texts that the sheets share are all held in memory.
            throw input.error("the workbook is too large for the memory. Save the sheet as CSV.");
        } catch (Exception e) {
            throw new InputException(
                    input.name()
                            + ": this is a damaged workbook, or an archive of another kind. Save it as .xlsx or CSV.",
                    e);
        }
    }

    boolean has(String part) {
        return parts.containsKey(key(part));
    }

    XMLStreamReader open(String part) throws IOException, XMLStreamException {
        return factory.createXMLStreamReader(zip.getInputStream(Objects.requireNonNull(parts.get(key(part)), part)));
    }

    private static String key(String part) {
        return part.replace('\\', '/').replaceFirst("^/", "").toLowerCase(Locale.ROOT);
    }

    /** Moves to the next start of an element, unless the named element or the part ends first. */
    static boolean nextWithin(XMLStreamReader xml, String element) throws XMLStreamException {
        while (xml.hasNext()) {
            int event = xml.next();
            if (event == XMLStreamConstants.START_ELEMENT) {
                return true;
            }
            if (event == XMLStreamConstants.END_ELEMENT && xml.getLocalName().equals(element)) {
                return false;
            }
        }
        return false;
    }

    /** Returns an attribute of the element that starts here; empty if it has none of that name. */
    static String attribute(XMLStreamReader xml, String name) {
        for (int i = 0; i < xml.getAttributeCount(); i++) {
            if (xml.getAttributeLocalName(i).equals(name)) {
                return xml.getAttributeValue(i);
            }
        }
        return "";
    }

    static boolean isTrue(XMLStreamReader xml, String name) {
        String value = attribute(xml, name);
        return value.equals("1") || value.equalsIgnoreCase("true");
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
