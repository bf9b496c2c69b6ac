package dev.ercs.internal.render.xlsx;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.commons.io.output.CloseShieldOutputStream;
import org.apache.poi.ss.util.CellRangeAddress;
import org.apache.poi.ss.util.WorkbookUtil;

/**
 * A workbook that goes out row by row, so that a long one takes little memory. The XML is written directly: with POI's
 * SXSSF, scoring 24,000 rows into a workbook takes twice as long.
 */
public final class XlsxBook {
    private static final String SCHEMAS = "http://schemas.openxmlformats.org/";
    private static final String LINKS = SCHEMAS + "officeDocument/2006/relationships";
    private static final String TYPES = "application/vnd.openxmlformats-";
    private static final String SPREADSHEET = TYPES + "officedocument.spreadsheetml.";

    static final String NAMESPACES = " xmlns=\"" + SCHEMAS + "spreadsheetml/2006/main\" xmlns:r=\"" + LINKS + "\"";

    private final StyleSheet styles = new StyleSheet();
    private final ZipOutputStream zip;
    private final OutputStream out;
    private final List<String> sheetNames = new ArrayList<>();
    private final StringBuilder tabs = new StringBuilder();
    private final StringBuilder sheetLinks = new StringBuilder();
    private final StringBuilder filters = new StringBuilder();
    private final StringBuilder partTypes = new StringBuilder();

    public XlsxBook(OutputStream target) {
        zip = new ZipOutputStream(new BufferedOutputStream(CloseShieldOutputStream.wrap(target), 1 << 16));
        zip.setLevel(Deflater.BEST_SPEED);
        out = new BufferedOutputStream(zip, 1 << 16);
    }

    public StyleSheet styles() {
        return styles;
    }

    /** Starts a sheet. The one before must have been ended. */
    public SheetWriter sheet(String name, List<String> headings, boolean hidden) throws IOException {
        sheetNames.add(name);
        int number = sheetNames.size();
        tabs.append("<sheet name=\"" + XlsxMarkup.escape(name) + "\" sheetId=\"" + number
                + (hidden ? "\" state=\"hidden" : "") + "\" r:id=\"r" + number + "\"/>");
        sheetLinks.append(link("r" + number, "worksheet", "worksheets/sheet" + number + ".xml"));
        beginXml("xl/worksheets/sheet" + number + ".xml", SPREADSHEET + "worksheet+xml");
        return new SheetWriter(this, headings);
    }

    /** Returns a name like the one wanted, that a sheet may have and that none has yet. */
    String freeName(String wanted) {
        String name = WorkbookUtil.createSafeSheetName(wanted);
        return sheetNames.stream().anyMatch(name::equalsIgnoreCase) ? freeName("_" + name) : name;
    }

    /** Excel needs a hidden name for the range of the current sheet's filter. */
    void nameFilter(CellRangeAddress range) {
        int sheet = sheetNames.size() - 1;
        filters.append("<definedName name=\"_xlnm._FilterDatabase\" localSheetId=\"" + sheet + "\" hidden=\"1\">"
                + XlsxMarkup.escape(range.formatAsString(sheetNames.get(sheet), true)) + "</definedName>");
    }

    void linkDrawing(String id, String part) throws IOException {
        links("xl/worksheets/_rels/sheet" + sheetNames.size() + ".xml.rels", link(id, "drawing", part));
    }

    /** Starts a file in the workbook's archive. The type is empty for one that is known by its extension. */
    void begin(String part, String type) throws IOException {
        out.flush();
        zip.putNextEntry(new ZipEntry(part));
        if (!type.isEmpty()) {
            partTypes.append("<Override PartName=\"/" + part + "\" ContentType=\"" + type + "\"/>");
        }
    }

    private void beginXml(String part, String type) throws IOException {
        begin(part, type);
        write("<?xml version=\"1.0\" encoding=\"UTF-8\" standalone=\"yes\"?>\n");
    }

    void write(String xml) throws IOException {
        out.write(xml.getBytes(StandardCharsets.UTF_8));
    }

    void copy(InputStream xml) throws IOException {
        xml.transferTo(out);
    }

    private static String link(String id, String type, String target) {
        return "<Relationship Id=\"" + id + "\" Type=\"" + LINKS + "/" + type + "\" Target=\"" + target + "\"/>";
    }

    private void links(String part, String links) throws IOException {
        beginXml(part, "");
        write("<Relationships xmlns=\"" + SCHEMAS + "package/2006/relationships\">" + links + "</Relationships>");
    }

    /** Completes the workbook, and leaves the stream open. */
    public void finish() throws IOException {
        beginXml("xl/styles.xml", SPREADSHEET + "styles+xml");
        write("<styleSheet" + NAMESPACES + ">" + styles.xml() + "</styleSheet>");
        beginXml("xl/workbook.xml", SPREADSHEET + "sheet.main+xml");
        write("<workbook" + NAMESPACES + "><bookViews><workbookView/></bookViews><sheets>" + tabs + "</sheets>"
                + (filters.isEmpty() ? "" : "<definedNames>" + filters + "</definedNames>") + "</workbook>");
        links("xl/_rels/workbook.xml.rels", link("s", "styles", "styles.xml") + sheetLinks);
        links("_rels/.rels", link("w", "officeDocument", "xl/workbook.xml"));
        beginXml("[Content_Types].xml", "");
        write("<Types xmlns=\"" + SCHEMAS + "package/2006/content-types\"><Default Extension=\"rels\" ContentType=\""
                + TYPES + "package.relationships+xml\"/><Default Extension=\"xml\" ContentType=\"application/xml\"/>"
                + partTypes + "</Types>");
        out.close();
    }
}
