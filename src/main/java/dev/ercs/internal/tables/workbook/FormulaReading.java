package dev.ercs.internal.tables.workbook;

import org.apache.poi.ss.usermodel.Cell;
import org.apache.poi.xssf.usermodel.XSSFCell;

/** What the formulas of one workbook are taken to mean. */
public interface FormulaReading {
    boolean isFormula(Cell cell);

    /** Returns what a formula's cell shows. */
    Shown read(XSSFCell cell) throws CellFault;
}
