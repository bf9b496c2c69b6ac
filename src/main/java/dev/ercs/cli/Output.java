package dev.ercs.cli;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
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

    private Output() {}

    static void write(@Nullable Path file, Console console, String text) {
        write(file, console, out -> out.write(text.getBytes(StandardCharsets.UTF_8)));
    }

    static void write(@Nullable Path file, Console console, Content content) {
        try {
            if (file == null) {
                content.writeTo(console.out());
                if (console.out().checkError()) {
                    throw new IOException("the reader has gone, or the disk is full");
                }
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
            if (Files.exists(target)
                    && target.getFileSystem().supportedFileAttributeViews().contains("posix")) {
                Files.setPosixFilePermissions(draft, Files.getPosixFilePermissions(target));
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
