package dev.ercs.internal.engine;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.Interner;
import com.github.benmanes.caffeine.cache.LoadingCache;
import dev.ercs.SchemeResult;
import java.util.function.Supplier;

/**
 * Remembers what the KIE sessions of one scheme and version gave. Thread-safe. All caches of one size share that many
 * places, so their memory does not grow with the number of versions. The results are held softly, since some are long.
 */
final class ResultCache {
    // Weak, so that the results go with the last rule set. Upkeep runs on the calling thread, to start no threads.
    private static final LoadingCache<Integer, Cache<Key, SchemeResult>> BY_SIZE = Caffeine.newBuilder()
            .weakValues()
            .executor(Runnable::run)
            .build(size -> Caffeine.newBuilder()
                    .maximumSize(size)
                    .softValues()
                    .executor(Runnable::run)
                    .build());

    private record Key(Object owner, Object assessment) {}

    private final Object owner = new Object();
    private final Cache<Key, SchemeResult> results;
    // Many assessments give the same few results, so one copy of each is enough.
    private final Interner<SchemeResult> copies = Interner.newWeakInterner();

    ResultCache(int size) {
        results = BY_SIZE.get(size);
    }

    SchemeResult get(Object assessment, Supplier<SchemeResult> session) {
        Key key = new Key(owner, assessment);
        SchemeResult result = results.getIfPresent(key);
        if (result == null) {
            // Not Cache.get, under whose lock a slow rule would hold up other assessments.
            result = copies.intern(session.get());
            results.put(key, result);
        }
        return result;
    }
}
