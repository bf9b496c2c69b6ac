package dev.ercs.engine;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;

/** Remembers what KIE sessions gave, for a bounded number of assessments. Thread-safe. */
final class ResultCache<A, R> {
    private static final int MOST_RECENT = 32_768;

    private record Entry<A, R>(int hash, A assessment, R result) {}

    // A few assessments make up most of a database. This finds them without the bookkeeping of a read in Caffeine.
    private final AtomicReferenceArray<@Nullable Entry<A, R>> recent;
    private final Cache<A, Entry<A, R>> all;

    ResultCache(int size) {
        recent = new AtomicReferenceArray<>(Integer.highestOneBit(Math.min(size, MOST_RECENT)));
        // Upkeep runs on the calling thread, so that the library starts no threads.
        all = Caffeine.newBuilder().maximumSize(size).executor(Runnable::run).build();
    }

    @Nullable
    R get(A assessment) {
        int hash = assessment.hashCode();
        int slot = (hash ^ (hash >>> 16)) & (recent.length() - 1);
        Entry<A, R> entry = recent.get(slot);
        if (entry == null || entry.hash() != hash || !entry.assessment().equals(assessment)) {
            entry = all.getIfPresent(assessment);
            if (entry == null) {
                return null;
            }
            recent.lazySet(slot, entry);
        }
        return entry.result();
    }

    void put(A assessment, R result) {
        all.put(assessment, new Entry<>(assessment.hashCode(), assessment, result));
    }
}
