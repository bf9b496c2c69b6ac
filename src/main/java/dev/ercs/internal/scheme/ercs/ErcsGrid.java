package dev.ercs.internal.scheme.ercs;

import dev.ercs.Choice;
import dev.ercs.ErcsScheme;
import dev.ercs.Status;
import dev.ercs.internal.render.MatrixGrid;
import dev.ercs.internal.render.MatrixGrid.Box;
import dev.ercs.internal.render.MatrixGrid.Line;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;

/** Lays the matrix out as the regulation prints it. */
final class ErcsGrid {
    private ErcsGrid() {}

    static MatrixGrid of(ErcsScheme scheme) {
        List<Integer> scores = scheme.matrix().stream()
                .map(ErcsScheme.MatrixCell::barrierScore)
                .filter(Objects::nonNull)
                .distinct()
                .sorted(Comparator.reverseOrder())
                .toList();
        List<Line> lines = new ArrayList<>();
        for (Choice severity : scheme.severities()) {
            lines.add(new Line(
                    new Choice(severity.code(), severity.code(), severity.label()),
                    scores.stream()
                            .map(score -> scheme.matrix().stream()
                                    .filter(cell -> cell.severity().equals(severity.code())
                                            && score.equals(cell.barrierScore()))
                                    .map(cell -> box(scheme, cell, 1))
                                    .findFirst()
                                    .orElse(new Box("", "", null, null, 1)))
                            .toList()));
        }
        scheme.matrix().stream()
                .filter(cell -> cell.barrierScore() == null && !cell.severity().equals(Status.PENDING.name()))
                .forEach(cell -> lines.add(new Line(
                        new Choice(cell.severity(), cell.severity(), ""), List.of(box(scheme, cell, scores.size())))));
        return new MatrixGrid(
                "Severity",
                "Barrier score",
                scores.stream()
                        .map(score -> new Choice(score.toString(), score.toString(), ""))
                        .toList(),
                lines,
                scheme.colours());
    }

    private static Box box(ErcsScheme scheme, ErcsScheme.MatrixCell cell, int span) {
        return new Box(
                cell.score(),
                cell.score(),
                cell.numericalValue(),
                MatrixGrid.colour(scheme.colours(), cell.colour()),
                span);
    }
}
