package dev.ercs.internal.scheme.questions;

import dev.ercs.internal.tables.bundle.Faults;
import dev.ercs.internal.tables.bundle.Limits;
import dev.ercs.internal.tables.bundle.Place;
import dev.ercs.internal.tables.check.Ranks;
import dev.ercs.internal.tables.workbook.Book;
import dev.ercs.internal.tables.workbook.Column;
import dev.ercs.internal.tables.workbook.Headings;
import dev.ercs.internal.tables.workbook.Row;
import dev.ercs.internal.tables.workbook.Sheets;
import dev.ercs.internal.tables.workbook.Table;
import dev.ercs.internal.tables.workbook.Template;
import java.math.BigDecimal;
import java.util.Comparator;
import java.util.List;
import java.util.Set;

/** The checks that look across the rows and sheets of a scheme of questions. */
public final class QuestionChecks {
    private QuestionChecks() {}

    public static void run(Book book, Faults faults) {
        Ranks.check(book, Set.of(), faults);
        boolean listed = book.describesItself()
                ? book.isSound(QuestionsShape.QUESTIONS, QuestionsShape.ANSWERS)
                : book.isSound(ErcShape.OUTCOMES_SHEET, ErcShape.EFFECTIVENESS_SHEET);
        if (listed
                && answerable(book, faults)
                && book.isSound(Sheets.MATRIX, Sheets.COLOURS)
                && filled(book.table(Sheets.MATRIX), faults)) {
            MatrixCheck.run(book, faults);
        }
        if (book.isSound(QuestionsShape.BANDS) && filled(book.table(QuestionsShape.BANDS), faults)) {
            bands(book.table(QuestionsShape.BANDS), faults);
        }
        if (book.describesItself() && book.faulty().isEmpty()) {
            book.tables().values().forEach(table -> renamedColumns(table, faults));
            oneSourceOfColour(book, faults);
        }
    }

    private static boolean answerable(Book book, Faults faults) {
        Place place = Place.of(book.file(), book.describesItself() ? QuestionsShape.ANSWERS : Sheets.MATRIX);
        double sets = 1;
        for (Query question : Query.all(book)) {
            sets *= question.answers().size() + 1;
            if (question.answers().isEmpty()) {
                faults.add(place.error(
                        "MISSING_ROW",
                        question.name(),
                        "the question " + question.name() + " has no answers. Add a row for each."));
                return false;
            }
        }
        if (sets > Limits.SWEEP_ASSESSMENTS) {
            faults.add(place.error(
                    "TOO_LARGE",
                    null,
                    "its answers, blanks included, make " + new BigDecimal(sets).toPlainString() + " sets, and at most "
                            + Limits.SWEEP_ASSESSMENTS + " can be proved. Use fewer questions or answers."));
        }
        return sets <= Limits.SWEEP_ASSESSMENTS;
    }

    // Drools skips the action of a blank cell, so a column of results may be left out but not half filled.
    private static boolean filled(Table table, Faults faults) {
        boolean filled = true;
        for (Row row : table.rows()) {
            for (Column column : table.columns()) {
                if (column.logic() && row.text(column.heading()).isEmpty()) {
                    faults.add(table.place(row, column.heading())
                            .error(
                                    "BLANK_CELL",
                                    "",
                                    "\"" + column.heading()
                                            + "\" is blank in this row. Fill it in, or delete the whole column."));
                    filled = false;
                }
            }
        }
        return filled;
    }

    private static void bands(Table table, Faults faults) {
        String expected = "0";
        for (Row band : table.rows().stream()
                .sorted(Comparator.comparing(row -> row.decimal(Headings.FROM)))
                .toList()) {
            String from = band.text(Headings.FROM);
            if (!from.equals(expected)) {
                boolean gap = !expected.equals(Headings.NONE)
                        && band.decimal(Headings.FROM).compareTo(new BigDecimal(expected)) > 0;
                faults.add(table.place(band, Headings.FROM)
                        .error(
                                gap ? "BAND_GAP" : "BAND_OVERLAP",
                                from,
                                "this band starts at " + from + ", and the one before ends "
                                        + (expected.equals(Headings.NONE) ? "nowhere" : "below " + expected)
                                        + ". Start the first band at 0, and each other where the one before ends."));
                return;
            }
            expected = band.text(QuestionsShape.BELOW);
        }
        if (!expected.equals(Headings.NONE)) {
            faults.add(table.end()
                    .error(
                            "BAND_GAP",
                            expected,
                            "no band covers an index of " + expected
                                    + " or more. Give the highest band NONE in \"Below\"."));
        }
    }

    // With its heading changed, a column of results would still set them, but past every check.
    private static void renamedColumns(Table table, Faults faults) {
        Template template = table.template();
        for (Template.Part part : template == null ? List.<Template.Part>of() : template.columns()) {
            String meant = StandardTemplates.headingFor(table, part);
            if (meant != null && !meant.equals(part.heading())) {
                String action = StandardTemplates.actionFor(table, part.heading());
                faults.add(table.place()
                        .cell(part.snippet().addressInRow(table.rows().get(0).number() - 1))
                        .error(
                                "MISSING_HEADING",
                                part.heading(),
                                "the folded template above this column is that of \"" + meant
                                        + "\". Give it that heading"
                                        + (action == null
                                                ? "."
                                                : ", or unfold the rows and change "
                                                        + part.snippet().address() + " to: " + action)));
            }
        }
    }

    private static void oneSourceOfColour(Book book, Faults faults) {
        Table matrix = book.tables().get(Sheets.MATRIX);
        Table bands = book.tables().get(QuestionsShape.BANDS);
        if (bands == null && (matrix == null || !matrix.has(Headings.COLOUR))) {
            faults.add(
                    Place.of(book.file(), Sheets.MATRIX)
                            .error(
                                    "MISSING_SHEET",
                                    null,
                                    "nothing gives a colour. Keep a sheet \"Matrix\" with a column \"Colour\", or a sheet \"Bands\" that colours the index."));
        }
        for (String heading : List.of(QuestionsShape.RATING, Headings.COLOUR)) {
            if (matrix != null && bands != null && matrix.has(heading) && bands.has(heading)) {
                faults.add(matrix.place(matrix.rows().get(0), heading)
                        .error(
                                "DUPLICATE_HEADING",
                                heading,
                                "the sheet \"Bands\" has a column \"" + heading
                                        + "\" too, so it is not clear which is meant. Delete one of the two."));
            }
        }
    }
}
