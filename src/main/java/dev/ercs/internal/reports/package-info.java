/** Joins the rows of a file into occurrences, and sums up their risk. */
@NullMarked
package dev.ercs.internal.reports;

import org.jspecify.annotations.NullMarked;
