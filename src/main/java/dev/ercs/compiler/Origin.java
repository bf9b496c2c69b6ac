package dev.ercs.compiler;

import dev.ercs.bundle.Place;
import dev.ercs.workbook.Row;
import dev.ercs.workbook.Table;
import org.jspecify.annotations.Nullable;

/**
 * Where a rule is written.
 *
 * @param table with {@code row}, set for a rule of a decision table
 */
public record Origin(
        Place place, @Nullable Table table, @Nullable Row row) {}
