package dev.ercs.internal.files;

import dev.ercs.internal.files.table.HeadedTable;
import dev.ercs.internal.files.table.HeadingMeanings;
import dev.ercs.occurrence.InputException;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Formats that people send and that are not read, so that the refusal can name them. */
final class RefusedFormats implements FileFormat {
    private static final byte[] OLD_OFFICE = {(byte) 0xD0, (byte) 0xCF, 0x11, (byte) 0xE0};
    private static final Pattern WEB_ARCHIVE =
            Pattern.compile("(?im)\\A(?:[\\w-]+:.*\\R|[ \\t].*\\R){0,12}MIME-Version: *1");
    private static final Pattern WEB_PAGE = Pattern.compile(
            "(?is)\\s*<(?:!--|!doctype html|(?:html|head|meta|link|title|style|script|body|div|span|table|form|center|font|h\\d|p|br)[\\s/>])");
    private static final Pattern XML = Pattern.compile("(?i)\\s*<(?:\\?xml|!doctype|[\\w:]+\\s+xmlns)");
    private static final String RESAVE =
            ", whatever its name. Open it in a spreadsheet program, and save it as xlsx or CSV.";

    @Override
    public boolean recognises(FileContent content) throws IOException {
        return refusal(content) != null;
    }

    @Override
    public HeadedTable table(FileContent content, HeadingMeanings meanings) throws IOException {
        throw new InputException(String.valueOf(refusal(content)));
    }

    private static @Nullable String refusal(FileContent content) throws IOException {
        if (content.startsWith(OLD_OFFICE)) {
            return "This is an old xls workbook, or one with a password. Save it as xlsx or CSV, with no password.";
        }
        if (content.startsWith("%PDF".getBytes(StandardCharsets.US_ASCII))) {
            return "This is a PDF. Export the table as CSV, xlsx or JSON.";
        }
        String head = content.text().head();
        if (WEB_ARCHIVE.matcher(head).lookingAt()) {
            return "This is a web archive (MHTML)" + RESAVE;
        }
        if (WEB_PAGE.matcher(head).lookingAt()) {
            return "This is a web page (HTML)" + RESAVE;
        }
        return XML.matcher(head).lookingAt() ? "This is XML or HTML" + RESAVE : null;
    }
}
