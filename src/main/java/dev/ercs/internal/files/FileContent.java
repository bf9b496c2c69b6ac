package dev.ercs.internal.files;

import dev.ercs.internal.files.text.Text;
import dev.ercs.occurrence.InputException;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.function.Predicate;
import org.apache.commons.io.IOUtils;
import org.jspecify.annotations.Nullable;

/** The bytes of one file, which can be read again and again, and whatever has been opened on them. */
public final class FileContent implements Closeable {
    private final Spool bytes;
    private final String name;
    private final ReadSettings settings;
    private final Deque<Closeable> resources = new ArrayDeque<>();
    private Predicate<String> knownWords = word -> false;
    private @Nullable Text text;

    /** Makes something of a file, and takes over closing it. */
    @FunctionalInterface
    public interface Opener<T> {
        T open(FileContent content) throws IOException;
    }

    private FileContent(Spool bytes, String name, ReadSettings settings) {
        this.name = name;
        this.bytes = closing(bytes);
        this.settings = settings;
    }

    /** Reads a stream to its end, and leaves it open. */
    public static <T> T open(InputStream in, ReadSettings settings, Opener<T> opener) {
        try {
            return new FileContent(Spool.empty(FileLimits.BYTES_IN_MEMORY), "", settings).handTo(content -> {
                OutputStream out = content.bytes.output();
                in.transferTo(out);
                out.flush();
                return opener.open(content);
            });
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Reads a file in place. A refusal starts with its name. */
    public static <T> T open(Path file, ReadSettings settings, Opener<T> opener) {
        try {
            if (Files.isDirectory(file)) {
                throw new InputException("This is a folder. Name a file in it.");
            }
            if (Files.isRegularFile(file)) {
                return new FileContent(Spool.of(file), String.valueOf(file.getFileName()), settings).handTo(opener);
            }
            try (InputStream pipe = Files.newInputStream(file)) {
                return open(pipe, settings, opener);
            }
        } catch (NoSuchFileException e) {
            throw new InputException(file + ": there is no such file. Check its name.");
        } catch (IOException e) {
            throw new InputException(
                    file + " cannot be read. Check that you may read it, and that no program locks it.");
        } catch (InputException e) {
            throw new InputException(file + ": " + e.getMessage());
        }
    }

    private <T> T handTo(Opener<T> opener) throws IOException {
        try {
            return opener.open(this);
        } catch (IOException | RuntimeException e) {
            close();
            throw e;
        }
    }

    public Spool bytes() {
        return bytes;
    }

    /** Returns the file's name, or nothing if it came as a stream. */
    public String name() {
        return name;
    }

    public ReadSettings settings() {
        return settings;
    }

    public boolean startsWith(byte[] prefix) throws IOException {
        return Arrays.equals(bytes.input(0).readNBytes(prefix.length), prefix);
    }

    public boolean isZip() throws IOException {
        return startsWith(new byte[] {'P', 'K', 3, 4});
    }

    /** Names the words that the file is likely to hold, which help to tell its code page. */
    public void expect(Predicate<String> words) {
        knownWords = words;
    }

    /**
     * Returns the file as text. The first call reads all of it to settle the encoding.
     *
     * @throws InputException if it is not text
     */
    public Text text() throws IOException {
        if (text == null) {
            text = Text.of(bytes, knownWords, settings);
            if (settings.sheet() != null) {
                settings.notice("The file is not a workbook, so ", ReadingOption.SHEET, " is not used.");
            }
        }
        return text;
    }

    /** Returns whether the file was read as text, and has nothing but ASCII. */
    public boolean isAscii() {
        return text != null && text.ascii();
    }

    /** Has a resource closed with this file. */
    public <T extends Closeable> T closing(T resource) {
        resources.push(resource);
        return resource;
    }

    /** Deletes any temporary file. */
    @Override
    public void close() {
        IOUtils.closeQuietly(resources.toArray(Closeable[]::new));
    }
}
