package dev.ercs.internal.files.text;

import dev.ercs.internal.files.ReadSettings;
import dev.ercs.internal.files.ReadingOption;
import dev.ercs.internal.files.Spool;
import dev.ercs.occurrence.InputException;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.commons.io.ByteOrderMark;
import org.apache.commons.io.IOUtils;
import org.jspecify.annotations.Nullable;

/**
 * A text file whose encoding is settled for the whole of it.
 *
 * @param start the length of the byte-order mark
 * @param ascii whether it has nothing but ASCII
 */
public record Text(Spool bytes, Charset charset, int start, boolean ascii) {
    private static final int BUFFER = 1 << 16;

    /** What decoding found: characters beyond ASCII, bytes that are not characters, and the first of those. */
    private record Trial(boolean ascii, long accented, long faults, long firstFault) {}

    public static Text of(Spool bytes, Predicate<String> knownWords, ReadSettings settings) throws IOException {
        byte[] head = bytes.input(0).readNBytes(512);
        ByteOrderMark mark = Stream.of(
                        ByteOrderMark.UTF_32LE,
                        ByteOrderMark.UTF_32BE,
                        ByteOrderMark.UTF_8,
                        ByteOrderMark.UTF_16LE,
                        ByteOrderMark.UTF_16BE)
                .filter(known -> startsWith(head, known.getBytes()))
                .findFirst()
                .orElse(null);
        int start = mark == null ? 0 : mark.length();
        Charset known = mark != null ? Charset.forName(mark.getCharsetName()) : settings.encoding();
        if (known == null || known.equals(StandardCharsets.UTF_16)) {
            known = wide(head);
        }
        Charset charset = known == null ? StandardCharsets.UTF_8 : known;
        Trial trial = decode(bytes.input(start), charset, known == null);
        if (trial.faults() == 0) {
            return new Text(bytes, charset, start, trial.ascii());
        }
        if (known != null || trial.accented() >= trial.faults()) {
            throw settings.refusal(
                    "Line " + lineAt(bytes, trial.firstFault() + start) + " is not " + charset
                            + " text: the file is damaged, mixes encodings or has another one. Save it again as CSV UTF-8, or name its encoding with ",
                    ReadingOption.ENCODING,
                    ".");
        }
        charset = CodePages.choose(bytes, knownWords);
        settings.notice(
                "The file is not UTF-8, and is read as " + charset
                        + ". If accented letters look wrong, name its encoding with ",
                ReadingOption.ENCODING,
                ".");
        return new Text(bytes, charset, 0, false);
    }

    private static boolean startsWith(byte[] head, byte[] prefix) {
        return head.length >= prefix.length && Arrays.equals(head, 0, prefix.length, prefix, 0, prefix.length);
    }

    // In UTF-16 with no mark, every other byte of Latin text is zero.
    private static @Nullable Charset wide(byte[] head) {
        int[] zeros = new int[2];
        for (int i = 0; i < head.length; i++) {
            zeros[i % 2] += head[i] == 0 ? 1 : 0;
        }
        if (zeros[0] + zeros[1] <= head.length / 64) {
            return null;
        }
        if (Math.max(zeros[0], zeros[1]) < head.length / 4 || Math.min(zeros[0], zeros[1]) > head.length / 16) {
            throw new InputException("This is not a text file or a workbook. Give a CSV, xlsx or JSON file.");
        }
        return zeros[1] > zeros[0] ? StandardCharsets.UTF_16LE : StandardCharsets.UTF_16BE;
    }

    private static Trial decode(InputStream in, Charset charset, boolean weigh) throws IOException {
        CharsetDecoder decoder = charset.newDecoder();
        ByteBuffer bytes = ByteBuffer.allocate(BUFFER);
        CharBuffer chars = CharBuffer.allocate(BUFFER);
        long passed = 0;
        long accented = 0;
        long faults = 0;
        long firstFault = 0;
        boolean end = false;
        while (!end && (weigh || faults == 0)) {
            int count = in.read(bytes.array(), bytes.position(), bytes.remaining());
            end = count < 0;
            bytes.limit(bytes.position() + Math.max(count, 0)).position(0);
            CoderResult result;
            do {
                int before = bytes.position();
                result = decoder.decode(bytes, chars.clear(), end);
                accented += bytes.position() - before - chars.position();
                if (result.isError()) {
                    firstFault = faults++ == 0 ? passed + bytes.position() : firstFault;
                    bytes.position(bytes.position() + result.length());
                }
            } while (!result.isUnderflow());
            passed += bytes.position();
            bytes.compact();
        }
        return new Trial(accented == 0 && charset.equals(StandardCharsets.UTF_8), accented, faults, firstFault);
    }

    private static long lineAt(Spool bytes, long position) throws IOException {
        InputStream in = new BufferedInputStream(bytes.input(0));
        long line = 1;
        for (long i = 0; i < position; i++) {
            line += in.read() == '\n' ? 1 : 0;
        }
        return line;
    }

    public Reader reader() {
        return new InputStreamReader(new BufferedInputStream(bytes.input(start), BUFFER), charset);
    }

    /** Returns the first few thousand characters. */
    public String head() throws IOException {
        char[] head = new char[BUFFER / 4];
        return new String(head, 0, IOUtils.read(reader(), head));
    }
}
