package dev.ercs.occurrence;

import dev.ercs.Problem;
import dev.ercs.Terms;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The occurrences of a JSON text. A first pass gathers every name in it, which become the columns. */
final class JsonRows implements RowSource {
    private final JsonCursor cursor;
    private final CellParser parser;
    private final Map<String, Integer> positions = new LinkedHashMap<>();
    private long size;

    JsonRows(Text text, String head, Terms terms, ReadOptions options) throws IOException {
        Headings headings = new Headings(terms, options);
        JsonNames names = new JsonNames(headings);
        JsonCursor.Shape shape = JsonCursor.shapeOf(text, head, names);
        parser = new CellParser(terms, options);
        Set<String> seen = survey(new JsonCursor(text, shape, names));
        Headings.requireTold(options, seen);
        Set<Field> fields = new HashSet<>();
        List<String> others = new ArrayList<>();
        for (String name : seen) {
            Field field = names.field(name);
            if (field == null) {
                others.add(name);
            } else {
                fields.add(field);
            }
        }
        if (fields.isEmpty() && !others.isEmpty() && others.stream().allMatch(name -> headings.near(name) == null)) {
            throw new InputException("There is no known field among " + Headings.quoted(others) + ". Use "
                    + headings.fieldNames() + "; or give --scheme, or --column 'Their name=field'.");
        }
        fields.stream()
                .sorted(Comparator.comparing(Field::slot).thenComparing(Field::barrier))
                .forEach(field -> positions.put(field.name(), positions.size()));
        Set<Integer> earlier = ResultColumns.earlier(others, options.scheme());
        for (int i = 0; i < others.size(); i++) {
            String name = others.get(i);
            Field near = headings.isTold(name) || earlier.contains(i) ? null : headings.near(name);
            if (near != null && near.slot().givesScore()) {
                names.warning(name).map(Problem::message).ifPresent(options::notice);
            }
            if (!earlier.contains(i)) {
                positions.putIfAbsent(name, positions.size());
            }
        }
        if (!others.isEmpty() && fields.stream().noneMatch(field -> field.slot().givesScore())) {
            options.notice("No field gives anything to score " + options.scheme()
                    + " from, so occurrences stay pending. Check --scheme, or give --column 'Their name=field'.");
        }
        parser.announce(options);
        cursor = new JsonCursor(text, shape, names);
    }

    private Set<String> survey(JsonCursor pass) throws IOException {
        Set<String> seen = new LinkedHashSet<>();
        for (JsonRecord record = pass.next(); record != null; record = pass.next()) {
            Problem refusal = record.refusal();
            if (size++ == 0 && refusal != null && record.isResult()) {
                throw new InputException("Row " + pass.row() + ": " + refusal.message());
            }
            record.survey(parser, pass.row());
            seen.addAll(record.names);
            if (seen.size() > Limits.COLUMNS) {
                throw Limits.tooManyColumns(pass.row());
            }
        }
        return seen;
    }

    @Override
    public @Nullable OccurrenceRow next() throws IOException {
        JsonRecord record = cursor.next();
        if (record == null) {
            return null;
        }
        String[] cells = new String[positions.size()];
        Arrays.fill(cells, "");
        for (int i = 0; i < record.names.size(); i++) {
            Field field = record.fields.get(i);
            Integer position = positions.get(field == null ? record.names.get(i) : field.name());
            if (position != null) {
                cells[position] = record.cells.get(i);
            }
        }
        return new OccurrenceRow(cursor.row(), record.occurrence(parser), List.of(cells));
    }

    @Override
    public List<String> columns() {
        return List.copyOf(positions.keySet());
    }

    @Override
    public int columnOf(Field field) {
        return positions.getOrDefault(field.name(), -1);
    }

    @Override
    public long size() {
        return size;
    }

    @Override
    public void close() {}
}
