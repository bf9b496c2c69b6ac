package dev.ercs.occurrence;

import dev.ercs.Occurrence;
import java.util.List;

/**
 * One occurrence of a file.
 *
 * @param number its row as a spreadsheet counts them, its line in JSON Lines, or its position in a JSON array
 * @param occurrence carries what could not be read as {@link Occurrence#readingProblems()}
 * @param cells the text under each of {@link OccurrenceReader#columns()}; empty where blank
 */
public record OccurrenceRow(long number, Occurrence<?> occurrence, List<String> cells) {}
