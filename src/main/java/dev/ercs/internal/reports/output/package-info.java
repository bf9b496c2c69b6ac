/** Writes a report as a page, a workbook or JSON. */
@NullMarked
package dev.ercs.internal.reports.output;

import org.jspecify.annotations.NullMarked;
