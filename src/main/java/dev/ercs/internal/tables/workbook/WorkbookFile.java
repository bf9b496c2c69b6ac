package dev.ercs.internal.tables.workbook;

import dev.ercs.RuleSetException;
import dev.ercs.internal.tables.bundle.Bundles;
import dev.ercs.internal.tables.bundle.Limits;
import dev.ercs.internal.tables.bundle.Place;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Collections;
import java.util.regex.Pattern;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.poi.poifs.filesystem.FileMagic;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;

/** Opens a workbook, once its kind and size are known to be safe. */
public final class WorkbookFile {
    private static final Pattern SPREADSHEET = Pattern.compile("(?i).*\\.(xls[xmb]?|xltx|f?ods|numbers)");
    private static final Pattern XML_PART = Pattern.compile("(?i).*\\.(xml|rels|vml)");
    private static final String SAVE_AS = "Open it, and save as .xlsx without a password.";

    private WorkbookFile() {}

    /** Tells whether a file's name is that of a spreadsheet, of a kind that can be read or not. */
    public static boolean isSpreadsheet(String name) {
        return SPREADSHEET.matcher(name).matches();
    }

    /** Tells an .xlsx file from a bundle, or anything else, by its content. */
    public static boolean isWorkbook(byte[] content) {
        try (ZipFile zip = Bundles.open(content)) {
            return zip.getEntry("[Content_Types].xml") != null;
        } catch (IOException e) {
            return false;
        }
    }

    /**
     * Opens a workbook, which the caller closes.
     *
     * @throws RuleSetException if it is too large, damaged or not an xlsx file
     */
    public static XSSFWorkbook open(byte[] content, String name) {
        Place place = Place.of(name);
        if (FileMagic.valueOf(content) == FileMagic.OLE2) {
            throw place.refusal("NOT_XLSX", "it is an old .xls workbook, or it has a password. " + SAVE_AS);
        }
        try {
            measure(content, place);
            try {
                return new XSSFWorkbook(new ByteArrayInputStream(content));
            } catch (IOException | RuntimeException e) {
                return new XSSFWorkbook(new ByteArrayInputStream(repacked(content)));
            }
        } catch (RuleSetException e) {
            throw e;
        } catch (IOException | RuntimeException e) {
            throw place.refusal(
                    "NOT_XLSX", "it is not an .xlsx workbook, or it is damaged or only half saved. " + SAVE_AS);
        }
    }

    /** Returns the content of a workbook's file. */
    public static byte[] bytes(XSSFWorkbook workbook) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        workbook.write(out);
        return out.toByteArray();
    }

    /**
     * Returns a copy without the two things that POI refuses in a sound file: Strict Open XML, and a part that shrinks a
     * hundredfold. Its guard against those can be relaxed only for the whole JVM, which is the host's.
     */
    private static byte[] repacked(byte[] content) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipFile zip = Bundles.open(content);
                ZipOutputStream out = new LooseZip(bytes)) {
            for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
                out.putNextEntry(new ZipEntry(entry.getName()));
                try (InputStream in = zip.getInputStream(entry)) {
                    if (XML_PART.matcher(entry.getName()).matches()) {
                        out.write(transitional(in.readAllBytes()));
                    } else {
                        in.transferTo(out);
                    }
                }
            }
        }
        return bytes.toByteArray();
    }

    private static byte[] transitional(byte[] xml) {
        return new String(xml, StandardCharsets.ISO_8859_1)
                .replaceAll(
                        "(=\"http://purl\\.oclc\\.org/ooxml/[\\w/]+/(?:extended|custom))Properties", "$1-properties")
                .replaceAll(
                        "=\"http://purl\\.oclc\\.org/ooxml/(\\w+)/", "=\"http://schemas.openxmlformats.org/$1/2006/")
                .replaceFirst("(<workbook [^>]*)conformance=\"strict\"", "$1")
                .getBytes(StandardCharsets.ISO_8859_1);
    }

    /** Shrinks nothing by more than eight times. */
    private static final class LooseZip extends ZipOutputStream {
        LooseZip(OutputStream out) {
            super(out);
            def.setStrategy(Deflater.HUFFMAN_ONLY);
        }
    }

    // POI holds XML in memory at many times its size, so the parts are counted before it sees them.
    private static void measure(byte[] content, Place place) throws IOException {
        long xml = 0;
        long all = 0;
        HeapNeed heap = new HeapNeed();
        byte[] buffer = new byte[Limits.MEGABYTE / 16];
        try (ZipFile zip = Bundles.open(content)) {
            if (zip.getEntry("mimetype") != null) {
                throw place.refusal("NOT_XLSX", "it is an OpenDocument spreadsheet. " + SAVE_AS);
            }
            for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
                boolean isXml = XML_PART.matcher(entry.getName()).matches();
                try (InputStream in = zip.getInputStream(entry)) {
                    for (int read = in.read(buffer); read >= 0; read = in.read(buffer)) {
                        all += read;
                        xml += isXml ? read : 0;
                        heap.add(buffer, isXml ? read : 0);
                        if (xml > Limits.WORKBOOK_XML_BYTES || all > Limits.UNPACKED_BYTES) {
                            throw place.refusal(
                                    "TOO_LARGE",
                                    "unpacked, it has more than " + Limits.WORKBOOK_XML_BYTES / Limits.MEGABYTE
                                            + " MB of cells or " + Limits.UNPACKED_BYTES / Limits.MEGABYTE
                                            + " MB in all. Delete large sheets and pictures, and formatted rows below the tables.");
                        }
                    }
                }
            }
        }
        heap.requireRoom(Runtime.getRuntime().maxMemory(), place);
    }
}
