package dev.ercs.internal.files.xlsx;

import dev.ercs.internal.files.FileLimits;
import dev.ercs.internal.files.Spool;
import dev.ercs.occurrence.InputException;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.io.FilenameUtils;

/**
 * An xlsx workbook, opened for streaming. POI's reader and fastexcel's keep every shared text in the heap, and give no
 * fonts of runs: fastexcel reads a struck 180 beside 19 as 18019.
 */
final class XlsxFile implements Closeable {
    private static final long LARGEST_INDEX_PART = 32 << 20;
    private static final long RATIO_MATTERS_FROM = 16 << 20;

    record Tab(String name, String part, boolean hidden) {}

    private record Link(String type, String part) {}

    final SharedStrings strings = new SharedStrings();
    final CellLooks looks = new CellLooks();
    private final ZipFile zip;
    private final List<Tab> tabs = new ArrayList<>();
    private final Map<String, ZipArchiveEntry> entries = new HashMap<>();

    XlsxFile(Spool bytes) {
        try {
            zip = ZipFile.builder().setSeekableByteChannel(bytes.channel()).get();
        } catch (IOException e) {
            throw damaged();
        }
    }

    /** Reads the index of the workbook, and returns its sheets. */
    List<Tab> tabs() throws IOException {
        checkSize();
        readIndex();
        return tabs;
    }

    private void checkSize() {
        long total = 0;
        for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
            entries.putIfAbsent(partName(entry.getName()), entry);
            long size = Math.min(entry.getSize(), FileLimits.UNPACKED_BYTES + 1);
            total += size;
            if (total > FileLimits.UNPACKED_BYTES
                    || (size > RATIO_MATTERS_FROM && size / FileLimits.PACKING_RATIO > entry.getCompressedSize())) {
                throw new InputException("The workbook unpacks to more than " + (FileLimits.UNPACKED_BYTES >> 30)
                        + " GB, or to more than " + FileLimits.PACKING_RATIO + " times its size. Save it as CSV.");
            }
        }
    }

    private void readIndex() throws IOException {
        String book = linked(links(""), "/officeDocument", "xl/workbook.xml");
        if (!book.endsWith(".xml")) {
            throw notXlsx();
        }
        boolean from1904 = false;
        Map<String, Link> links = links(book);
        try (XmlPart part = open(book, LARGEST_INDEX_PART)) {
            if (!"workbook".equals(part.nextWithin(0))) {
                throw notXlsx();
            }
            for (String element = part.nextWithin(0); element != null; element = part.nextWithin(0)) {
                Link link = element.equals("sheet") ? links.get(part.attribute("id")) : null;
                if (link != null && link.type().endsWith("/worksheet")) {
                    tabs.add(new Tab(
                            part.attribute("name"),
                            link.part(),
                            part.attribute("state").endsWith("idden")));
                } else if (element.equals("workbookPr")) {
                    from1904 |= List.of("1", "true").contains(part.attribute("date1904"));
                }
            }
        }
        String styles = linked(links, "/styles", "xl/styles.xml");
        if (entries.containsKey(styles)) {
            try (XmlPart part = open(styles, LARGEST_INDEX_PART)) {
                looks.load(part, from1904);
            }
        }
        String texts = linked(links, "/sharedStrings", "xl/sharedstrings.xml");
        if (entries.containsKey(texts)) {
            try (XmlPart part = open(texts, FileLimits.UNPACKED_BYTES)) {
                strings.load(part);
            }
        }
    }

    private static String linked(Map<String, Link> links, String type, String usual) {
        return links.values().stream()
                .filter(link -> link.type().endsWith(type))
                .map(Link::part)
                .findFirst()
                .orElse(usual);
    }

    // Writers differ in case, slashes and escapes, and spreadsheet programs do not mind.
    private static String partName(String path) {
        String name = FilenameUtils.normalize(path.replace("%20", " ").replace('\0', ' '), true);
        return Objects.toString(name, "").replaceFirst("^/", "").toLowerCase(Locale.ROOT);
    }

    private static InputException damaged() {
        return new InputException("The workbook is damaged or cut short. Save it again, or get a new copy.");
    }

    private static InputException notXlsx() {
        return new InputException("This is an archive or a document, but not a whole xlsx workbook."
                + " Unpack it, or save it as xlsx or CSV.");
    }

    private Map<String, Link> links(String from) throws IOException {
        String folder = from.substring(0, from.lastIndexOf('/') + 1);
        Map<String, Link> links = new HashMap<>();
        try (XmlPart part = open(folder + "_rels/" + from.substring(folder.length()) + ".rels", LARGEST_INDEX_PART)) {
            while (part.nextWithin(0) != null) {
                String target = part.attribute("Target");
                String path = target.startsWith("/") || target.startsWith("\\") ? target : folder + target;
                links.put(part.attribute("Id"), new Link(part.attribute("Type"), partName(path)));
            }
        }
        return links;
    }

    XmlPart open(String name, long largest) throws IOException {
        ZipArchiveEntry entry = entries.get(name);
        if (entry == null || entry.getSize() > largest || !zip.canReadEntryData(entry)) {
            throw notXlsx();
        }
        try {
            return new XmlPart(zip, entry);
        } catch (IOException e) {
            throw damaged();
        }
    }

    @Override
    public void close() throws IOException {
        try (strings) {
            zip.close();
        }
    }
}
