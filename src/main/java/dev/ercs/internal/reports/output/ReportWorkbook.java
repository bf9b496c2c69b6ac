package dev.ercs.internal.reports.output;

import dev.ercs.internal.files.xlsx.XlsxBook;
import dev.ercs.internal.render.Chart;
import dev.ercs.internal.render.MatrixGrid;
import dev.ercs.internal.render.Section;
import dev.ercs.internal.reports.RiskSummary;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.poi.ss.usermodel.Sheet;
import org.apache.poi.ss.util.CellRangeAddress;
import org.apache.poi.ss.util.WorkbookUtil;
import org.jspecify.annotations.Nullable;

/** The report as a workbook, with a sheet for each view. */
public final class ReportWorkbook {
    private static final int LONGEST_UNWRAPPED = 60;

    private final RiskSummary summary;
    private final XlsxBook book;
    private final Sheet first;

    private ReportWorkbook(RiskSummary summary, XlsxBook book) {
        this.summary = summary;
        this.book = book;
        this.first = book.sheet(
                "Summary", List.of(summary.scheme().title(), summary.request().source()));
    }

    public static void write(RiskSummary summary, OutputStream out) throws IOException {
        try (XlsxBook book = new XlsxBook()) {
            ReportWorkbook workbook = new ReportWorkbook(summary, book);
            ReportSections sections = new ReportSections(summary);
            workbook.summary(sections.overview());
            workbook.matrix();
            workbook.sheet(sections.years());
            sections.rest().forEach(workbook::sheet);
            book.writeTo(out);
        }
    }

    private void summary(Map<String, Number> overview) {
        overview.forEach((name, figure) -> book.append(first, List.of(name, figure)));
        book.append(first, List.of());
        summary.sums().versions().forEach((id, count) -> {
            String text = "Occurrences under rule set " + id.name() + " " + id.version() + "\n(" + id.digest() + ")";
            book.append(first, List.of(new XlsxBook.Wrapped(text), count));
        });
        book.append(first, List.of());
        summary.notes().forEach(note -> book.append(first, List.of(new XlsxBook.Wrapped(note))));
    }

    private void matrix() {
        MatrixGrid grid = summary.scheme().matrix();
        if (grid == null) {
            return;
        }
        List<String> headings = new ArrayList<>(List.of(grid.rowTitle() + " \\ " + grid.columnTitle()));
        grid.columns().forEach(column -> headings.add(column.label()));
        Sheet sheet = book.sheet("Matrix", headings);
        for (MatrixGrid.Line line : grid.lines()) {
            List<Object> values = new ArrayList<>(List.of(line.heading().label()));
            line.boxes()
                    .forEach(box -> values.add(
                            new XlsxBook.Painted(summary.sums().cell(box.key()).count(), box.colour())));
            book.append(sheet, values);
            if (line.boxes().size() == 1 && line.boxes().get(0).span() > 1) {
                int row = sheet.getLastRowNum();
                sheet.addMergedRegion(
                        new CellRangeAddress(row, row, 1, line.boxes().get(0).span()));
            }
        }
    }

    private void sheet(Section section) {
        if (section.sheet().isEmpty()) {
            return;
        }
        // A scheme's workbook may give a question any name, even that of another sheet.
        String name = WorkbookUtil.createSafeSheetName(section.sheet());
        while (first.getWorkbook().getSheet(name) != null) {
            name = WorkbookUtil.createSafeSheetName("_" + name);
        }
        Sheet sheet = book.sheet(name, section.headings());
        section.rows()
                .forEach(row -> book.append(
                        sheet, row.stream().map(ReportWorkbook::cell).toList()));
        book.filter(sheet, section.headings().size());
        for (int i = 0; i < section.charts().size(); i++) {
            Chart chart = section.charts().get(i);
            if (chart.to() > chart.from()) {
                new SheetChart(sheet, section, i).draw();
            }
        }
    }

    private static @Nullable Object cell(@Nullable Object cell) {
        if (cell instanceof Section.Chip chip) {
            return new XlsxBook.Painted(chip.text(), chip.colour());
        }
        if (cell instanceof String text && (text.length() > LONGEST_UNWRAPPED || text.contains("\n"))) {
            return new XlsxBook.Wrapped(text);
        }
        return cell instanceof Section.Styled styled ? styled.value() : cell;
    }
}
