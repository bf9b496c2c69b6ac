package dev.ercs.internal.engine.compiler;

import dev.ercs.internal.tables.bundle.Place;
import dev.ercs.internal.tables.workbook.Row;
import dev.ercs.internal.tables.workbook.Table;
import org.jspecify.annotations.Nullable;

/**
 * Where a rule is written.
 *
 * @param table with {@code row}, set for a rule of a decision table
 */
public record Origin(
        Place place, @Nullable Table table, @Nullable Row row) {}
