package dev.ercs.internal.rulesets.diff;

import dev.ercs.Choice;
import dev.ercs.RuleSet;
import dev.ercs.RuleSetId;
import dev.ercs.internal.render.MatrixGrid;
import dev.ercs.internal.rulesets.sweep.TableText;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Writes a comparison for a terminal. */
public final class DiffText {
    private static final int WIDEST_PADDED = 40;

    private DiffText() {}

    public static String of(RuleSetDiff diff, RuleSet old, RuleSet changed) {
        StringBuilder text = new StringBuilder("From " + name(diff.from()) + "\nTo   " + name(diff.to()) + "\n");
        Stream.of(
                        DiffSections.manifest(diff),
                        DiffSections.cells(diff.cells()),
                        DiffSections.logic(diff.logic()),
                        DiffSections.outcomes(diff))
                .forEach(section -> append(text, section));
        DiffSections.matrices(old, changed).forEach((scheme, pair) -> {
            if (pair.differs()) {
                append(text, matrix(scheme + " matrix before (* changes)", pair.old(), pair));
                append(text, matrix(scheme + " matrix after (* changed)", pair.changed(), pair));
            }
        });
        DiffSections.occurrences(diff, changed).forEach(section -> append(text, section));
        return text.toString();
    }

    private static String name(RuleSetId id) {
        return id.name() + " " + id.version() + ", " + id.digest();
    }

    private static DiffSections.Section matrix(String title, MatrixGrid grid, DiffSections.MatrixPair pair) {
        List<List<String>> rows = new ArrayList<>();
        for (MatrixGrid.Line line : grid.lines()) {
            rows.add(Stream.concat(
                            Stream.of(line.heading().label()),
                            line.boxes().stream()
                                    .map(box -> Objects.toString(box.value(), "") + (pair.differs(box) ? "*" : "")))
                    .toList());
            if (line.boxes().stream().anyMatch(box -> box.colour() != null)) {
                rows.add(Stream.concat(
                                Stream.of(""),
                                line.boxes().stream()
                                        .map(box -> box.colour() == null
                                                ? ""
                                                : box.colour().code()))
                        .toList());
            }
        }
        return new DiffSections.Section(
                title,
                "",
                Stream.concat(Stream.of(""), grid.columns().stream().map(Choice::label))
                        .toList(),
                rows);
    }

    private static void append(StringBuilder text, DiffSections.Section section) {
        text.append('\n')
                .append(section.title())
                .append('\n')
                .append(section.summary().isEmpty() ? "" : "  " + section.summary() + "\n");
        if (section.rows().isEmpty()) {
            return;
        }
        List<List<String>> lines = Stream.concat(
                        Stream.of(section.headings().stream()
                                .map(heading -> heading.replaceFirst("^#", ""))
                                .toList()),
                        section.rows().stream())
                .map(row -> row.stream().map(TableText::oneLine).toList())
                .toList();
        int[] widths = new int[section.headings().size()];
        lines.forEach(line -> IntStream.range(0, line.size())
                .forEach(i ->
                        widths[i] = Math.max(widths[i], Math.min(line.get(i).length(), WIDEST_PADDED))));
        for (List<String> line : lines) {
            text.append(IntStream.range(0, line.size())
                            .mapToObj(i -> "  " + line.get(i)
                                    + " "
                                            .repeat(Math.max(
                                                    0, widths[i] - line.get(i).length())))
                            .collect(Collectors.joining())
                            .stripTrailing())
                    .append('\n');
        }
    }
}
