package dev.ercs.internal.engine;

import java.lang.ref.SoftReference;
import java.lang.ref.WeakReference;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/**
 * Remembers what KIE sessions gave. Thread-safe. All caches of one size share that many places, so the memory that they
 * take does not grow with the number of versions and schemes that are loaded. When memory runs short, they give it all back.
 *
 * <p>Not Caffeine, which notes every hit in shared buffers: that costs more than the rest of a hit, and threads queue
 * for it. Here a hit only marks its entry, and a marked entry gets a second chance when its turn comes to go.
 */
final class ResultCache<A, R> {

    private static final int MOST_SHARED = 4_096;
    private static final int ONE_STAYS_IN = 8;

    // Weak, so that the results go with the last rule set.
    private static final Map<Integer, WeakReference<Budget>> BUDGETS = new HashMap<>();
    private static final AtomicInteger OWNERS = new AtomicInteger();

    /** Its own key. With no result, it is only used to find one. */
    private static final class Entry {
        private final int owner;
        private final int hash;
        private final Object assessment;
        private final @Nullable Object result;
        // A race can only make an entry stay or go at another time.
        private boolean used;

        Entry(int owner, Object assessment, @Nullable Object result) {
            this.owner = owner;
            this.hash = assessment.hashCode() + owner * 0x9E3779B9;
            this.assessment = assessment;
            this.result = result;
        }

        @Override
        public int hashCode() {
            return hash;
        }

        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Entry entry && owner == entry.owner && assessment.equals(entry.assessment);
        }
    }

    private static final class Entries {
        private final Map<Entry, Entry> all = new ConcurrentHashMap<>();
        private final Map<Entry, Object> shared = new ConcurrentHashMap<>();
        private final Deque<Entry> line = new ArrayDeque<>();

        private int newcomers;

        synchronized void add(Entry entry, int size) {
            if (all.putIfAbsent(entry, entry) != null) {
                return;
            }
            boolean full = line.size() >= size;
            for (int chances = size; line.size() >= size; chances--) {
                Entry next = line.remove();
                if (next.used && chances > 0) {
                    next.used = false;
                    line.add(next);
                } else {
                    all.remove(next);
                }
            }
            // Most newcomers must be used again at once to stay, or a long file of rare ones would push out all others.
            if (full && ++newcomers % ONE_STAYS_IN != 0) {
                line.addFirst(entry);
            } else {
                line.addLast(entry);
            }
        }
    }

    private static final class Budget {
        private volatile SoftReference<@Nullable Entries> held = new SoftReference<>(null);

        // Two threads may each make some. The results that one of them puts there are merely forgotten.
        Entries entries() {
            Entries entries = held.get();
            if (entries == null) {
                entries = new Entries();
                held = new SoftReference<>(entries);
            }
            return entries;
        }
    }

    private final int owner = OWNERS.incrementAndGet();
    private final int size;
    private final Budget budget;

    ResultCache(int size) {
        this.size = size;
        this.budget = budget(size);
    }

    private static synchronized Budget budget(int size) {
        WeakReference<Budget> known = BUDGETS.get(size);
        Budget budget = known == null ? null : known.get();
        if (budget == null) {
            budget = new Budget();
            BUDGETS.put(size, new WeakReference<>(budget));
        }
        return budget;
    }

    @SuppressWarnings("unchecked") // Only this cache puts entries under its number.
    @Nullable
    R get(A assessment) {
        Entry entry = budget.entries().all.get(new Entry(owner, assessment, null));
        if (entry == null) {
            return null;
        }
        if (!entry.used) {
            entry.used = true;
        }
        return (R) entry.result;
    }

    /** Returns the result, or an equal one that is kept in its place: many assessments give the same few. */
    @SuppressWarnings("unchecked") // As above.
    R put(A assessment, R result) {
        Entries entries = budget.entries();
        if (entries.shared.size() >= Math.min(size, MOST_SHARED)) {
            entries.shared.clear();
        }
        R kept = (R)
                Objects.requireNonNullElse(entries.shared.putIfAbsent(new Entry(owner, result, null), result), result);
        entries.add(new Entry(owner, assessment, kept), size);
        return kept;
    }
}
