/** A workbook's formulas: their text, what they depend on, and calculating the plain ones. */
@NullMarked
package dev.ercs.internal.tables.formula;

import org.jspecify.annotations.NullMarked;
