package dev.ercs.internal.files.xlsx;

import dev.ercs.internal.files.FileContent;
import dev.ercs.internal.files.FileFormat;
import dev.ercs.internal.files.ReadSettings;
import dev.ercs.internal.files.ReadingOption;
import dev.ercs.internal.files.columns.CellParser;
import dev.ercs.internal.files.columns.FieldFinder;
import dev.ercs.internal.files.table.HeadedTable;
import dev.ercs.internal.files.table.HeaderRow;
import dev.ercs.internal.files.table.HeadingMeanings;
import dev.ercs.internal.terms.Spelling;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/** Excel workbooks. Finds the sheet that holds the table. */
public final class XlsxFormat implements FileFormat {
    private record Candidate(String name, XlsxSheet sheet, HeaderRow header) {
        boolean isTable() {
            return header.fields() > 1 && header.hasRows();
        }
    }

    @Override
    public boolean recognises(FileContent content) throws IOException {
        return content.isZip();
    }

    @Override
    public HeadedTable table(FileContent content, HeadingMeanings meanings) throws IOException {
        ReadSettings settings = content.settings();
        XlsxFile file = content.closing(new XlsxFile(content.bytes()));
        List<Candidate> candidates = new ArrayList<>();
        for (XlsxFile.Tab tab : eligible(file.tabs(), settings)) {
            XlsxSheet sheet = new XlsxSheet(file, tab.part());
            candidates.add(new Candidate(Spelling.quote(tab.name()), sheet, HeaderRow.find(sheet, meanings)));
        }
        Candidate best = Collections.max(
                candidates,
                Comparator.comparing(Candidate::isTable)
                        .thenComparing(one -> one.header().fields())
                        .thenComparing(one -> one.header().cells().size()));
        for (Candidate other : candidates) {
            if (other.equals(best) || !other.isTable()) {
                continue;
            }
            String both = best.name() + " and " + other.name();
            if (other.header().fields() == best.header().fields()) {
                throw settings.refusal(
                        "The sheets ", both, " have the same headings. Pick one with ", ReadingOption.SHEET, ".");
            }
            settings.notice(
                    "Of the sheets ",
                    both,
                    ", only ",
                    best.name(),
                    " is read. Pick another with ",
                    ReadingOption.SHEET,
                    ".");
        }
        return new HeadedTable(best.sheet(), best.header(), "Sheet " + best.name());
    }

    private static List<XlsxFile.Tab> eligible(List<XlsxFile.Tab> tabs, ReadSettings settings) {
        String wanted = settings.sheet();
        List<XlsxFile.Tab> found = tabs.stream()
                .filter(tab ->
                        wanted == null ? !tab.hidden() : tab.name().strip().equalsIgnoreCase(wanted.strip()))
                .toList();
        Integer position = wanted == null ? null : CellParser.wholeNumber(wanted);
        if (found.isEmpty() && position != null && position >= 1 && position <= tabs.size()) {
            return List.of(tabs.get(position - 1));
        }
        if (found.isEmpty()) {
            throw settings.refusal(
                    "The workbook has no " + (wanted == null ? "visible sheet" : "sheet " + Spelling.quote(wanted)),
                    ". Set ",
                    ReadingOption.SHEET,
                    " to one of ",
                    FieldFinder.quoted(tabs.stream().map(XlsxFile.Tab::name).toList()) + ".");
        }
        return found;
    }
}
