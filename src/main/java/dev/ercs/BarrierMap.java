package dev.ercs;

import java.util.AbstractMap;
import java.util.AbstractSet;
import java.util.Arrays;
import java.util.Iterator;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** An immutable map in barrier order, on two arrays: one is made and read for every occurrence. */
final class BarrierMap extends AbstractMap<Integer, String> {
    private final int[] numbers;
    private final String[] states;

    private BarrierMap(int[] numbers, String[] states) {
        this.numbers = numbers;
        this.states = states;
    }

    static BarrierMap copyOf(Map<Integer, String> barriers) {
        if (barriers instanceof BarrierMap same) {
            return same;
        }
        Builder builder = new Builder();
        barriers.forEach(builder::put);
        return builder.build();
    }

    @Override
    public void forEach(BiConsumer<? super Integer, ? super String> action) {
        for (int i = 0; i < numbers.length; i++) {
            action.accept(numbers[i], states[i]);
        }
    }

    @Override
    public Set<Entry<Integer, String>> entrySet() {
        return new AbstractSet<>() {
            @Override
            public Iterator<Entry<Integer, String>> iterator() {
                return IntStream.range(0, numbers.length)
                        .mapToObj(i -> Map.entry(numbers[i], states[i]))
                        .iterator();
            }

            @Override
            public int size() {
                return numbers.length;
            }
        };
    }

    static final class Builder {
        private static final int FIRST_CAPACITY = 12;

        private int[] numbers = new int[FIRST_CAPACITY];
        private String[] states = new String[FIRST_CAPACITY];
        private int size;

        void put(int number, @Nullable String state) {
            int at = size > 0 && number > numbers[size - 1] ? -size - 1 : Arrays.binarySearch(numbers, 0, size, number);
            if (at >= 0) {
                size--;
                move(at + 1, at, size - at);
            } else {
                at = -at - 1;
            }
            if (state == null) {
                return;
            }
            if (size == numbers.length) {
                numbers = Arrays.copyOf(numbers, size * 2);
                states = Arrays.copyOf(states, size * 2);
            }
            move(at, at + 1, size - at);
            numbers[at] = number;
            states[at] = state;
            size++;
        }

        private void move(int from, int to, int count) {
            if (count > 0) {
                System.arraycopy(numbers, from, numbers, to, count);
                System.arraycopy(states, from, states, to, count);
            }
        }

        BarrierMap build() {
            return new BarrierMap(Arrays.copyOf(numbers, size), Arrays.copyOf(states, size));
        }
    }
}
