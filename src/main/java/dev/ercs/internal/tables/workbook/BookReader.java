package dev.ercs.internal.tables.workbook;

import dev.ercs.RuleSetException;
import dev.ercs.internal.tables.bundle.Faults;
import dev.ercs.internal.tables.bundle.Place;
import dev.ercs.internal.terms.Spelling;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.jspecify.annotations.Nullable;

/** Reads one workbook. Which scheme it is for follows from its sheets, so the file may have any name. */
public final class BookReader implements BookShape.Survey {
    private final String file;
    private final List<Grid> grids;
    private final Reading reading;
    private final Faults faults;

    private BookReader(String file, XSSFWorkbook workbook, Reading reading, Faults faults) {
        this.file = file;
        this.faults = faults;
        this.reading = reading;
        this.grids = Grid.of(workbook, file, reading, faults);
    }

    /**
     * Returns what could be read of a workbook, or null if it is not a scheme's. Every fault is reported.
     *
     * @param shapes tells the scheme from the sheets, or reports why it cannot
     */
    public static @Nullable Book read(
            byte[] content,
            String file,
            Reading reading,
            Function<BookShape.Survey, @Nullable BookShape> shapes,
            Faults faults) {
        try (XSSFWorkbook workbook = WorkbookFile.open(content, file)) {
            BookReader reader = new BookReader(file, workbook, reading, faults);
            BookShape shape = shapes.apply(reader);
            return shape == null ? null : reader.readAll(shape);
        } catch (RuleSetException e) {
            faults.addAll(e.problems());
        } catch (IOException | RuntimeException e) {
            faults.add(Place.of(file)
                    .error("NOT_XLSX", null, "a part of it is damaged. Open it, and save as .xlsx again."));
        }
        return null;
    }

    @Override
    public String file() {
        return file;
    }

    @Override
    public Reading reading() {
        return reading;
    }

    @Override
    public Faults faults() {
        return faults;
    }

    @Override
    public boolean hasSheet(Layout layout) {
        return find(layout) != null;
    }

    @Override
    public boolean hasTable(Layout layout) {
        Grid grid = find(layout);
        return grid != null && new TableReader(grid, layout, faults).hasHeadings();
    }

    @Override
    public @Nullable Table read(Layout layout) {
        Grid grid = find(layout);
        if (grid == null) {
            missing(layout);
            return null;
        }
        TableReader reader = new TableReader(grid, layout, faults);
        Table table = reader.read();
        return reader.isWhole() ? table : null;
    }

    private void missing(Layout layout) {
        faults.add(
                Place.of(file, layout.sheet())
                        .error(
                                "MISSING_SHEET",
                                null,
                                "the workbook has no sheet of this name. Give the sheet its name back, or copy it from a workbook that works."));
    }

    private Book readAll(BookShape shape) {
        Map<String, Table> tables = new LinkedHashMap<>();
        Set<String> faulty = new HashSet<>();
        List<Grid> unused = new ArrayList<>(grids);
        List<Layout> absent = new ArrayList<>();
        List<Layout> layouts = shape.layouts().stream()
                .filter(layout -> reading.isCurrent() || !shape.isLater(layout))
                .toList();
        for (Layout layout : layouts) {
            Grid grid = find(layout);
            if (grid == null && layout.optional() && !reading.isEarly()) {
                // Or renaming the sheet of examples would switch them off.
                grid = unused.stream()
                        .filter(other -> layouts.stream().noneMatch(named -> other.equals(find(named))))
                        .filter(other -> new TableReader(other, layout, faults).hasHeadings())
                        .findFirst()
                        .orElse(null);
            }
            if (grid == null) {
                if (!layout.optional()) {
                    missing(layout);
                } else {
                    absent.add(layout);
                }
                continue;
            }
            unused.remove(grid);
            TableReader reader = new TableReader(grid, layout, faults);
            Table table = reader.read();
            if (table != null) {
                tables.put(layout.sheet(), table);
            }
            if (!reader.isWhole()) {
                faulty.add(layout.sheet());
            }
        }
        if (reading.isCurrent()) {
            absent.forEach(layout -> warnIfRenamed(layout, unused));
        }
        unused.forEach(grid -> refuseIfTable(grid, layouts));
        return new CodeResolver(shape, tables, faulty, faults).resolve(file);
    }

    private void warnIfRenamed(Layout layout, List<Grid> unused) {
        unused.stream()
                .filter(grid -> new TableReader(grid, layout, faults).resemblesTable())
                .forEach(grid -> faults.add(grid.place()
                        .warning(
                                "UNUSED_SHEET",
                                grid.name(),
                                "this sheet is not read, and none is named \"" + layout.sheet()
                                        + "\". If this is that sheet, give it its name and its headings back.")));
    }

    private @Nullable Grid find(Layout layout) {
        return grids.stream()
                .filter(grid -> Spelling.key(grid.name()).equals(Spelling.key(layout.sheet())))
                .findFirst()
                .orElse(null);
    }

    private void refuseIfTable(Grid grid, List<Layout> layouts) {
        for (Layout layout : layouts) {
            if (Spelling.key(grid.name()).contains(Spelling.key(layout.sheet()))
                    && new TableReader(grid, layout, faults).hasHeadings()) {
                faults.add(grid.place(0, 0)
                        .error(
                                "DUPLICATE_TABLE",
                                grid.name(),
                                "this sheet is a copy of the table \"" + layout.sheet()
                                        + "\", so it is not clear which values are meant. Keep one, under the name \""
                                        + layout.sheet() + "\"."));
                return;
            }
        }
        TemplateReader.ruleTableRows(grid).stream()
                .findFirst()
                .ifPresent(
                        row -> faults.add(
                                grid.place(row, 0)
                                        .error(
                                                "DUPLICATE_TABLE",
                                                grid.name(),
                                                "this sheet holds a decision table that the scheme does not use. Delete it, or give it the name of the table that it replaces.")));
    }
}
