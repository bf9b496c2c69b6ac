package dev.ercs.occurrence;

import dev.ercs.Scheme;
import dev.ercs.terms.Spelling;
import java.nio.charset.Charset;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** How to read a file. Immutable. Whatever is not set is worked out from the content. */
public final class ReadOptions {
    private final Scheme scheme;
    private @Nullable Charset encoding;
    private @Nullable String sheet;
    private @Nullable DateOrder dateOrder;
    private Map<String, String> columns = Map.of();
    private Consumer<String> notices = notice -> {};

    private ReadOptions(Scheme scheme) {
        this.scheme = scheme;
    }

    /** Returns the defaults for a scheme. */
    public static ReadOptions of(Scheme scheme) {
        return new ReadOptions(scheme);
    }

    private ReadOptions with(Consumer<ReadOptions> change) {
        ReadOptions copy = new ReadOptions(scheme);
        copy.encoding = encoding;
        copy.sheet = sheet;
        copy.dateOrder = dateOrder;
        copy.columns = columns;
        copy.notices = notices;
        change.accept(copy);
        return copy;
    }

    /**
     * Names the encoding of a text file, such as {@code windows-1250}. A byte-order mark overrules it.
     *
     * @throws InputException if there is no such encoding
     */
    public ReadOptions withEncoding(@Nullable String name) {
        try {
            Charset charset = name == null ? null : Charset.forName(name);
            return with(copy -> copy.encoding = charset);
        } catch (IllegalArgumentException e) {
            throw new InputException(Spelling.quote(String.valueOf(name))
                    + " is not an encoding. Usual ones are utf-8, utf-16, windows-1252 and windows-1250.");
        }
    }

    /** Picks the sheet of a workbook, by its name or its position from 1. */
    public ReadOptions withSheet(@Nullable String name) {
        return with(copy -> copy.sheet = name);
    }

    /** Says how to read dates such as 03/04/2025. */
    public ReadOptions withDateOrder(@Nullable DateOrder order) {
        return with(copy -> copy.dateOrder = order);
    }

    /**
     * Says what a column holds, as {@code Their heading=field}. The field {@code ignore} passes it through unread.
     *
     * @throws InputException if the text has another form
     */
    public ReadOptions withColumn(String mapping) {
        int sign = mapping.lastIndexOf('=');
        if (sign < 1) {
            throw new InputException(
                    Spelling.quote(mapping) + " does not name a column. Write --column 'Their heading=field'.");
        }
        Map<String, String> more = new LinkedHashMap<>(columns);
        more.put(mapping.substring(0, sign), mapping.substring(sign + 1).strip());
        return with(copy -> copy.columns = more);
    }

    /** Sets who is told what was assumed. Notices about reading all come while the file is opened. */
    public ReadOptions withNotices(Consumer<String> listener) {
        return with(copy -> copy.notices = listener);
    }

    /** Returns the scheme whose occurrences the file holds. */
    public Scheme scheme() {
        return scheme;
    }

    @Nullable
    Charset encoding() {
        return encoding;
    }

    @Nullable
    String sheet() {
        return sheet;
    }

    @Nullable
    DateOrder dateOrder() {
        return dateOrder;
    }

    Map<String, String> columns() {
        return columns;
    }

    void notice(String text) {
        notices.accept(text);
    }
}
