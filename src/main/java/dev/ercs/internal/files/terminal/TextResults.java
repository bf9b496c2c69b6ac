package dev.ercs.internal.files.terminal;

import dev.ercs.Colour;
import dev.ercs.Level;
import dev.ercs.RuleSetId;
import dev.ercs.SchemeResult;
import dev.ercs.Step;
import dev.ercs.internal.files.FileRow;
import dev.ercs.internal.files.results.ResultColumns;
import dev.ercs.internal.files.results.ResultWriter;
import dev.ercs.internal.render.Styles;
import dev.ercs.internal.scheme.Field;
import dev.ercs.internal.scheme.ResultColumn;
import dev.ercs.internal.scheme.SchemeColumns;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.text.WordUtils;
import org.jspecify.annotations.Nullable;

/** Writes aligned text. The first rows set the widths, so that a long file still streams. */
public final class TextResults implements ResultWriter {
    private static final int ROWS_FOR_WIDTHS = 500;
    private static final int WIDEST = 40;
    private static final String RESET = "\u001b[0m";
    private static final Pattern UNPRINTABLE = Pattern.compile("[\\p{Cc}\\p{Cf}\\p{Zl}\\p{Zp}]");

    private record Line(List<String> cells, @Nullable Colour colour, List<String> notes) {}

    private final Writer out;
    private final ResultColumns columns;
    private final SchemeColumns scheme;
    private final boolean colour;
    private final List<String> headings = new ArrayList<>();
    private final int[] widths;
    private final int painted;
    private final int figure;
    private final List<Line> held = new ArrayList<>();
    private final Set<RuleSetId> versions = new LinkedHashSet<>();
    private boolean started;

    public TextResults(OutputStream out, ResultColumns columns, boolean colour) {
        this.out = new BufferedWriter(new OutputStreamWriter(out, StandardCharsets.UTF_8));
        this.columns = columns;
        this.scheme = columns.scheme();
        this.colour = colour;
        headings.add("Row");
        Stream.concat(Stream.of(Field.ID, Field.DATE), scheme.headline().stream())
                .forEach(field -> headings.add(scheme.label(field, columns.language())));
        Optional.ofNullable(scheme.ratingName()).map(WordUtils::capitalize).ifPresent(headings::add);
        this.painted = headings.size();
        headings.add("Colour");
        this.figure = scheme.indexName() == null ? 0 : headings.size();
        if (figure > 0) {
            headings.add(WordUtils.capitalize(scheme.indexWord()));
        }
        headings.add("Status");
        this.widths = headings.stream().mapToInt(String::length).toArray();
    }

    @Override
    public void write(FileRow row, SchemeResult result) throws IOException {
        List<@Nullable Object> values = new ArrayList<>();
        Collections.addAll(values, row.number(), result.id(), row.occurrence().date());
        Map<String, String> labels = scheme.labels(result, columns.language());
        scheme.headline().forEach(field -> values.add(labels.get(field.name())));
        if (scheme.ratingName() != null) {
            values.add(scheme.rating(result, columns.language()));
        }
        values.add(labels.get(ResultColumn.COLOUR.name()));
        if (figure > 0) {
            values.add(result.index());
        }
        values.add(result.status());
        versions.add(result.ruleSet());
        Line line = new Line(
                values.stream()
                        .map(value -> printable(Objects.toString(value, "")))
                        .toList(),
                colour ? columns.colour(result) : null,
                notes(result));
        if (started) {
            print(line);
            return;
        }
        held.add(line);
        Arrays.setAll(
                widths, i -> Math.max(widths[i], Math.min(line.cells().get(i).length(), WIDEST)));
        if (held.size() == ROWS_FOR_WIDTHS) {
            start();
        }
    }

    private List<String> notes(SchemeResult result) {
        List<String> notes = new ArrayList<>(scheme.footnotes(result));
        result.problems()
                .forEach(problem -> notes.add((problem.level() == Level.ERROR ? "Error " : "Warning ") + problem.code()
                        + ": " + problem.message()));
        List<Step> steps = Objects.requireNonNullElse(result.explanation(), List.of());
        for (int i = 0; i < steps.size(); i++) {
            notes.add((i + 1) + ". " + ResultColumns.describe(steps.get(i)));
        }
        return notes;
    }

    // Escape codes in a user's text could otherwise repaint the terminal.
    private static String printable(String text) {
        return UNPRINTABLE.matcher(text).replaceAll(" ");
    }

    private void start() throws IOException {
        started = true;
        print(new Line(headings, null, List.of()));
        print(new Line(Arrays.stream(widths).mapToObj("-"::repeat).toList(), null, List.of()));
        for (Line line : held) {
            print(line);
        }
        held.clear();
    }

    private void print(Line line) throws IOException {
        StringBuilder text = new StringBuilder();
        for (int i = 0; i < widths.length; i++) {
            String cell = line.cells().get(i);
            String padding = " ".repeat(Math.max(0, widths[i] - cell.length()));
            String padded = i == 0 || i == figure ? padding + cell : cell + padding;
            Colour fill = i == painted ? line.colour() : null;
            text.append(
                    fill == null
                            ? " " + padded + " "
                            : "\u001b[48;5;" + palette(fill.fill()) + ";38;5;" + palette(Styles.ink(fill)) + "m "
                                    + padded + " " + RESET);
        }
        out.write(text.toString().stripTrailing() + "\n");
        for (String note : line.notes()) {
            out.write(" ".repeat(widths[0] + 3) + printable(note) + "\n");
        }
    }

    // The nearest in the cube of 216 colours that terminals share.
    private static int palette(String hex) {
        int index = 0;
        for (int at = 1; at < hex.length(); at += 2) {
            index = index * 6 + Math.max(0, (Integer.parseInt(hex, at, at + 2, 16) - 35) / 40);
        }
        return 16 + index;
    }

    @Override
    public void finish() throws IOException {
        if (!started) {
            start();
        }
        for (RuleSetId version : versions) {
            out.write("\nRule set " + version.name() + " " + version.version() + " (" + version.digest() + ")\n");
        }
        out.flush();
    }
}
