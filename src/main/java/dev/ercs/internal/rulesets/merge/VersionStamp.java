package dev.ercs.internal.rulesets.merge;

import dev.ercs.RuleSetId;
import dev.ercs.internal.tables.workbook.WorkbookFile;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.function.Predicate;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.jspecify.annotations.Nullable;

/**
 * Lets a downloaded workbook remember its version. The stamp is a property of the document, which Excel and LibreOffice
 * keep and the digest does not cover.
 */
public final class VersionStamp {
    private static final String PROPERTY = "ERCS rule set";

    private VersionStamp() {}

    public static byte[] put(byte[] workbook, String name, RuleSetId id) {
        return edit(workbook, name, open -> {
            removeFrom(open);
            open.getProperties()
                    .getCustomProperties()
                    .addProperty(PROPERTY, String.join(" ", id.name(), id.version(), id.digest()));
            return true;
        });
    }

    /** Returns the version that a workbook claims to come from, or null. */
    public static @Nullable RuleSetId read(byte[] workbook, String name) {
        try (XSSFWorkbook open = WorkbookFile.open(workbook, name)) {
            var stamp = open.getProperties().getCustomProperties().getProperty(PROPERTY);
            String[] parts = (stamp != null && stamp.isSetLpwstr() ? stamp.getLpwstr() : "").split(" ", -1);
            return parts.length == 3 ? new RuleSetId(parts[0], parts[1], parts[2]) : null;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Returns a workbook without its stamp: the very same bytes if it had none. */
    public static byte[] remove(byte[] workbook, String name) {
        return edit(workbook, name, VersionStamp::removeFrom);
    }

    private static boolean removeFrom(XSSFWorkbook workbook) {
        return workbook.getProperties()
                .getCustomProperties()
                .getUnderlyingProperties()
                .getPropertyList()
                .removeIf(property -> PROPERTY.equals(property.getName()));
    }

    private static byte[] edit(byte[] workbook, String name, Predicate<XSSFWorkbook> changes) {
        try (XSSFWorkbook open = WorkbookFile.open(workbook, name)) {
            return changes.test(open) ? WorkbookFile.bytes(open) : workbook;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
