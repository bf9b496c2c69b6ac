package dev.ercs.internal.tables.workbook;

import java.io.Serializable;

/** A cell's address, and its content in one standard spelling: a code, a plain decimal, or text. */
public record Cell(String address, String text) implements Serializable {
    /** Returns the address of the cell in the same column of another row. */
    public String addressInRow(int row) {
        return address.replaceAll("\\d+", "") + row;
    }
}
