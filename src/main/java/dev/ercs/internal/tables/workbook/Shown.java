package dev.ercs.internal.tables.workbook;

import dev.ercs.Decimals;
import dev.ercs.internal.terms.Spelling;
import java.math.BigDecimal;
import java.math.MathContext;
import org.apache.poi.ss.usermodel.CellType;
import org.apache.poi.ss.usermodel.CellValue;
import org.apache.poi.ss.usermodel.DateUtil;
import org.apache.poi.xssf.usermodel.XSSFCell;
import org.jspecify.annotations.Nullable;

/**
 * What a cell shows, before its column's type is applied.
 *
 * @param number set if the spreadsheet holds a number there, in which case the text is its plain form
 */
public record Shown(String address, String text, @Nullable BigDecimal number) {
    /** Spreadsheets show 15 digits; what lies beyond is the noise of binary fractions. */
    public static final MathContext DIGITS = new MathContext(15);

    /** Returns the value that the file holds for a cell. */
    public static Shown stored(XSSFCell cell, CellType type) throws CellFault {
        return of(
                cell,
                switch (type) {
                    case NUMERIC -> cell.getRawValue() == null ? new CellValue("") : new CellValue(storedNumber(cell));
                    case BOOLEAN -> CellValue.valueOf(cell.getBooleanCellValue());
                    case ERROR -> throw CellFault.errorValue(cell.getErrorCellString());
                    case STRING -> new CellValue(cell.getStringCellValue());
                    default -> new CellValue("");
                });
    }

    public static Shown of(XSSFCell cell, CellValue value) throws CellFault {
        String address = cell.getAddress().formatAsString();
        return switch (value.getCellType()) {
            case NUMERIC -> numeric(cell, address, value.getNumberValue());
            case BOOLEAN -> new Shown(address, value.getBooleanValue() ? Headings.YES : Headings.NO, null);
            case ERROR ->
                throw CellFault.errorValue(value.formatAsString().replace("~CIRCULAR~REF~", "of a circular reference"));
            default -> new Shown(address, clean(value.getStringValue()), null);
        };
    }

    static Shown of(String address, BigDecimal number) {
        BigDecimal plain = Decimals.plain(number);
        return new Shown(address, plain.toString(), plain);
    }

    static String clean(String text) {
        return Spelling.trim(text.replace("\r\n", "\n").replace('\r', '\n'));
    }

    boolean isBlank() {
        return text.isEmpty();
    }

    Cell asCell() {
        return new Cell(address, text);
    }

    // Some programs store a date as ISO text in a cell that claims to be a number.
    private static double storedNumber(XSSFCell cell) throws CellFault {
        try {
            return cell.getNumericCellValue();
        } catch (IllegalStateException | NumberFormatException e) {
            throw date(cell.getRawValue());
        }
    }

    private static Shown numeric(XSSFCell cell, String address, double value) throws CellFault {
        if (!Double.isFinite(value)) {
            throw CellFault.errorValue("#NUM!");
        }
        var style = cell.getCellStyle();
        if (style != null
                && DateUtil.isValidExcelDate(value)
                && DateUtil.isADateFormat(style.getDataFormat(), style.getDataFormatString())) {
            throw date(DateUtil.getLocalDateTime(value).toLocalDate().toString());
        }
        return of(address, new BigDecimal(value, DIGITS));
    }

    private static CellFault date(String date) {
        return new CellFault(
                "TURNED_INTO_DATE",
                date,
                "this cell holds the date " + date + ". Spreadsheets turn entries such as 1-2 or 1.5"
                        + " into dates. Set the cell's format to General (Text for a term) and type the value again; a range goes in \"From\" and \"To\".");
    }
}
