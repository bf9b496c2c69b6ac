package dev.ercs.internal.scheme.ercs;

import dev.ercs.Terms.Kind;
import dev.ercs.facts.Barrier;
import dev.ercs.internal.engine.Narration;
import dev.ercs.internal.tables.workbook.Table;
import org.jspecify.annotations.Nullable;

/** Rows fire table by table; a reader wants the barriers one by one, each state before its weight. */
final class ErcsNarration implements Narration {
    @Override
    public boolean goesAhead(@Nullable Object fact, @Nullable Object earlierFact, @Nullable Table earlierTable) {
        return fact instanceof Barrier barrier
                && earlierFact instanceof Barrier earlier
                && (earlier.getNumber() > barrier.getNumber()
                        || (earlier.getNumber() == barrier.getNumber() && isWeights(earlierTable)));
    }

    // The row of every barrier fires, but its weight only matters if it counts, and its areas if it is outside them.
    @Override
    public boolean matters(Table table, @Nullable Object fact, String heading) {
        return !(isWeights(table) && fact instanceof Barrier barrier)
                || (heading.equals(ErcsHeadings.APPLIES_TO) ? barrier.isInapplicable() : barrier.isCounting());
    }

    @Override
    public boolean showsCode(String kind) {
        return kind.equals(Kind.SEVERITY.name());
    }

    private static boolean isWeights(@Nullable Table table) {
        return table != null && table.name().equals(ErcsSheets.BARRIERS);
    }
}
