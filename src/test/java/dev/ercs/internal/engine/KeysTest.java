package dev.ercs.internal.engine;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ercs.facts.Answers;
import dev.ercs.facts.Score;
import dev.ercs.internal.scheme.Field;
import java.lang.reflect.RecordComponent;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Records whose equality is written out must still tell every component apart, or a result could go to another assessment. */
class KeysTest {

    static Stream<Arguments> records() throws ClassNotFoundException {
        return Stream.of(
                Arguments.of(
                        Answers.class,
                        List.of("a", "b", Arrays.asList("c", null), 1, true, true, 2, new Score("X", 1), true),
                        List.of("A", "B", Arrays.asList("c", "d"), 3, false, false, 4, new Score("X", 2), false)),
                Arguments.of(
                        Field.class,
                        List.of("a", Field.Type.TERM, "b", Field.Role.ANSWER, 1, "c"),
                        List.of("A", Field.Type.TEXT, "B", Field.Role.NOTE, 2, "C")),
                Arguments.of(
                        Class.forName("dev.ercs.facts.Barrier$Question"), List.of(1, "a", "b"), List.of(2, "A", "B")));
    }

    @ParameterizedTest
    @MethodSource("records")
    void everyComponentCounts(Class<?> type, List<Object> usual, List<Object> other)
            throws ReflectiveOperationException {
        var constructor = type.getDeclaredConstructor(Arrays.stream(type.getRecordComponents())
                .map(RecordComponent::getType)
                .toArray(Class<?>[]::new));
        constructor.setAccessible(true);
        Object key = constructor.newInstance(usual.toArray());

        assertThat(constructor.newInstance(usual.toArray())).isEqualTo(key).hasSameHashCodeAs(key);
        for (int component = 0; component < usual.size(); component++) {
            Object[] changed = usual.toArray();
            changed[component] = other.get(component);
            assertThat(constructor.newInstance(changed)).isNotEqualTo(key);
        }
    }
}
