/** Edits a workbook as a spreadsheet program would, knowing nothing of rules. */
@NullMarked
package dev.ercs.internal.rulesets.merge.sheet;

import org.jspecify.annotations.NullMarked;
