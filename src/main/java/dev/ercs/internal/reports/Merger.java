package dev.ercs.internal.reports;

import dev.ercs.internal.files.Spool;
import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.DataInput;
import java.io.DataInputStream;
import java.io.DataOutput;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.commons.io.IOUtils;

/**
 * Merges the items that share a key, however many keys there are. What does not fit in memory is split among temporary
 * files by its key, and each file is then merged by itself.
 */
final class Merger<V> implements Closeable {
    static final int MEMORY_BYTES = 24 << 20;

    private static final int PARTS = 64;
    private static final int DEEPEST = 6;

    /** What is merged. Items of one key always meet in the order in which they were added. */
    interface Items<V> {
        String key(V item);

        V merge(V earlier, V later);

        /** Returns roughly how much heap an item takes. */
        long bytes(V item);

        void write(V item, DataOutput out) throws IOException;

        V read(DataInput in) throws IOException;
    }

    private record Part(Spool spool, DataOutputStream out) {}

    private final Items<V> items;
    private final long memory;
    private final int depth;
    private final Map<String, V> held = new LinkedHashMap<>();
    private final Map<Integer, Part> parts = new HashMap<>();
    private long used;

    Merger(Items<V> items, long memory) {
        this(items, memory, 0);
    }

    private Merger(Items<V> items, long memory, int depth) {
        this.items = items;
        this.memory = memory;
        this.depth = depth;
    }

    void add(V item) {
        held.compute(items.key(item), (key, earlier) -> {
            V merged = earlier == null ? item : items.merge(earlier, item);
            used += items.bytes(merged) - (earlier == null ? 0 : items.bytes(earlier));
            return merged;
        });
        if (used > memory && depth < DEEPEST) {
            try {
                setAside();
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    }

    private void setAside() throws IOException {
        for (Map.Entry<String, V> entry : held.entrySet()) {
            Part part = parts.computeIfAbsent(partOf(entry.getKey()), number -> {
                Spool spool = Spool.empty(1 << 16);
                return new Part(spool, new DataOutputStream(spool.output()));
            });
            part.out().write(1);
            items.write(entry.getValue(), part.out());
        }
        held.clear();
        used = 0;
    }

    // Each depth has a hash of its own, so that the keys of a file that is still too large are split again.
    private int partOf(String key) {
        long hash = depth;
        for (int i = 0; i < key.length(); i++) {
            hash = (Long.rotateLeft(hash, 23) ^ key.charAt(i)) * 0x9E3779B97F4A7C15L;
        }
        return (int) (hash >>> 40) % PARTS;
    }

    /** Hands on one item for each key. */
    void drain(Consumer<V> consumer) throws IOException {
        if (!parts.isEmpty()) {
            setAside();
        }
        held.values().forEach(consumer);
        held.clear();
        for (Part part : parts.values()) {
            part.out().flush();
            try (Spool spool = part.spool();
                    Merger<V> rest = new Merger<>(items, memory, depth + 1)) {
                DataInputStream in = new DataInputStream(new BufferedInputStream(spool.input(0)));
                while (in.read() > 0) {
                    rest.add(items.read(in));
                }
                rest.drain(consumer);
            }
        }
    }

    @Override
    public void close() {
        parts.values().forEach(part -> IOUtils.closeQuietly(part.spool()));
    }
}
