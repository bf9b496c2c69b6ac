package dev.ercs.internal.files.table;

/**
 * A spreadsheet's number with its format, so that it can pass through as it was.
 *
 * @param stored as the file has it; a date counts its days from 1900
 * @param formatId stands for a built-in format if the code is empty
 * @param shown what a reader sees, where the format gives the number a meaning; or else its plain text
 */
public record FormattedNumber(String stored, int formatId, String formatCode, String shown) {}
