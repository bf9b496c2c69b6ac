package dev.ercs.internal.reports;

import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;

/** Keeps the first few, by some order, of any number of items. */
final class Shortlist<T> {
    private final int most;
    private final Comparator<T> order;
    private final PriorityQueue<T> kept;
    private long offered;

    Shortlist(int most, Comparator<T> order) {
        this.most = most;
        this.order = order;
        this.kept = new PriorityQueue<>(order.reversed());
    }

    void offer(T item) {
        offered++;
        kept.add(item);
        if (kept.size() > most) {
            kept.remove();
        }
    }

    List<T> list() {
        return kept.stream().sorted(order).toList();
    }

    long omitted() {
        return offered - kept.size();
    }
}
