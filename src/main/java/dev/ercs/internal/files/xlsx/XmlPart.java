package dev.ercs.internal.files.xlsx;

import dev.ercs.internal.files.FileLimits;
import dev.ercs.internal.terms.Spelling;
import dev.ercs.occurrence.InputException;
import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.io.input.ProxyInputStream;
import org.jspecify.annotations.Nullable;

/** Walks one XML part of a workbook, without ever holding much of it. */
final class XmlPart implements Closeable {
    private static final int LONGEST_TOKEN = 8 * FileLimits.ROW_CHARACTERS;
    private static final int DEEPEST = 64;
    private static final Pattern ESCAPE = Pattern.compile("_x(\\p{XDigit}{4})_");

    private final String name;
    private final InputStream in;
    private final XMLStreamReader xml;
    private long sinceToken;
    private long left;
    private int depth;

    XmlPart(ZipFile zip, ZipArchiveEntry entry) throws IOException {
        name = entry.getName();
        left = entry.getSize();
        CRC32 checksum = new CRC32();
        in = new ProxyInputStream(new CheckedInputStream(zip.getInputStream(entry), checksum)) {
            @Override
            protected void afterRead(int count) {
                left -= Math.max(count, 0);
                sinceToken += Math.max(count, 0);
                // The limit on size was checked against what the archive declares, which may be a lie.
                if (left < 0 || sinceToken > LONGEST_TOKEN || (left == 0 && checksum.getValue() != entry.getCrc())) {
                    throw damaged();
                }
            }
        };
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        try {
            xml = factory.createXMLStreamReader(new BufferedInputStream(in, 1 << 16));
        } catch (XMLStreamException e) {
            in.close();
            throw damaged();
        }
    }

    InputException damaged() {
        return new InputException("The workbook is damaged in its part " + Spelling.quote(name)
                + ". Open it in a spreadsheet program and save it again, or get a new copy.");
    }

    private int advance() {
        try {
            sinceToken = 0;
            int event = xml.hasNext() ? xml.next() : XMLStreamConstants.END_DOCUMENT;
            depth += event == XMLStreamConstants.START_ELEMENT ? 1 : event == XMLStreamConstants.END_ELEMENT ? -1 : 0;
            if (depth > DEEPEST) {
                throw damaged();
            }
            return event;
        } catch (XMLStreamException e) {
            throw damaged();
        }
    }

    int depth() {
        return depth;
    }

    /** Moves to the next element inside the one at a depth, and returns its name; null once that one has ended. */
    @Nullable
    String nextWithin(int parent) {
        for (int event = advance(); event != XMLStreamConstants.END_DOCUMENT && depth >= parent; event = advance()) {
            if (event == XMLStreamConstants.START_ELEMENT) {
                return xml.getLocalName();
            }
        }
        return null;
    }

    /** Returns an attribute of the current element, or an empty text. */
    String attribute(String localName) {
        String value = xml.getAttributeValue(null, localName);
        return value == null ? "" : value;
    }

    int number(String text) {
        try {
            return Integer.parseInt(text.strip());
        } catch (NumberFormatException e) {
            throw damaged();
        }
    }

    /** Returns whether the current element, such as {@code strike}, is not switched off by its value. */
    boolean isOn() {
        return !List.of("0", "false").contains(attribute("val"));
    }

    static InputException cellTooLong() {
        return new InputException(
                "A cell of the workbook holds more than " + FileLimits.ROW_CHARACTERS + " characters. Shorten it.");
    }

    /** Returns the text in the current element, and moves to its end. */
    String text() {
        int own = depth;
        StringBuilder text = new StringBuilder();
        for (int event = advance(); depth >= own; event = advance()) {
            if (event != XMLStreamConstants.COMMENT && xml.hasText()) {
                text.append(xml.getTextCharacters(), xml.getTextStart(), xml.getTextLength());
                if (text.length() > FileLimits.ROW_CHARACTERS) {
                    throw cellTooLong();
                }
            }
        }
        return ESCAPE.matcher(text)
                .replaceAll(
                        code -> Matcher.quoteReplacement(String.valueOf((char) Integer.parseInt(code.group(1), 16))));
    }

    @Override
    public void close() throws IOException {
        in.close();
    }
}
