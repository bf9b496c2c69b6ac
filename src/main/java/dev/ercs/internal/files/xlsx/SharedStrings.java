package dev.ercs.internal.files.xlsx;

import dev.ercs.internal.files.FileLimits;
import dev.ercs.internal.files.Spool;
import java.io.Closeable;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;

/**
 * A workbook's table of texts. It can be larger than the heap, so it is spooled. The texts in use are cached: without
 * that, scoring a workbook of 240,000 rows takes a fifth longer.
 */
final class SharedStrings implements Closeable {
    private static final int CACHED = 1 << 14;
    private static final int LONGEST_CACHED = 400;

    private final Spool texts = Spool.empty(FileLimits.BYTES_IN_MEMORY);
    private final Spool offsets = Spool.empty(FileLimits.BYTES_IN_MEMORY);
    private final @Nullable String[] cache = new String[CACHED];
    private final int[] cachedIndex = new int[CACHED];
    private int count;

    void load(XmlPart part) throws IOException {
        OutputStream textOut = texts.output();
        DataOutputStream offsetOut = new DataOutputStream(offsets.output());
        long offset = 0;
        for (String element = part.nextWithin(0); element != null; element = part.nextWithin(0)) {
            if (element.equals("si")) {
                byte[] text = RichText.read(part).getBytes(StandardCharsets.UTF_8);
                offsetOut.writeLong(offset);
                textOut.write(text);
                offset += text.length;
                count++;
            }
        }
        offsetOut.writeLong(offset);
        offsetOut.flush();
        textOut.flush();
    }

    /** Returns the text with an index, or null if there is none. */
    @Nullable
    String get(int index) throws IOException {
        if (index < 0 || index >= count) {
            return null;
        }
        int slot = index % CACHED;
        if (cache[slot] != null && cachedIndex[slot] == index) {
            return cache[slot];
        }
        ByteBuffer range =
                ByteBuffer.wrap(offsets.input((long) index * Long.BYTES).readNBytes(2 * Long.BYTES));
        long from = range.getLong();
        String text = new String(texts.input(from).readNBytes((int) (range.getLong() - from)), StandardCharsets.UTF_8);
        if (text.length() <= LONGEST_CACHED) {
            cache[slot] = text;
            cachedIndex[slot] = index;
        }
        return text;
    }

    @Override
    public void close() throws IOException {
        try (offsets) {
            texts.close();
        }
    }
}
