package dev.ercs.internal.files.json;

import dev.ercs.internal.files.FileLimits;
import dev.ercs.internal.files.text.Text;
import dev.ercs.internal.scheme.Field;
import dev.ercs.internal.terms.Spelling;
import dev.ercs.occurrence.InputException;
import java.io.IOException;
import java.io.Reader;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.ObjLongConsumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.ObjectReadContext;

/** One pass over the objects of a JSON text: an array, a list inside an object, or one object after another. */
final class JsonCursor {
    private static final Pattern START = Pattern.compile(
            "\\s*(?://.*\\s+)*(?:\\{\\s*(?:[\"'}/]|\\w+\\s*:|$)|\\[\\s*(?:[\\[{\\]\"/]|null|-?\\d+\\s*[,\\]]\\s*(?:[^\\w\\s]|\\d|$)|$))");
    private static final Pattern OBJECT_ON_NEXT_LINE = Pattern.compile("\\s*+[^\\r\\n]*[^\\[,\\s]\\s*\\R\\{\"");

    /**
     * How a text holds its objects.
     *
     * @param lines whether each has a line, so that a bad one can be skipped
     * @param member the name of the list, if an object is wrapped around it
     */
    record Shape(boolean lines, @Nullable String member) {}

    private final JsonNames names;
    private final Reader reader;
    private final @Nullable JsonParser document;
    private final boolean wrapped;
    private final char[] buffer = new char[1 << 14];
    private int position;
    private int limit;
    private boolean afterReturn;
    private boolean inList;
    private long row;

    JsonCursor(Text text, Shape shape, JsonNames names) {
        this.names = names;
        this.reader = text.reader();
        this.wrapped = shape.member() != null;
        JsonParser parser = shape.lines() ? null : JsonRecord.FACTORY.createParser(ObjectReadContext.empty(), reader);
        if (parser != null && wrapped) {
            parser.nextToken();
            while (!parser.nextName().equals(shape.member())) {
                parser.nextToken();
                parser.skipChildren();
            }
        }
        this.document = parser;
    }

    static boolean isJson(String head) {
        return START.matcher(head).lookingAt()
                || OBJECT_ON_NEXT_LINE.matcher(head).lookingAt();
    }

    static Shape shapeOf(Text text, String head, JsonNames names) {
        try (JsonParser parser = JsonRecord.FACTORY.createParser(ObjectReadContext.empty(), text.reader())) {
            if (parser.nextToken() == JsonToken.START_ARRAY) {
                return new Shape(false, null);
            }
            int firstLine = parser.currentTokenLocation().getLineNr();
            List<String> lists = new ArrayList<>();
            boolean occurrence = false;
            for (String name = parser.nextName(); name != null; name = parser.nextName()) {
                Field field = names.field(name);
                occurrence |= (field != null && !field.equals(Field.DATE)) || name.equals("ruleSet");
                if (parser.nextToken() == JsonToken.START_ARRAY) {
                    if (parser.nextToken() == JsonToken.START_OBJECT && lists.size() < 2) {
                        lists.add(name);
                    }
                    while (parser.currentToken() != JsonToken.END_ARRAY) {
                        parser.skipChildren().nextToken();
                    }
                }
                parser.skipChildren();
            }
            boolean oneLine = parser.currentTokenLocation().getLineNr() == firstLine;
            return !occurrence && lists.size() == 1 && parser.nextToken() == null
                    ? new Shape(false, lists.get(0))
                    : new Shape(oneLine, null);
        } catch (JacksonException e) {
            if (OBJECT_ON_NEXT_LINE.matcher(head).lookingAt()) {
                return new Shape(true, null);
            }
            throw JsonRecord.notJson(e);
        }
    }

    /** Shows each remaining object to a visitor, and returns all their names. */
    Set<String> names(ObjLongConsumer<JsonRecord> visitor) throws IOException {
        Set<String> seen = new LinkedHashSet<>();
        for (JsonRecord record = next(); record != null; record = next()) {
            visitor.accept(record, row);
            seen.addAll(record.names);
            if (seen.size() > FileLimits.COLUMNS) {
                throw FileLimits.tooManyColumns(row);
            }
        }
        return seen;
    }

    long row() {
        return row;
    }

    @Nullable
    JsonRecord next() throws IOException {
        try {
            return document == null ? nextLine() : nextValue(document);
        } catch (JacksonException e) {
            throw JsonRecord.notJson(e);
        } catch (InputException e) {
            throw new InputException("Row " + row + ": " + e.getMessage());
        }
    }

    private @Nullable JsonRecord nextValue(JsonParser parser) {
        for (JsonToken token = parser.nextToken(); token != null; token = parser.nextToken()) {
            if (token == JsonToken.START_ARRAY && !inList) {
                inList = true;
            } else if (token != JsonToken.END_ARRAY) {
                row++;
                return JsonRecord.read(parser, names);
            } else if (wrapped) {
                break;
            } else {
                inList = false;
            }
        }
        return null;
    }

    private @Nullable JsonRecord nextLine() throws IOException {
        String line;
        do {
            row++;
            line = readLine();
            if (line == null) {
                return null;
            }
        } while (line.isEmpty());
        try (JsonParser parser = JsonRecord.FACTORY.createParser(ObjectReadContext.empty(), line)) {
            if (parser.nextToken() == null) {
                return JsonRecord.malformed(names, "The line holds no occurrence. Remove it.");
            }
            JsonRecord record = JsonRecord.read(parser, names);
            return parser.nextToken() == null
                    ? record
                    : JsonRecord.malformed(names, "The line holds more than one value. Give each a line of its own.");
        } catch (JacksonException e) {
            return JsonRecord.malformed(
                    names, "The line is not JSON: " + JsonRecord.fault(e) + ". Write one whole object on each line.");
        }
    }

    // BufferedReader would read a line of any length.
    private @Nullable String readLine() throws IOException {
        StringBuilder line = new StringBuilder();
        while (line.length() <= FileLimits.ROW_CHARACTERS) {
            if (position == limit) {
                position = 0;
                limit = Math.max(reader.read(buffer), 0);
                if (limit == 0) {
                    return line.isEmpty() ? null : Spelling.trim(line.toString());
                }
            }
            int start = position;
            while (position < limit && buffer[position] != '\n' && buffer[position] != '\r') {
                position++;
            }
            line.append(buffer, start, position - start);
            if (position < limit) {
                boolean secondHalf = line.isEmpty() && afterReturn && buffer[position] == '\n';
                afterReturn = buffer[position++] == '\r';
                if (!secondHalf) {
                    return Spelling.trim(line.toString());
                }
            }
        }
        throw new InputException("The line has more than " + FileLimits.ROW_CHARACTERS + " characters. Shorten it.");
    }
}
