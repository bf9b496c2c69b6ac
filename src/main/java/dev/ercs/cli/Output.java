package dev.ercs.cli;

import dev.ercs.internal.tables.bundle.FilePermissions;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.json.JsonMapper;

/** Sends a command's result to standard output, or to a file that appears whole or not at all. */
final class Output {
    /** Writes a result. It leaves the stream open. */
    interface Content {
        void writeTo(OutputStream out) throws IOException;
    }

    /** Writes a result, and has something to say about it. It leaves the stream open. */
    interface Producer<T> {
        T writeTo(OutputStream out) throws IOException;
    }

    private Output() {}

    static <T> T produce(@Nullable Path file, Console console, Producer<T> producer) {
        List<T> outcome = new ArrayList<>();
        write(file, console, out -> outcome.add(producer.writeTo(out)));
        return outcome.get(0);
    }

    /** Returns the ending of a file's name in lower case, or nothing. */
    static String ending(@Nullable Path file) {
        String name = file == null ? "" : file.toString().toLowerCase(Locale.ROOT);
        return name.contains(".") ? name.substring(name.lastIndexOf('.') + 1) : "";
    }

    static void refuseToReplace(Path file, @Nullable Path output) {
        try {
            if (output != null && Files.isRegularFile(file) && Files.exists(output) && Files.isSameFile(file, output)) {
                throw new UsageException("--output names the input file, which would be lost. Choose another name.");
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static void refuseOnTerminal(boolean binary, @Nullable Path file, Console console) {
        if (binary && file == null && console.terminal()) {
            throw new UsageException("A workbook cannot be shown on a terminal. Give --output with a name for it.");
        }
    }

    // A PrintStream hides its failures, so a long run would go on after its reader has left.
    private static OutputStream failing(PrintStream stream) {
        return new OutputStream() {
            @Override
            public void write(int value) {
                stream.write(value);
            }

            @Override
            public void write(byte[] bytes, int from, int length) throws IOException {
                stream.write(bytes, from, length);
                flush();
            }

            @Override
            public void flush() throws IOException {
                if (stream.checkError()) {
                    throw new IOException("the reader has gone, or the disk is full");
                }
            }
        };
    }

    static void write(@Nullable Path file, Console console, String text) {
        write(file, console, out -> out.write(text.getBytes(StandardCharsets.UTF_8)));
    }

    static void write(@Nullable Path file, Console console, Content content) {
        try {
            if (file == null) {
                OutputStream out = failing(console.out());
                content.writeTo(out);
                out.flush();
            } else {
                replace(file, content);
            }
        } catch (IOException e) {
            throw new UsageException("Cannot write " + (file == null ? "the output" : file) + ": " + e.getMessage()
                    + ". Check that there is room, that you may write there, and that no program has the file open.");
        }
    }

    private static void replace(Path file, Content content) throws IOException {
        if (Files.exists(file) && !Files.isRegularFile(file)) {
            // A device or a pipe cannot be swapped for another file.
            writeTo(file, content);
            return;
        }
        Path target = Files.exists(file) ? file.toRealPath() : file.toAbsolutePath();
        Path folder = Objects.requireNonNull(target.getParent());
        if (!Files.isDirectory(folder)) {
            throw new UsageException("Cannot write " + file + ": there is no folder " + folder + ". Make it first.");
        }
        Path draft = folder.resolve("." + UUID.randomUUID() + ".part");
        draft.toFile().deleteOnExit();
        try {
            Files.createFile(draft);
            if (Files.exists(target)) {
                FilePermissions.copy(target, draft);
            }
            writeTo(draft, content);
            Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(draft);
        }
    }

    private static void writeTo(Path file, Content content) throws IOException {
        try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(file))) {
            content.writeTo(out);
        }
    }

    static String json(Object value) {
        return JsonMapper.shared().writerWithDefaultPrettyPrinter().writeValueAsString(value) + "\n";
    }
}
