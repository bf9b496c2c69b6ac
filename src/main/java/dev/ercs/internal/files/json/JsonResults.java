package dev.ercs.internal.files.json;

import dev.ercs.Decimals;
import dev.ercs.SchemeResult;
import dev.ercs.Status;
import dev.ercs.internal.files.FileRow;
import dev.ercs.internal.files.results.Renderings;
import dev.ercs.internal.files.results.ResultColumns;
import dev.ercs.internal.files.results.ResultWriter;
import dev.ercs.internal.scheme.SchemeDescription;
import dev.ercs.occurrence.OutputFormat;
import dev.ercs.occurrence.WriteOptions;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.io.JsonStringEncoder;
import tools.jackson.databind.json.JsonMapper;

/** Writes one result on each line, alone or inside an array. An invalid one also has its {@code row}. */
public final class JsonResults implements ResultWriter {
    private final OutputStream out;
    private final SchemeDescription scheme;
    private final @Nullable String language;
    private final boolean array;
    private final Renderings renderings = new Renderings();
    private boolean first = true;

    public JsonResults(OutputStream out, SchemeDescription scheme, WriteOptions options) {
        this.out = new BufferedOutputStream(out, 1 << 16);
        this.scheme = scheme;
        this.language = options.language();
        this.array = options.format() == OutputFormat.JSON;
    }

    @Override
    public void write(FileRow row, SchemeResult result) throws IOException {
        StringBuilder start = new StringBuilder(!array ? "" : first ? "[\n" : ",\n").append("{\"id\":");
        first = false;
        String id = result.id();
        if (id == null) {
            start.append("null");
        } else {
            JsonStringEncoder.getInstance().quoteAsString(id, start.append('"'));
            start.append('"');
        }
        if (result.status() == Status.INVALID) {
            start.append(",\"row\":").append(row.number());
        }
        out.write(start.append(',').toString().getBytes(StandardCharsets.UTF_8));
        byte[] rest = renderings.of(result, this::render);
        out.write(rest, 1, rest.length - 1);
        if (!array) {
            out.write('\n');
        }
    }

    private byte[] render(SchemeResult result) {
        Map<String, Object> members = new LinkedHashMap<>();
        Map<?, ?> fields = JsonMapper.shared().convertValue(scheme.published(result), Map.class);
        fields.forEach((name, value) ->
                members.put(name.toString(), value instanceof BigDecimal number ? Decimals.plain(number) : value));
        members.remove("id");
        if (language != null) {
            members.put("labels", ResultColumns.filledLabels(scheme, result, language));
        }
        return JsonMapper.shared().writeValueAsBytes(members);
    }

    @Override
    public void finish() throws IOException {
        if (array) {
            out.write((first ? "[]\n" : "\n]\n").getBytes(StandardCharsets.UTF_8));
        }
        out.flush();
    }
}
