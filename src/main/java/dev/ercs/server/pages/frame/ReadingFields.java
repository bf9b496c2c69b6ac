package dev.ercs.server.pages.frame;

import dev.ercs.occurrence.DateOrder;
import dev.ercs.occurrence.ReadOptions;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** The fields that say how to read a file of occurrences. */
public final class ReadingFields {
    private static final Pattern FLAG = Pattern.compile(
            "(?<![\\w-])--(sheet|encoding|date-order|column|scheme|issues|by)\\b( ymd| mdy| dmy or mdy)?");
    private static final Map<String, String> LABELS = Map.of(
            "sheet", "Sheet",
            "encoding", "Encoding",
            "date-order", "Date order",
            "column", "Columns",
            "scheme", "Scheme",
            "issues", "Column of safety issues",
            "by", "Group the report by");

    private ReadingFields() {}

    /** Returns the options that a form asks for. What the reader assumes is added to {@code notices}. */
    public static ReadOptions options(Fields fields, List<String> notices) {
        String order = fields.optional("dateOrder");
        ReadOptions options = ReadOptions.of(fields.scheme())
                .withSheet(fields.optional("sheet"))
                .withEncoding(fields.optional("encoding"))
                .withDateOrder(order == null ? null : DateOrder.parse(order))
                .withNotices(notice -> notices.add(inPageWords(notice)));
        for (String line : fields.text("columns").lines().toList()) {
            options = line.isBlank() ? options : options.withColumn(line.strip());
        }
        return options;
    }

    /** The reader's messages name the command's flags. This names the page's fields instead. */
    public static String inPageWords(String message) {
        return FLAG.matcher(message)
                .replaceAll(flag -> "the option \"" + LABELS.get(flag.group(1)) + "\""
                        + (flag.group(2) == null ? "" : " as" + flag.group(2)));
    }
}
