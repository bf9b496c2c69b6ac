package dev.ercs.occurrence;

import de.siegmar.fastcsv.reader.AbstractBaseCsvCallbackHandler;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.RecordType;
import dev.ercs.RuleSet;
import dev.ercs.occurrence.io.FormulaGuard;
import java.io.IOException;
import java.io.StringReader;
import java.util.Arrays;
import java.util.Iterator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.io.input.SequenceReader;
import org.jspecify.annotations.Nullable;

/** Delimited text. */
final class CsvTable implements Table {
    private static final String SEPARATORS = ",;\t|";
    private static final Pattern DECLARED = Pattern.compile("\"?sep=(.)\"?[,;\t]*\\R", Pattern.CASE_INSENSITIVE);
    // Follows the text as a row of its own. If it ends up in a cell, a quotation mark was never closed.
    private static final char END = '\uffff';
    private static final char DOS_END = 0x1a;

    private final Text text;
    private final char separator;
    private final boolean declared;
    private final boolean padded;
    private boolean strayQuotes = true;
    private int width = Integer.MAX_VALUE;

    private CsvTable(Text text, char separator, boolean declared, String head) {
        this.text = text;
        this.separator = separator;
        this.declared = declared;
        this.padded = separator > ' ' && head.contains(separator + " \"") && !head.contains(separator + "\"");
    }

    /** Reads a text with the separator that it declares, or else the one that gives most known headings. */
    static TableRows read(Text text, String head, RuleSet rules, ReadOptions options) throws IOException {
        Headings headings = new Headings(rules.terms(options.scheme()), options);
        Matcher line = DECLARED.matcher(head);
        boolean declared = line.lookingAt() && !line.group(1).equals("\"");
        String candidates = declared ? line.group(1) : SEPARATORS;
        CsvTable best = new CsvTable(text, candidates.charAt(0), declared, head);
        HeaderRow header = HeaderRow.find(best, headings);
        for (int i = 1; i < candidates.length(); i++) {
            if (head.indexOf(candidates.charAt(i)) >= 0) {
                CsvTable table = new CsvTable(text, candidates.charAt(i), false, head);
                HeaderRow found = HeaderRow.find(table, headings);
                if (found.isBetterThan(header)) {
                    best = table;
                    header = found;
                }
            }
        }
        best.strayQuotes = false;
        try {
            return new TableRows(best, header, rules, options);
        } catch (CsvParseException e) {
            // Text after a closing quotation mark is harmless, unless the quotes have swallowed rows.
            best.strayQuotes = true;
            return new TableRows(best, header, rules, options);
        }
    }

    @Override
    public void headedBy(HeaderRow header) {
        width = header.cells().size();
    }

    @Override
    public boolean isDelimited() {
        return true;
    }

    @Override
    public Cursor open() {
        return new Rows();
    }

    private final class Rows extends AbstractBaseCsvCallbackHandler<String[]> implements Cursor {
        private final Iterator<String[]> records = CsvReader.builder()
                .fieldSeparator(separator)
                .skipEmptyLines(false)
                .allowExtraFields(true)
                .allowMissingFields(true)
                .allowExtraCharsAfterClosingQuote(strayQuotes && !padded)
                .trimWhitespacesAroundQuotes(padded)
                .maxBufferSize(2 * Limits.ROW_CHARACTERS)
                .build(this, new SequenceReader(text.reader(), new StringReader("\n" + END)))
                .iterator();
        private final String[] cells = new String[Limits.COLUMNS];
        private boolean[] wanted = {};
        private long row;
        private int characters;
        private boolean ended;

        @Override
        protected void handleBegin(long line) {
            characters = 0;
        }

        @Override
        protected void handleField(int index, char[] buffer, int from, int length, boolean quoted) {
            characters += length;
            if (characters > Limits.ROW_CHARACTERS) {
                throw Limits.rowTooLong(row);
            }
            if (index == cells.length) {
                throw Limits.tooManyColumns(row);
            }
            if (length > 0 && buffer[from + length - 1] == END) {
                if (quoted) {
                    throw unclosedQuote();
                }
                ended = index == 0 && length == 1;
            }
            if (quoted && strayQuotes && holdsRows(buffer, from, length)) {
                throw unclosedQuote();
            }
            if (length == 0 || (length == 1 && buffer[from] == DOS_END)) {
                cells[index] = "";
            } else if (index < wanted.length && !wanted[index]) {
                cells[index] = "?";
            } else {
                String cell = new String(buffer, from, length);
                cells[index] = buffer[from] == '\'' ? FormulaGuard.remove(cell) : cell;
            }
        }

        private boolean holdsRows(char[] buffer, int from, int length) {
            int separators = 0;
            boolean lines = false;
            for (int i = from; i < from + length; i++) {
                separators += buffer[i] == separator ? 1 : 0;
                lines |= buffer[i] == '\n' || buffer[i] == '\r';
            }
            return lines && separators >= width - 1;
        }

        private InputException unclosedQuote() {
            return new InputException("Row " + row + " opens a quotation mark that is not closed, so the rows after it"
                    + " cannot be told apart. Close it or remove it.");
        }

        @Override
        protected String[] buildRecord() {
            return Arrays.copyOf(cells, getRecordType() == RecordType.EMPTY ? 0 : getFieldCount());
        }

        @Override
        public String @Nullable [] next() {
            row++;
            try {
                String[] found = records.hasNext() ? records.next() : null;
                return ended ? null : declared && row == 1 ? new String[0] : found;
            } catch (CsvParseException e) {
                if (e.getCause() instanceof InputException refusal) {
                    throw refusal;
                }
                if (String.valueOf(e.getCause()).contains("buffer size")) {
                    throw Limits.rowTooLong(row);
                }
                throw strayQuotes ? unclosedQuote() : e;
            }
        }

        @Override
        public long row() {
            return row;
        }

        @Override
        public void only(boolean[] flags) {
            wanted = flags;
        }

        @Override
        public void close() {}
    }
}
