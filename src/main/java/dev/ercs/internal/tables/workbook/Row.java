package dev.ercs.internal.tables.workbook;

import dev.ercs.Decimals;
import java.io.Serializable;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * A row of a table.
 *
 * @param number as the spreadsheet shows it
 * @param key the cells that identify it, joined
 * @param cells by heading; blank for an optional cell that is empty
 */
public record Row(int number, String key, Map<String, Cell> cells) implements Serializable {
    public Cell cell(String heading) {
        return Objects.requireNonNull(cells.get(heading), heading);
    }

    /** Returns a cell's text, which is empty if the sheet has no such column. */
    public String text(String heading) {
        Cell cell = cells.get(heading);
        return cell == null ? "" : cell.text();
    }

    public int whole(String heading) {
        return Integer.parseInt(text(heading));
    }

    public BigDecimal decimal(String heading) {
        return Decimals.plain(new BigDecimal(text(heading)));
    }

    public boolean yes(String heading) {
        return text(heading).equals(Headings.YES);
    }

    public List<String> codes(String heading) {
        return List.of(text(heading).split(", "));
    }
}
