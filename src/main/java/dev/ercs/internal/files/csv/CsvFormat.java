package dev.ercs.internal.files.csv;

import dev.ercs.internal.files.FileContent;
import dev.ercs.internal.files.FileFormat;
import dev.ercs.internal.files.table.HeadedTable;
import dev.ercs.internal.files.table.HeaderRow;
import dev.ercs.internal.files.table.HeadingMeanings;
import dev.ercs.internal.files.table.TextTable;
import dev.ercs.internal.files.text.Text;
import java.io.IOException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Delimited text. */
public final class CsvFormat implements FileFormat {
    private static final String SEPARATORS = ",;\t|";
    private static final Pattern DECLARED = Pattern.compile("\"?sep=(.)\"?[,;\t]*\\R", Pattern.CASE_INSENSITIVE);

    @Override
    public boolean recognises(FileContent content) {
        return true;
    }

    /** Reads a text with the separator that it declares, or else the one that gives most known headings. */
    @Override
    public HeadedTable table(FileContent content, HeadingMeanings meanings) throws IOException {
        Text text = content.text();
        String head = text.head();
        Matcher line = DECLARED.matcher(head);
        boolean declared = line.lookingAt() && !line.group(1).equals("\"");
        String candidates = declared ? line.group(1) : SEPARATORS;
        TextTable best = new CsvTable(text, candidates.charAt(0), declared, head);
        HeaderRow header = HeaderRow.find(best, meanings);
        for (int i = 1; i < candidates.length(); i++) {
            if (head.indexOf(candidates.charAt(i)) >= 0) {
                TextTable table = new CsvTable(text, candidates.charAt(i), false, head);
                HeaderRow found = HeaderRow.find(table, meanings);
                if (found.isBetterThan(header)) {
                    best = table;
                    header = found;
                }
            }
        }
        return new HeadedTable(best, header, "");
    }
}
