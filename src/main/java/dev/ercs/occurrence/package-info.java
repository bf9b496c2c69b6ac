/**
 * Reads occurrence files as people save them, and writes their results. Start at {@link dev.ercs.occurrence.Batch} to
 * score a file, or at {@link dev.ercs.occurrence.OccurrenceReader} only to read one.
 */
@NullMarked
package dev.ercs.occurrence;

import org.jspecify.annotations.NullMarked;
