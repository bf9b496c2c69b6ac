package dev.ercs.internal.files.xlsx;

import dev.ercs.internal.files.FileLimits;
import dev.ercs.internal.files.Spool;
import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.commons.io.output.CloseShieldOutputStream;
import org.apache.poi.ss.util.CellReference;
import org.jspecify.annotations.Nullable;

/**
 * A workbook that goes out row by row. Measured on a million cells, fastexcel took over three
 * times as long as writing the XML directly, and POI's SXSSF over thirty times.
 */
final class StreamedBook {
    static final int MOST_ROWS = 1 << 20;

    private static final int BYTES_FOR_WIDTHS = 1 << 20;
    private static final int MOST_COLUMNS_ON_A_PAGE = 16;
    private static final String SCHEMAS = "http://schemas.openxmlformats.org/";
    private static final String MAIN = " xmlns=\"" + SCHEMAS + "spreadsheetml/2006/main\"";
    private static final String LINKS = SCHEMAS + "officeDocument/2006/relationships";
    private static final String TYPES = "application/vnd.openxmlformats-";

    final StyleSheet styles = new StyleSheet();
    private final ZipOutputStream zip;
    private final OutputStream out;
    private final List<String> tabs = new ArrayList<>();
    private final StringBuilder names = new StringBuilder();

    StreamedBook(OutputStream target) {
        zip = new ZipOutputStream(new BufferedOutputStream(CloseShieldOutputStream.wrap(target), 1 << 16));
        zip.setLevel(Deflater.BEST_SPEED);
        out = new BufferedOutputStream(zip, 1 << 16);
    }

    /** Starts a sheet with a frozen row of headings. The one before must have been ended. */
    Page sheet(String name, List<String> headings, boolean hidden) throws IOException {
        int number = tabs.size() + 1;
        tabs.add("<sheet name=\"" + name + "\" sheetId=\"" + number + (hidden ? "\" state=\"hidden" : "")
                + "\" r:id=\"r" + number + "\"/>");
        begin("xl/worksheets/sheet" + number + ".xml");
        return new Page(name, headings);
    }

    /** A sheet being written. Its first rows are held back, since they set the widths that must come before them. */
    final class Page implements Closeable {
        final CellMarkup cells;
        /** The style of each column's empty cells. */
        final int[] columnStyles;

        private final String name;
        private final Spool spool = Spool.empty(FileLimits.BYTES_IN_MEMORY);
        private @Nullable OutputStream held = spool.output();
        private List<String> headings;
        private boolean headingsOpen;
        private long heldBytes;
        private int rows = 1;

        private Page(String name, List<String> headings) {
            this.name = name;
            this.headings = headings;
            cells = new CellMarkup(styles, headings.size());
            columnStyles = new int[headings.size()];
        }

        /** Holds all rows back, until {@link #keepColumns} is called. */
        void holdColumnsOpen() {
            headingsOpen = true;
        }

        void keepColumns(int count) {
            headings = headings.subList(0, count);
            headingsOpen = false;
        }

        void row(byte[]... markup) throws IOException {
            row("", markup);
        }

        /** Adds a row of wrapped text. Not every spreadsheet program works out its height. */
        void tallRow(int lines, byte[] markup) throws IOException {
            row(" customHeight=\"1\" ht=\"" + (15 * lines + 2) + "\"", markup);
        }

        private void row(String attributes, byte[]... markup) throws IOException {
            OutputStream to = held == null ? out : held;
            to.write(("<row r=\"" + ++rows + "\"" + attributes + ">").getBytes(StandardCharsets.UTF_8));
            for (byte[] part : markup) {
                to.write(part);
                heldBytes += part.length;
            }
            to.write("</row>".getBytes(StandardCharsets.UTF_8));
            cells.startRow();
            if (!headingsOpen && heldBytes > BYTES_FOR_WIDTHS) {
                release();
            }
        }

