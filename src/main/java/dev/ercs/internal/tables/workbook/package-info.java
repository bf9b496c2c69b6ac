/** Reads a workbook into typed tables. No cell gets past here unless it means what its author sees. */
@NullMarked
package dev.ercs.internal.tables.workbook;

import org.jspecify.annotations.NullMarked;
