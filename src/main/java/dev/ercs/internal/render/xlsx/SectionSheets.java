package dev.ercs.internal.render.xlsx;

import dev.ercs.internal.render.Section;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.apache.poi.xssf.usermodel.XSSFDrawing;
import org.apache.poi.xssf.usermodel.XSSFRelation;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.jspecify.annotations.Nullable;

/** Writes sections as sheets. POI draws their charts in an empty workbook of its own, from which they are copied. */
public final class SectionSheets {
    private SectionSheets() {}

    /** Adds a sheet for each section that has a name for one. */
    public static void write(XlsxBook book, List<Section> sections) throws IOException {
        try (XSSFWorkbook charts = new XSSFWorkbook()) {
            for (Section section : sections) {
                if (!section.sheet().isEmpty()) {
                    write(book, section, charts);
                }
            }
            copyCharts(charts, book);
        }
    }

    private static void write(XlsxBook book, Section section, XSSFWorkbook charts) throws IOException {
        // A scheme's workbook may give a question any name, even that of another sheet.
        String name = book.freeName(section.sheet());
        SheetWriter sheet = book.sheet(name, section.headings(), false);
        for (List<@Nullable Object> row : section.rows()) {
            row.forEach(cell -> write(sheet, cell));
            sheet.endRow();
        }
        if (!section.charts().isEmpty()) {
            XSSFDrawing drawing = charts.createSheet().createDrawingPatriarch();
            for (int i = 0; i < section.charts().size(); i++) {
                new SheetChart(drawing, name, section, i).draw();
            }
            sheet.drawing(drawing.getPackagePart().getPartName().getName());
        }
        sheet.end(true);
    }

    private static void write(SheetWriter sheet, @Nullable Object cell) {
        if (cell instanceof Section.Chip chip) {
            sheet.value(chip.text(), chip.colour());
        } else if (cell instanceof String text && (text.length() > SheetWriter.WIDEST || text.contains("\n"))) {
            sheet.wrapped(text);
        } else {
            sheet.value(cell instanceof Section.Styled styled ? styled.value() : cell, null);
        }
    }

    private static void copyCharts(XSSFWorkbook charts, XlsxBook book) throws IOException {
        ByteArrayOutputStream saved = new ByteArrayOutputStream();
        charts.write(saved);
        try (ZipInputStream parts = new ZipInputStream(new ByteArrayInputStream(saved.toByteArray()))) {
            for (ZipEntry part = parts.getNextEntry(); part != null; part = parts.getNextEntry()) {
                String name = part.getName();
                boolean isChart = name.startsWith("xl/charts/");
                if (isChart || name.startsWith("xl/drawings/")) {
                    XSSFRelation kind = isChart ? XSSFRelation.CHART : XSSFRelation.DRAWINGS;
                    book.begin(name, name.endsWith(".rels") ? "" : kind.getContentType());
                    book.copy(parts);
                }
            }
        }
    }
}
