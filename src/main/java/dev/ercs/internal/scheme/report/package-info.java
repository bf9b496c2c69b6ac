/** What a scheme adds to a report, and the sums that it is given to do so. */
@NullMarked
package dev.ercs.internal.scheme.report;

import org.jspecify.annotations.NullMarked;
