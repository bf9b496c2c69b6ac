package dev.ercs.testing;

import dev.ercs.internal.rulesets.load.SourceReader;
import dev.ercs.internal.tables.bundle.RuleFiles;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Predicate;
import org.apache.poi.ss.usermodel.DataFormatter;
import org.apache.poi.ss.usermodel.Row;

/**
 * The shipped rule set, cut down for tests that check or compare many versions: its sweep is a thirtieth as long. It
 * has three key risk areas, the barriers 3 to 7, the whole matrix and ERC. What stays keeps its cell, and
 * {@link Shipped#x4()} still scores X4.
 */
public final class SmallRules {
    private static final List<String> AREAS = List.of("AIRCRAFT_UPSET", "COLLISION_ON_RUNWAY", "NO_ACCIDENT");
    private static final List<String> BARRIERS = List.of("3", "4", "5", "6", "7");
    private static final RuleFiles FILES = cutDown();
    private static Path folder;

    private SmallRules() {}

    public static RuleFiles files() {
        return FILES;
    }

    public static Amendment amendment() {
        return new Amendment(FILES);
    }

    public static String digest() {
        return SourceReader.read(FILES).digest();
    }

    /** Returns a folder for {@code --rules}. It is shared, so change nothing in it. */
    public static synchronized Path folder() {
        if (folder == null) {
            try {
                folder = amendment().writeTo(Files.createTempDirectory(Path.of("target"), "small-rules"));
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
        return folder;
    }

    private static RuleFiles cutDown() {
        Amendment rules = new Amendment(Shipped.files().without(Amendment.SIRA));
        for (String sheet : List.of("Guide", "Grid", "ECCAIRS ids")) {
            rules.edit(book -> book.removeSheetAt(book.getSheetIndex(sheet)));
        }
        keepRows(rules, "Key risk areas", 5, row -> AREAS.contains(text(row, 0)));
        keepRows(rules, "Severity", 12, row -> AREAS.contains(text(row, 0)));
        keepRows(rules, "Barriers", 12, row -> BARRIERS.contains(text(row, 0)));
        keepRows(rules, "Examples", 5, row -> AREAS.contains(text(row, 3)));
        keepRows(
                rules,
                "Terms",
                5,
                row -> text(row, 0).equals("HEADING") && text(row, 2).equals("en"));
        return rules.files();
    }

    private static void keepRows(Amendment rules, String sheet, int firstRow, Predicate<Row> wanted) {
        for (int number = rules.sheet(sheet).getLastRowNum() + 1; number >= firstRow; number--) {
            if (!wanted.test(rules.sheet(sheet).getRow(number - 1))) {
                rules.clear(sheet, number);
            }
        }
    }

    private static String text(Row row, int column) {
        return new DataFormatter().formatCellValue(row.getCell(column));
    }
}
