package dev.ercs.internal.tables.formula;

import org.apache.poi.ss.util.CellAddress;
import org.apache.poi.ss.util.CellRangeAddress;
import org.apache.poi.xssf.usermodel.XSSFCell;
import org.jspecify.annotations.Nullable;
import org.openxmlformats.schemas.spreadsheetml.x2006.main.STCellFormulaType;
import org.openxmlformats.schemas.spreadsheetml.x2006.main.STCellType;

/**
 * A formula that was lifted out of its cell.
 *
 * @param text without the equals sign
 * @param array the cells that an array formula fills; null for any other
 */
public record Formula(XSSFCell cell, String text, @Nullable CellRangeAddress array) {

    /** Tells whether the cell holds a result. */
    public boolean hasValue() {
        var xml = cell.getCTCell();
        return xml.isSetIs() || (xml.isSetV() && (!xml.getV().isEmpty() || xml.getT() == STCellType.STR));
    }

    /** Writes it into its cell again, beside the value that the cell now holds. */
    public void putBack() {
        var xml = cell.getCTCell();
        if (array != null && !cell.getAddress().equals(new CellAddress(array.getFirstRow(), array.getFirstColumn()))) {
            return;
        }
        if (xml.getT() == STCellType.S || xml.getT() == STCellType.INLINE_STR) {
            String value = cell.getStringCellValue();
            cell.setBlank();
            xml.setT(STCellType.STR);
            xml.setV(value);
        }
        var formula = xml.addNewF();
        formula.setStringValue(text);
        if (array != null) {
            formula.setT(STCellFormulaType.ARRAY);
            formula.setRef(array.formatAsString());
        }
    }
}
