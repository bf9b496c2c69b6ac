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

/** A workbook's table of texts. It can be larger than the heap, so it is spooled. */
final class SharedStrings implements Closeable {
    private final Spool texts = Spool.empty(FileLimits.BYTES_IN_MEMORY);
    private final Spool offsets = Spool.empty(FileLimits.BYTES_IN_MEMORY);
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
        ByteBuffer range =
                ByteBuffer.wrap(offsets.input((long) index * Long.BYTES).readNBytes(2 * Long.BYTES));
        long from = range.getLong();
        return new String(texts.input(from).readNBytes((int) (range.getLong() - from)), StandardCharsets.UTF_8);
    }

    @Override
    public void close() throws IOException {
        try (offsets) {
            texts.close();
        }
    }
}
