package dev.ercs.occurrence;

import dev.ercs.RuleSet;
import dev.ercs.occurrence.io.Spool;
import dev.ercs.terms.Spelling;
import java.io.Closeable;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.poi.ss.usermodel.DateUtil;
import org.jspecify.annotations.Nullable;

/** An xlsx workbook, opened for streaming. POI's own reader keeps every shared text in the heap. */
final class XlsxFile implements Closeable {
    private static final long LARGEST_INDEX_PART = 32 << 20;
    private static final long RATIO_MATTERS_FROM = 16 << 20;

    private record Tab(String name, String part, boolean hidden) {}

    private record Link(String type, String part) {}

    private record Candidate(Tab tab, XlsxSheet sheet, HeaderRow header) {}

    final SharedStrings strings = new SharedStrings();
    private final ZipFile zip;
    private final List<Tab> tabs = new ArrayList<>();
    private final BitSet dateStyles = new BitSet();
    private boolean from1904;

    XlsxFile(Spool bytes) {
        try {
            zip = ZipFile.builder().setSeekableByteChannel(bytes.channel()).get();
        } catch (IOException e) {
            throw damaged();
        }
    }

    /** Finds the sheet with the occurrences, and surveys it. */
    TableRows read(RuleSet rules, ReadOptions options) throws IOException {
        checkSize();
        readIndex();
        Headings headings = new Headings(rules.terms(options.scheme()), options);
        List<Candidate> candidates = new ArrayList<>();
        for (Tab tab : eligible(options.sheet())) {
            XlsxSheet sheet = new XlsxSheet(this, tab.part());
            candidates.add(new Candidate(tab, sheet, HeaderRow.find(sheet, headings)));
        }
        Candidate best = Collections.max(
                candidates,
                Comparator.comparing((Candidate one) ->
                                one.header().fields() > 1 && one.header().hasRows())
                        .thenComparing(one -> one.header().fields())
                        .thenComparing(one -> one.header().cells().size()));
        for (Candidate other : candidates) {
            if (other.equals(best)
                    || other.header().fields() < 2
                    || !other.header().hasRows()) {
                continue;
            }
            String both = Spelling.quote(best.tab().name()) + " and "
                    + Spelling.quote(other.tab().name());
            if (other.header().fields() == best.header().fields()) {
                throw new InputException("The sheets " + both + " both hold occurrences. Pick one with --sheet.");
            }
            options.notice("Of the sheets " + both + ", only "
                    + Spelling.quote(best.tab().name()) + " is read. To read another, give --sheet.");
        }
        try {
            return new TableRows(best.sheet(), best.header(), rules, options);
        } catch (InputException e) {
            throw new InputException("Sheet " + Spelling.quote(best.tab().name()) + ": " + e.getMessage());
        }
    }

    private List<Tab> eligible(@Nullable String wanted) {
        List<Tab> found = tabs.stream()
                .filter(tab ->
                        wanted == null ? !tab.hidden() : tab.name().strip().equalsIgnoreCase(wanted.strip()))
                .toList();
        Integer position = wanted == null ? null : CellParser.wholeNumber(wanted);
        if (found.isEmpty() && position != null && position >= 1 && position <= tabs.size()) {
            return List.of(tabs.get(position - 1));
        }
        if (found.isEmpty()) {
            throw new InputException(
                    "The workbook has no " + (wanted == null ? "visible sheet" : "sheet " + Spelling.quote(wanted))
                            + ". Give --sheet with one of "
                            + Headings.quoted(tabs.stream().map(Tab::name).toList()) + ".");
        }
        return found;
    }

    private void checkSize() {
        long total = 0;
        for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
            long size = Math.min(entry.getSize(), Limits.UNPACKED_BYTES + 1);
            total += size;
            if (total > Limits.UNPACKED_BYTES
                    || (size > RATIO_MATTERS_FROM && size / Limits.PACKING_RATIO > entry.getCompressedSize())) {
                throw new InputException("The workbook unpacks to more than " + (Limits.UNPACKED_BYTES >> 30)
                        + " GB, or to more than " + Limits.PACKING_RATIO + " times its size. Save it as CSV.");
            }
        }
    }

    private void readIndex() throws IOException {
        String book = links("").values().stream()
                .filter(link ->
                        link.type().endsWith("/officeDocument") && link.part().endsWith("workbook.xml"))
                .map(Link::part)
                .findFirst()
                .orElseThrow(XlsxFile::notXlsx);
        Map<String, Link> links = links(book);
        try (XmlPart part = open(book, LARGEST_INDEX_PART)) {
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
        for (Link link : links.values()) {
            if (link.type().endsWith("/styles")) {
                readStyles(link.part());
            } else if (link.type().endsWith("/sharedStrings") && zip.getEntry(link.part()) != null) {
                try (XmlPart part = open(link.part(), Limits.UNPACKED_BYTES)) {
                    strings.load(part);
                }
            }
        }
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
                String path = target.startsWith("/") ? target.substring(1) : folder + target;
                links.put(
                        part.attribute("Id"), new Link(part.attribute("Type"), path.replaceAll("(^|(?<=/))\\./", "")));
            }
        }
        return links;
    }

    private void readStyles(String name) throws IOException {
        Map<Integer, String> formats = new HashMap<>();
        try (XmlPart part = open(name, LARGEST_INDEX_PART)) {
            for (String element = part.nextWithin(0); element != null; element = part.nextWithin(0)) {
                if (element.equals("numFmt")) {
                    formats.put(part.number(part.attribute("numFmtId")), part.attribute("formatCode"));
                } else if (element.equals("cellXfs")) {
                    int parent = part.depth();
                    int style = 0;
                    for (String child = part.nextWithin(parent); child != null; child = part.nextWithin(parent)) {
                        if (child.equals("xf")) {
                            int id = part.number("0" + part.attribute("numFmtId"));
                            dateStyles.set(style++, DateUtil.isADateFormat(id, formats.get(id)));
                        }
                    }
                }
            }
        }
    }

    XmlPart open(String name, long largest) throws IOException {
        ZipArchiveEntry entry = zip.getEntry(name);
        if (entry == null || entry.getSize() > largest || !zip.canReadEntryData(entry)) {
            throw notXlsx();
        }
        try {
            return new XmlPart(zip, entry);
        } catch (IOException e) {
            throw damaged();
        }
    }

    /** Returns a numeric cell as text: a date in ISO form, or else the fifteen digits that a spreadsheet shows. */
    String number(String stored, int style) {
        try {
            double value = Double.parseDouble(stored);
            if (style >= 0 && dateStyles.get(style) && value >= 0 && value < 3e6) {
                LocalDateTime time = DateUtil.getLocalDateTime(value, from1904, true);
                if (value < 1) {
                    return time.toLocalTime().toString();
                }
                return time.toLocalDate() + (time.toLocalTime().toSecondOfDay() == 0 ? "" : " " + time.toLocalTime());
            }
            return value == (int) value
                    ? Integer.toString((int) value)
                    : BigDecimal.valueOf(value)
                            .round(new MathContext(15))
                            .stripTrailingZeros()
                            .toPlainString();
        } catch (NumberFormatException e) {
            return stored;
        }
    }

    @Override
    public void close() throws IOException {
        try (strings) {
            zip.close();
        }
    }
}
