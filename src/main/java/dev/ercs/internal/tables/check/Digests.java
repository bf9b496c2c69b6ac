package dev.ercs.internal.tables.check;

import dev.ercs.internal.tables.bundle.Manifest;
import dev.ercs.internal.tables.bundle.Sha256;
import dev.ercs.internal.tables.workbook.Book;
import dev.ercs.internal.tables.workbook.Cell;
import dev.ercs.internal.tables.workbook.Row;
import dev.ercs.internal.tables.workbook.Table;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiConsumer;

/**
 * Works out the digests. Results carry them for years, so what goes in here may never change for a rule set that
 * exists: a new optional column or sheet adds nothing while it is empty.
 */
public final class Digests {
    private Digests() {}

    public static String logic(Map<String, String> drl, Map<String, Book> books) {
        Sha256 hash = new Sha256();
        new TreeMap<>(drl).forEach((name, text) -> hash.add("drl").add(name).add(text));
        eachTable(books, (name, table) -> {
            if (table.template() != null) {
                hash.add("template").add(name);
                addCells(hash, table.template().cells());
            }
        });
        return "sha256:" + hash.hex();
    }

    public static String content(Manifest manifest, String logic, Map<String, Book> books) {
        Sha256 hash = new Sha256().add(logic);
        manifest.fields().values().forEach(hash::add);
        eachTable(books, (name, table) -> {
            if (!table.rows().isEmpty()) {
                hash.add("table").add(name).add(table.source().text());
                for (Row row : table.rowsByKey()) {
                    addCells(hash.add("row"), row.cells());
                }
            }
        });
        return "sha256:" + hash.hex();
    }

    private static void eachTable(Map<String, Book> books, BiConsumer<String, Table> action) {
        Map<String, Table> tables = new TreeMap<>();
        books.forEach(
                (scheme, book) -> book.tables().forEach((sheet, table) -> tables.put(scheme + "/" + sheet, table)));
        tables.forEach(action);
    }

    private static void addCells(Sha256 hash, Map<String, Cell> cells) {
        new TreeMap<>(cells).forEach((name, cell) -> {
            if (!cell.text().isEmpty()) {
                hash.add(name).add(cell.text());
            }
        });
    }
}
