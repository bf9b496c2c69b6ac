package dev.ercs.internal.files.table;

import dev.ercs.internal.terms.Spelling;
import java.io.Closeable;
import java.io.IOException;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** One pass over the rows below the headings, without blank rows, totals, and what a printed page repeats. */
final class TableBody implements Closeable {
    // In the languages of the EU, as Spelling.key gives them.
    private static final Set<String> TOTALS = keys("total totals subtotal sum count totale totali totaal totalt totalen"
            + " summe gesamt gesamtergebnis ergebnis insgesamt zwischensumme summa suma razem ogółem celkem součet spolu"
            + " celkom súčet ukupno skupaj összesen kokku yhteensä kopā viso iomlán alt общо всичко σύνολο");

    private static final Pattern PAGE_LINE = Pattern.compile("(?iU)```\\w*|-{3,}|end of (?:the )?report\\W*"
            + "|(?:page|pagina|página|seite|strana|strona|stran|sida|side|sivu|oldal|страница|σελίδα)"
            + ":? ?\\d+(?: ?(?:/|\\p{L}{1,4}) ?\\d+)?|(?:printed|generated|exported)(?: on| at| by|:) .*");
    private static final Pattern FIGURE = Pattern.compile("(?U)[-+]?[\\d\\s']*(?:[.,]\\d+)*\\s?%?");
    private static final int LONGEST_LABEL = 120;

    final TextTable.Cursor cursor;
    private final HeaderRow header;
    private final BiPredicate<Integer, String> isData;
    private final Set<List<String>> titles = new HashSet<>();
    private final Set<String> headings = new HashSet<>();
    private final Set<String> starts = new HashSet<>();

    private @Nullable String notice;

    /** {@code isData} tells whether a cell in a column says something that only a real row would. */
    TableBody(HeadedTable table, BiPredicate<Integer, String> isData) throws IOException {
        this.cursor = table.table().open();
        this.header = table.header();
        this.isData = isData;
        for (int i = 0; i < header.top().size(); i++) {
            List<String> row = filled(header.top().get(i));
            starts.addAll(row);
            if (i < header.above()) {
                titles.add(row);
            } else {
                headings.addAll(row);
            }
        }
    }

    private static Set<String> keys(String words) {
        return Arrays.stream(words.split(" ")).map(Spelling::key).collect(Collectors.toUnmodifiableSet());
    }

    // Merged cells repeat their text or not, depending on the pass.
    private static List<String> filled(List<String> cells) {
        return cells.stream()
                .map(Spelling::trim)
                .filter(cell -> !cell.isEmpty() && !PAGE_LINE.matcher(cell).matches())
                .distinct()
                .toList();
    }

    static boolean isFigure(String text) {
        return text.length() < 30 && FIGURE.matcher(text).matches();
    }

    String @Nullable [] next() throws IOException {
        for (String[] cells = cursor.next(); cells != null; cells = cursor.next()) {
            String first = "";
            for (int i = 0; i < cells.length && first.isEmpty(); i++) {
                first = Spelling.trim(cells[i]);
            }
            if (cursor.row() <= header.number()
                    || (first.isEmpty() && cursor.problems().isEmpty())) {
                continue;
            }
            // A format that names its fields has no totals or page lines.
            if (header.number() == 0 || !(cursor.addsUp() || mayBeNoOccurrence(first))) {
                return cells;
            }
            List<String> filled = filled(Arrays.asList(cells));
            if (!filled.isEmpty() && (titles.contains(filled) || headings.containsAll(filled))) {
                continue;
            }
            if (!isTotalOrPageLine(first, cells)) {
                return cells;
            }
            if (notice == null) {
                notice = "Row " + cursor.row() + " (" + Spelling.quote(first)
                        + ") is a total or part of the page. It and any like it are left out.";
            }
        }
        return null;
    }

    /** Says what has been left out so far, unless that is plain. */
    @Nullable
    String notice() {
        return notice;
    }

    private boolean mayBeNoOccurrence(String first) {
        return starts.contains(first) || isLabel(first);
    }

    private boolean isLabel(String text) {
        int letters = 0;
        while (letters < text.length() && Character.isLetter(text.charAt(letters))) {
            letters++;
        }
        boolean spaced = text.indexOf(' ') > 0;
        if (text.length() > LONGEST_LABEL || (!spaced && letters < 3)) {
            return text.startsWith("```") || text.startsWith("---");
        }
        if (!spaced) {
            return (letters == text.length() || text.charAt(letters) == ':') && isTotal(text.substring(0, letters));
        }
        String[] words = text.split(":", 2)[0].split("[\\s\\d.,()]+", 0);
        return PAGE_LINE.matcher(text).matches()
                || (words.length > 0 && words.length <= 5 && (isTotal(words[0]) || isTotal(words[words.length - 1])));
    }

    static boolean isTotal(String word) {
        return TOTALS.contains(Spelling.key(word));
    }

    private boolean isTotalOrPageLine(String first, String[] cells) {
        for (int i = 0; i < cells.length; i++) {
            String cell = Spelling.trim(cells[i]);
            boolean label = cell.equals(first) && isLabel(first);
            if (!cell.isEmpty() && !label && !PAGE_LINE.matcher(cell).matches() && isData.test(i, cell)) {
                return false;
            }
        }
        return cursor.addsUp() || isLabel(first);
    }

    @Override
    public void close() throws IOException {
        cursor.close();
    }
}
