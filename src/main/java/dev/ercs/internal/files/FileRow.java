package dev.ercs.internal.files;

import dev.ercs.SchemeOccurrence;
import java.util.List;

/**
 * One occurrence of a file, under any scheme.
 *
 * @param number its row as a spreadsheet counts them, its line in JSON Lines, or its position in a JSON array
 * @param cells the text under each of {@link OccurrenceFile#columns()}
 */
public record FileRow(long number, SchemeOccurrence occurrence, List<String> cells) {}
