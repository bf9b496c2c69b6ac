package dev.ercs.internal.files.table;

import dev.ercs.Level;

/**
 * Why a cell's text may not be what its author means.
 *
 * @param sentence follows the name of the field
 */
public record CellDoubt(Level level, String code, String sentence) {}
