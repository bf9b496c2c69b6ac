package dev.ercs.internal.engine.compiler;

import dev.ercs.internal.tables.bundle.FilePermissions;
import dev.ercs.internal.tables.bundle.Limits;
import dev.ercs.internal.tables.bundle.Sha256;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.ObjectInputFilter;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import org.apache.commons.io.function.IOSupplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Keeps work that is slow to redo. Entries hold code, so the folder is used only if nobody but its owner, who must be
 * us, can write to it. Whatever goes wrong here only costs time. The jar has entries for the shipped rules.
 */
public final class DiskCache {
    private static final Logger LOG = LoggerFactory.getLogger(DiskCache.class);
    private static final int MOST_ENTRIES = 100;
    private static final Pattern ENTRY = Pattern.compile("[0-9a-f]{64}\\.bin");
    private static final String ALLOWED_CLASSES =
            "dev.ercs.**;java.lang.*;java.util.*;java.util.concurrent.**;java.time.*;!*";

    private final @Nullable Path folder;

    public DiskCache(@Nullable Path folder) {
        this.folder = folder != null && isPrivate(folder) ? folder : null;
    }

    private static boolean isPrivate(Path folder) {
        try {
            FilePermissions.createPrivateFolder(folder);
            if (FilePermissions.othersCanWrite(folder)) {
                LOG.warn(
                        "Not keeping compiled rules in {}, since others can write to it. Make it yours alone, as chmod 700 does.",
                        folder);
                return false;
            }
            // A file that we make tells who we are, even where the account has no name.
            Path probe = Files.createTempFile(folder, "owner", ".tmp");
            try {
                return Files.getOwner(probe).equals(Files.getOwner(folder));
            } finally {
                Files.delete(probe);
            }
        } catch (IOException | RuntimeException e) {
            LOG.debug("Not keeping compiled rules in {}", folder, e);
            return false;
        }
    }

    /** Returns what the same code kept under a key, in the jar or the folder; or else does the work and keeps that. */
    public <T extends Serializable> T get(Class<T> type, String key, Supplier<T> work) {
        T shipped = fromJar(type, key);
        if (shipped != null) {
            return shipped;
        }
        if (folder == null) {
            return work.get();
        }
        String name = name(Product.build(), type, key);
        Path entry = folder.resolve(name);
        T kept = Files.exists(entry) ? read(() -> Files.newInputStream(entry), name, type) : null;
        if (kept != null) {
            markUsed(entry);
            return kept;
        }
        T made = work.get();
        write(folder, entry, name, made);
        return made;
    }

    private static String name(String build, Class<?> type, String key) {
        return new Sha256().add(build).add(type.getName()).add(key).hex() + ".bin";
    }

    // Compiled rules run on the Java that compiled them, and on any later one.
    private static <T> @Nullable T fromJar(Class<T> type, String key) {
        String name = name(Product.build(Product.builtWithJava()), type, key);
        URL entry = DiskCache.class.getResource("/" + Product.COMPILED + name);
        return entry == null || Runtime.version().feature() < Product.builtWithJava()
                ? null
                : read(entry::openStream, name, type);
    }

    // So that what is in use is never the oldest.
    private static void markUsed(Path entry) {
        try {
            Files.setLastModifiedTime(entry, FileTime.from(Instant.now()));
        } catch (IOException e) {
            LOG.debug("Cannot mark the cache entry {} as used", entry, e);
        }
    }

    private static <T> @Nullable T read(IOSupplier<InputStream> entry, String name, Class<T> type) {
        // Unpacked whole first, so that the checksum is verified before any of it is trusted.
        try (InputStream bytes = entry.get();
                InputStream packed = new GZIPInputStream(bytes, Limits.MEGABYTE / 16);
                ObjectInputStream in = new ObjectInputStream(new ByteArrayInputStream(packed.readAllBytes()))) {
            in.setObjectInputFilter(ObjectInputFilter.Config.createFilter(ALLOWED_CLASSES));
            return in.readUTF().equals(name) ? type.cast(in.readObject()) : null;
        } catch (IOException | ClassNotFoundException | RuntimeException e) {
            LOG.debug("Ignoring the damaged cache entry {}", name, e);
            return null;
        }
    }

    private static void write(Path folder, Path entry, String name, Serializable value) {
        try {
            Path draft = Files.createTempFile(folder, "entry", ".tmp");
            try {
                try (ObjectOutputStream out = new ObjectOutputStream(
                        new GZIPOutputStream(Files.newOutputStream(draft), Limits.MEGABYTE / 16))) {
                    out.writeUTF(name);
                    out.writeObject(value);
                }
                Files.move(draft, entry, StandardCopyOption.ATOMIC_MOVE);
            } finally {
                Files.deleteIfExists(draft);
            }
            dropOldest(folder);
        } catch (IOException | RuntimeException e) {
            LOG.debug("Cannot keep the cache entry {}", entry, e);
        }
    }

    private static void dropOldest(Path folder) throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            List<Path> old = files.filter(
                            file -> ENTRY.matcher(file.getFileName().toString()).matches())
                    .sorted(Comparator.comparingLong(file -> -file.toFile().lastModified()))
                    .skip(MOST_ENTRIES)
                    .toList();
            for (Path file : old) {
                Files.deleteIfExists(file);
            }
        }
    }
}