        private void release() throws IOException {
            if (held == null) {
                return;
            }
            headings.forEach(cells::heading);
            cells.startRow();
            write("<worksheet" + MAIN + "><sheetPr><pageSetUpPr fitToPage=\""
                    + (headings.size() <= MOST_COLUMNS_ON_A_PAGE)
                    + "\"/></sheetPr><sheetViews><sheetView workbookViewId=\"0\"><pane ySplit=\"1\" topLeftCell=\"A2\""
                    + " activePane=\"bottomLeft\" state=\"frozen\"/></sheetView></sheetViews><cols>");
            for (int i = 0; i < headings.size(); i++) {
                write("<col min=\"" + (i + 1) + "\" max=\"" + (i + 1) + "\" width=\"" + Math.max(cells.width(i) + 3, 8)
                        + "\" style=\"" + columnStyles[i] + "\" customWidth=\"1\"/>");
            }
            write("</cols><sheetData><row r=\"1\">");
            out.write(cells.take());
            write("</row>");
            held.flush();
            spool.input(0).transferTo(out);
            held = null;
            close();
        }

        @Override
        public void close() throws IOException {
            spool.close();
        }

        void end(boolean filter, List<String> validations) throws IOException {
            release();
            write("</sheetData>");
            if (filter) {
                String last = CellReference.convertNumToColString(headings.size() - 1);
                write("<autoFilter ref=\"A1:" + last + rows + "\"/>");
                names.append("<definedName name=\"_xlnm._FilterDatabase\" localSheetId=\"" + (tabs.size() - 1)
                        + "\" hidden=\"1\">" + name + "!$A$1:$" + last + "$" + rows + "</definedName>");
            }
            write(StyleSheet.list("dataValidations", validations)
                    + "<pageSetup paperSize=\"9\" fitToHeight=\"0\" orientation=\"landscape\"/></worksheet>");
        }
    }

    private void begin(String part) throws IOException {
        out.flush();
        zip.putNextEntry(new ZipEntry(part));
        write("<?xml version=\"1.0\" encoding=\"UTF-8\" standalone=\"yes\"?>\n");
    }

    private void write(String xml) throws IOException {
        out.write(xml.getBytes(StandardCharsets.UTF_8));
    }

    private static String link(String id, String type, String target) {
        return "<Relationship Id=\"" + id + "\" Type=\"" + LINKS + "/" + type + "\" Target=\"" + target + "\"/>";
    }

    private static String type(String part, String type) {
        return "<Override PartName=\"/xl/" + part + ".xml\" ContentType=\"" + TYPES + "officedocument.spreadsheetml."
                + type + "+xml\"/>";
    }

    private void links(String part, String links) throws IOException {
        begin(part);
        write("<Relationships xmlns=\"" + SCHEMAS + "package/2006/relationships\">" + links + "</Relationships>");
    }

    private String eachSheet(IntFunction<String> markup) {
        return IntStream.rangeClosed(1, tabs.size()).mapToObj(markup).collect(Collectors.joining());
    }

    /** Completes the workbook, and leaves the stream open. */
    void finish() throws IOException {
        begin("xl/styles.xml");
        write("<styleSheet" + MAIN + ">" + styles.xml() + "</styleSheet>");
        begin("xl/workbook.xml");
        write("<workbook" + MAIN + " xmlns:r=\"" + LINKS + "\"><bookViews><workbookView/></bookViews><sheets>"
                + String.join("", tabs) + "</sheets>"
                + (names.isEmpty() ? "" : "<definedNames>" + names + "</definedNames>") + "</workbook>");
        links(
                "xl/_rels/workbook.xml.rels",
                link("s", "styles", "styles.xml")
                        + eachSheet(n -> link("r" + n, "worksheet", "worksheets/sheet" + n + ".xml")));
        links("_rels/.rels", link("w", "officeDocument", "xl/workbook.xml"));
        begin("[Content_Types].xml");
        write("<Types xmlns=\"" + SCHEMAS + "package/2006/content-types\"><Default Extension=\"rels\" ContentType=\""
                + TYPES
                + "package.relationships+xml\"/><Default Extension=\"xml\" ContentType=\"application/xml\"/>"
                + type("workbook", "sheet.main") + type("styles", "styles")
                + eachSheet(n -> type("worksheets/sheet" + n, "worksheet")) + "</Types>");
        out.close();
    }
}
