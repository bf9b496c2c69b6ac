package dev.ercs.internal.files.xlsx;

import dev.ercs.Choice;
import dev.ercs.internal.render.xlsx.SheetWriter;
import dev.ercs.internal.render.xlsx.StyleSheet;
import dev.ercs.internal.render.xlsx.XlsxBook;
import dev.ercs.internal.render.xlsx.XlsxMarkup;
import dev.ercs.internal.scheme.Field;
import dev.ercs.internal.scheme.SchemeWords;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.apache.poi.ss.util.CellReference;

/** The lists and prompts that help to fill in a sheet's fields. Lists go on a hidden sheet, where they may be long. */
final class DropDowns {
    private static final String LISTS = "Lists";
    private static final int WIDEST_LIST = 40;
    private static final int LONGEST_TITLE = 32;
    private static final int LONGEST_PROMPT = 255;

    private final SchemeWords scheme;
    private final String language;
    private final List<List<String>> lists = new ArrayList<>();

    DropDowns(SchemeWords scheme, String language) {
        this.scheme = scheme;
        this.language = language;
    }

    /** Sets up a column for a field, while the sheet still holds its rows back. */
    void add(SheetWriter sheet, int column, Field field, StyleSheet styles) {
        List<String> labels =
                scheme.choices(field, language).stream().map(Choice::label).toList();
        String rule;
        if (!labels.isEmpty()) {
            if (!lists.contains(labels)) {
                lists.add(labels);
            }
            String letter = CellReference.convertNumToColString(lists.indexOf(labels));
            sheet.column(
                    column,
                    styles.text,
                    Math.min(labels.stream().mapToInt(String::length).max().orElse(0), WIDEST_LIST));
            rule =
                    " type=\"list\" error=\"This is not in the list. Keep it only if the rule set knows it as a synonym.\"><formula1>"
                            + LISTS + "!$" + letter + "$2:$" + letter + "$" + (labels.size() + 1);
        } else if (field.type() == Field.Type.WHOLE) {
            rule = " type=\"whole\" operator=\"greaterThanOrEqual\" error=\"This is not a whole number.\"><formula1>0";
        } else {
            return;
        }
        String letter = CellReference.convertNumToColString(column);
        String help = scheme.help(field);
        sheet.validation("<dataValidation sqref=\"" + letter + "2:" + letter + SheetWriter.MOST_ROWS
                + "\" allowBlank=\"1\" errorStyle=\"warning\" showErrorMessage=\"1\""
                + (help.isEmpty()
                        ? ""
                        : " showInputMessage=\"1\" promptTitle=\""
                                + shortened(scheme.label(field, language), LONGEST_TITLE) + "\" prompt=\""
                                + shortened(help, LONGEST_PROMPT) + "\"")
                + rule + "</formula1></dataValidation>");
    }

    // Excel takes a workbook with a longer one for damaged.
    private static String shortened(String text, int most) {
        return XlsxMarkup.escape(text.length() <= most ? text : text.substring(0, most - 3) + "...");
    }

    void writeLists(XlsxBook book) throws IOException {
        if (lists.isEmpty()) {
            return;
        }
        SheetWriter sheet = book.sheet(LISTS, Collections.nCopies(lists.size(), "List"), true);
        int longest = lists.stream().mapToInt(List::size).max().orElse(0);
        for (int row = 0; row < longest; row++) {
            for (List<String> list : lists) {
                sheet.text(row < list.size() ? list.get(row) : "", book.styles().text);
            }
            sheet.endRow();
        }
        sheet.end(false);
    }
}
