package dev.ercs.internal.tables.workbook;

import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.ercs.internal.tables.bundle.Limits;
import dev.ercs.internal.tables.bundle.Place;
import java.nio.charset.StandardCharsets;
import org.junit.jupiter.api.Test;

class HeapNeedTest {
    private static final Place PLACE = Place.of("large.xlsx");

    private static HeapNeed of(String xml, int times) {
        byte[] bytes = xml.repeat(times).getBytes(StandardCharsets.UTF_8);
        HeapNeed need = new HeapNeed();
        need.add(bytes, bytes.length);
        return need;
    }

    @Test
    void manyCellsAreRefusedOnlyWhereTheHeapIsSmallAndLongTextsAreNot() {
        HeapNeed cells = of("<c r=\"A1000\"><v>1000</v></c>", 330_000);
        HeapNeed texts = of("<si><t>" + "word ".repeat(200) + "</t></si>", 9_000);

        assertThatThrownBy(() -> cells.requireRoom(256L * Limits.MEGABYTE, PLACE))
                .hasMessageContaining("Java has 256 MB");
        assertThatCode(() -> cells.requireRoom(512L * Limits.MEGABYTE, PLACE)).doesNotThrowAnyException();
        assertThatCode(() -> texts.requireRoom(256L * Limits.MEGABYTE, PLACE)).doesNotThrowAnyException();
    }
}
