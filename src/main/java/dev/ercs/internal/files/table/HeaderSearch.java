package dev.ercs.internal.files.table;

import dev.ercs.internal.files.FileLimits;
import dev.ercs.occurrence.InputException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** One search for the headings of a table. */
final class HeaderSearch {
    // No title or row of data names this many fields, so the search can stop.
    private static final int CERTAIN = 4;
    private static final int MOST_FURTHER_ROWS = 2;
    private static final Pattern REMARK = Pattern.compile("\\s*(?:[(\\[].*[)\\]]|-)\\s*");

    private final HeadingMeanings meanings;
    private final List<List<String>> rows = new ArrayList<>();
    private final List<Long> numbers = new ArrayList<>();

    HeaderSearch(HeadingMeanings meanings) {
        this.meanings = meanings;
    }

    HeaderRow in(TextTable table) throws IOException {
        int best = readTop(table);
        if (rows.isEmpty()) {
            return new HeaderRow(0, List.of(), 0, List.of(), 0, false, 0);
        }
        List<String> cells = rows.get(best);
        int first = best;
        int last = best;
        while (last - best < MOST_FURTHER_ROWS && last + 1 < rows.size() && continues(cells, rows.get(last + 1))) {
            cells = joined(cells, rows.get(++last));
        }
        while (best - first < MOST_FURTHER_ROWS
                && first > 0
                && numbers.get(first - 1) + 1 == numbers.get(first)
                && begins(first - 1, cells)) {
            cells = joined(rows.get(--first), cells);
        }
        // A blank row or a note may part the rows of headings.
        for (int i = first - 1; i >= 0; i--) {
            List<String> more = withKnown(rows.get(i), cells, rows.get(best));
            // Two cells are a name and its value, such as the date of the export.
            cells = known(more) - known(cells) > (HeaderRow.filled(rows.get(i)) == 2 ? 1 : 0) ? more : cells;
        }
        return new HeaderRow(
                numbers.get(last),
                cells,
                known(cells),
                List.copyOf(rows.subList(0, last + 1)),
                first,
                last + 1 < rows.size(),
                rows.stream().mapToInt(List::size).sorted().toArray()[rows.size() / 2]);
    }

    /** Returns the position of the likeliest row. */
    private int readTop(TextTable table) throws IOException {
        int best = 0;
        int most = 0;
        long characters = 0;
        try (TextTable.Cursor cursor = table.open()) {
            for (String[] cells = cursor.next(); cells != null; cells = cursor.next()) {
                if (TextTable.isBlank(cells)) {
                    continue;
                }
                List<String> row = List.of(cells);
                rows.add(row);
                numbers.add(cursor.row());
                boolean open = most < CERTAIN && rows.size() <= FileLimits.ROWS_ABOVE_HEADINGS + 1;
                int fields = open ? known(row) : 0;
                if (fields > most || (open && isFuller(row, rows.get(best), most))) {
                    best = rows.size() - 1;
                    most = fields;
                }
                characters += row.stream().mapToInt(String::length).sum();
                if ((!open && rows.size() > best + MOST_FURTHER_ROWS + 1)
                        || characters > 4L * FileLimits.ROW_CHARACTERS) {
                    break;
                }
            }
        } catch (InputException e) {
            // Damage below the headings is reported by the full pass, which knows the separator.
            if (rows.isEmpty()) {
                throw e;
            }
        }
        return best;
    }

    // A row of data may have a cell or two more than the headings, but a title has far fewer.
    private static boolean isFuller(List<String> row, List<String> earlier, int known) {
        // A line such as "Date | 1 March" is a title too, though it names a field.
        boolean title =
                known == 0 || (known == 1 && HeaderRow.filled(earlier) <= 2 && HeaderRow.filled(row) >= CERTAIN);
        return title && HeaderRow.filled(row) * 2 > HeaderRow.filled(earlier) * 3;
    }

    private int known(List<String> cells) {
        return (int) cells.stream()
                .map(meanings::meaning)
                .filter(Objects::nonNull)
                .distinct()
                .count();
    }

    private boolean isKnown(String heading) {
        return !heading.isBlank() && meanings.meaning(heading) != null;
    }

    /** A row below holds headings if it has only units; or if it names more fields, and has no value under a known one. */
    private boolean continues(List<String> headings, List<String> below) {
        for (int i = 0; i < headings.size(); i++) {
            String cell = at(below, i);
            if (isKnown(headings.get(i))
                    && !cell.isBlank()
                    && !isKnown(cell)
                    && !REMARK.matcher(cell).matches()) {
                return false;
            }
        }
        return known(joined(headings, below)) > known(headings)
                || below.stream()
                        .allMatch(cell -> cell.isBlank() || REMARK.matcher(cell).matches());
    }

    /** A row above holds headings if it names more fields, or columns that have none. A title is one cell. */
    private boolean begins(int position, List<String> headings) {
        List<String> above = rows.get(position);
        List<String> both = joined(above, headings);
        return known(both) > known(headings)
                || (HeaderRow.filled(above) > 1
                        && rows.stream().skip(position + 1L).anyMatch(row -> row.size() >= both.size())
                        && HeaderRow.filled(both) > HeaderRow.filled(headings)
                        && both.stream().filter(this::isKnown).count() == known(both));
    }

    /** Takes the known headings of a row above, where the main row of headings is blank. */
    private List<String> withKnown(List<String> above, List<String> headings, List<String> main) {
        return IntStream.range(0, headings.size())
                .mapToObj(i -> at(main, i).isBlank() && !isKnown(headings.get(i)) && isKnown(at(above, i))
                        ? at(above, i)
                        : headings.get(i))
                .toList();
    }

    private List<String> joined(List<String> upper, List<String> lower) {
        List<String> cells = new ArrayList<>();
        String group = "";
        for (int i = 0; i < Math.max(upper.size(), lower.size()); i++) {
            String high = at(upper, i);
            String low = at(lower, i);
            group = high.isBlank() ? group : high;
            String both = group + " " + low;

            if (low.isBlank()) {
                cells.add(high);
            } else if (!group.isBlank()
                    && isKnown(both)
                    && !Objects.equals(meanings.meaning(both), meanings.meaning(low))) {
                cells.add(both);
            } else {
                boolean unit = !high.isBlank() && REMARK.matcher(low).matches();
                cells.add(!unit ? low : isKnown(high) || low.strip().equals("-") ? high : high + " " + low);
            }
        }
        return cells;
    }

    private static String at(List<String> cells, int column) {
        return column < cells.size() ? cells.get(column) : "";
    }
}
