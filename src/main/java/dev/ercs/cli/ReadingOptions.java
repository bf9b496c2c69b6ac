package dev.ercs.cli;

import dev.ercs.Scheme;
import dev.ercs.occurrence.DateOrder;
import dev.ercs.occurrence.ReadOptions;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** How to read a file of occurrences. */
final class ReadingOptions {
    @Option(names = "--scheme", paramLabel = "ercs|erc", description = "Default: ercs.")
    private Scheme scheme = Scheme.ERCS;

    @Option(names = "--encoding", paramLabel = "NAME", description = "Such as windows-1250. Default: by the content.")
    private @Nullable String encoding;

    @Option(
            names = "--sheet",
            paramLabel = "NAME",
            description = "A sheet's name or position. Default: the one with occurrences.")
    private @Nullable String sheet;

    @Option(
            names = "--date-order",
            paramLabel = "dmy|mdy|ymd",
            description = "Default: day first, unless the column proves otherwise.")
    private @Nullable String dateOrder;

    @Option(
            names = "--column",
            paramLabel = "HEADING=FIELD",
            description = "Says what a column holds; the field 'ignore' leaves it unread. Repeatable.")
    private List<String> columns = new ArrayList<>();

    ReadOptions options(Consumer<String> println) {
        ReadOptions options = ReadOptions.of(scheme)
                .withEncoding(encoding)
                .withSheet(sheet)
                .withDateOrder(dateOrder == null ? null : DateOrder.parse(dateOrder))
                .withNotices(notice -> println.accept("Notice: " + notice));
        for (String column : columns) {
            options = options.withColumn(column);
        }
        return options;
    }
}
