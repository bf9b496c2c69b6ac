/** Sums up the risk in a file of occurrences. Start at {@link dev.ercs.report.RiskReport}. */
@NullMarked
package dev.ercs.report;

import org.jspecify.annotations.NullMarked;
