package dev.ercs.internal.render;

import dev.ercs.Choice;
import dev.ercs.Colour;
import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A scheme's matrix laid out as its source prints it: the worst row on top, the strongest barriers on the left.
 *
 * @param colours those of the scheme
 */
public record MatrixGrid(
        String rowTitle, String columnTitle, List<Choice> columns, List<Line> lines, List<Colour> colours) {

    /** A row of the matrix. */
    public record Line(Choice heading, List<Box> boxes) {}

    /**
     * A cell of the matrix.
     *
     * @param key what a result names it by
     * @param score its rating; empty where the scheme or its workbook gives none
     * @param span how many columns it covers
     */
    public record Box(
            String key,
            String score,
            @Nullable BigDecimal value,
            @Nullable Colour colour,
            int span) {}

    /** Returns the colour with a code, if there is one. */
    public static @Nullable Colour colour(List<Colour> colours, @Nullable String code) {
        return colours.stream()
                .filter(colour -> colour.code().equals(code))
                .findFirst()
                .orElse(null);
    }

    public Stream<Box> boxes() {
        return lines.stream().flatMap(line -> line.boxes().stream());
    }

    /**
     * Writes the matrix as a table. Each cell names its colour, so that colour is never the only signal.
     *
     * @param figure gives the figure to show in a cell
     * @param mark gives a word to flag a cell with, or nothing
     */
    public void write(Html html, String caption, Function<Box, String> figure, Function<Box, String> mark) {
        String axes = "Rows: " + rowTitle.toLowerCase(Locale.ROOT) + ". Columns: "
                + columnTitle.toLowerCase(Locale.ROOT) + ".";
        Runnable fullCaption = () -> html.text(caption + " ").tag("span", axes, "class", "quiet");
        Runnable headings = () -> {
            html.tag("td", "");
            columns.forEach(column -> html.tag("th", column.label(), "scope", "col"));
        };
        html.table(caption, "matrix", fullCaption, headings, lines, line -> {
            Choice heading = line.heading();
            html.tag("th", heading.label(), "scope", "row", "title", heading.help());
            line.boxes().forEach(box -> write(html, box, figure.apply(box), mark.apply(box)));
        });
    }

    private static void write(Html html, Box box, String figure, String mark) {
        html.tag(
                "td",
                () -> {
                    html.tag("b", box.score()).tag("span", figure, "class", "figure");
                    if (box.colour() != null) {
                        html.tag("small", box.colour().label());
                    }
                    if (!mark.isEmpty()) {
                        html.tag("strong", mark, "class", "mark");
                    }
                },
                "class",
                Styles.fillClass(box.colour()) + (mark.isEmpty() ? "" : " marked"),
                "colspan",
                Integer.toString(box.span()));
    }
}
