package dev.ercs.internal.files.csv;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Gives one string for a short text that a column repeats, as terms do. Each step after that finds its hash worked out
 * and its characters at hand. Not thread-safe.
 */
final class RecentCells {

    private static final int SLOTS = 1 << 12;
    private static final int SLOTS_OF_A_COLUMN = 64;
    private static final int LONGEST = 32;

    private final @Nullable String[] texts = new String[SLOTS];
    private final char[] @Nullable [] characters = new char[SLOTS][];

    /** Returns the text of a cell that is not empty. */
    String text(int column, char[] buffer, int from, int length) {
        if (length > LONGEST) {
            return new String(buffer, from, length);
        }
        int to = from + length;
        int hash = length * 5 + buffer[from] * 3 + buffer[from + length / 2] * 7 + buffer[to - 1];
        int slot = (column * SLOTS_OF_A_COLUMN + hash % SLOTS_OF_A_COLUMN) % SLOTS;
        String text = texts[slot];
        char[] known = characters[slot];
        if (text == null || known == null || !Arrays.equals(known, 0, known.length, buffer, from, to)) {
            text = new String(buffer, from, length);
            texts[slot] = text;
            characters[slot] = Arrays.copyOfRange(buffer, from, to);
        }
        return text;
    }
}
