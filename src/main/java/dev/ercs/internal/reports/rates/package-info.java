/** Reads a table of traffic, and sets higher-risk occurrences against it. */
@NullMarked
package dev.ercs.internal.reports.rates;

import org.jspecify.annotations.NullMarked;
