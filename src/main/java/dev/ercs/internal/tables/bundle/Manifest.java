package dev.ercs.internal.tables.bundle;

import dev.ercs.RuleProblem;
import dev.ercs.internal.terms.Spelling;
import java.io.Serializable;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.core.StreamReadFeature;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ObjectNode;

/** What {@code rule-set.json} says of a rule set. */
public record Manifest(String name, String version, LocalDate appliesFrom, String legalBasis) implements Serializable {
    public static final int FORMAT = 1;

    private static final String FILE = RuleFiles.shortName(RuleFiles.MANIFEST);
    private static final Place PLACE = Place.of(FILE);
    private static final Pattern LABEL = Pattern.compile("[A-Za-z0-9][A-Za-z0-9._-]{0,63}");

    /** Returns the manifest of a rule set, or null after reporting its faults. */
    public static @Nullable Manifest read(RuleFiles files, Faults faults) {
        String text = TextFiles.decode(files.bytes(RuleFiles.MANIFEST), FILE, faults);
        if (text == null) {
            return null;
        }
        JsonNode json;
        try {
            json = JsonMapper.builder()
                    .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
                    .build()
                    .readTree(text);
        } catch (JacksonException e) {
            faults.add(Place.line(
                            FILE,
                            e.getLocation() == null ? null : e.getLocation().getLineNr())
                    .error(
                            "BAD_MANIFEST",
                            null,
                            "this is not valid JSON. Look for a missing comma, a curly quote or a field given twice."));
            return null;
        }
        if (!field(json, "format").equals(Integer.toString(FORMAT))) {
            faults.add(fault(
                    json, "format", "This release reads format " + FORMAT + "; a higher one needs a newer release."));
            return null;
        }
        String name = label(json, "name", faults);
        String version = label(json, "version", faults);
        try {
            LocalDate appliesFrom = LocalDate.parse(field(json, "appliesFrom"));
            return name == null || version == null
                    ? null
                    : new Manifest(name, version, appliesFrom, field(json, "legalBasis"));
        } catch (DateTimeParseException e) {
            faults.add(fault(json, "appliesFrom", "Give a date as year-month-day, such as \"2024-01-31\"."));
            return null;
        }
    }

    private static @Nullable String label(JsonNode json, String field, Faults faults) {
        if (json.path(field).isString() && LABEL.matcher(field(json, field)).matches()) {
            return field(json, field);
        }
        faults.add(fault(json, field, "Give up to 64 letters, digits, dots, dashes and underscores, in quotes."));
        return null;
    }

    private static String field(JsonNode json, String field) {
        JsonNode value = json.path(field);
        return value.isValueNode() && !value.isNull() ? Spelling.trim(value.asString()) : "";
    }

    private static RuleProblem fault(JsonNode json, String field, String cure) {
        String value = field(json, field);
        return PLACE.error(
                "BAD_MANIFEST",
                value,
                "\"" + field + "\" is "
                        + (value.isEmpty() ? "missing" : json.path(field).isString() ? Spelling.quote(value) : value)
                        + ". " + cure);
    }

    /** Returns the fields under their names in the file. */
    public Map<String, String> fields() {
        Map<String, String> fields = new LinkedHashMap<>();
        fields.put("name", name);
        fields.put("version", version);
        fields.put("appliesFrom", appliesFrom.toString());
        fields.put("legalBasis", legalBasis);
        return fields;
    }

    /** Returns the content of {@code rule-set.json}. */
    public byte[] toJson() {
        ObjectNode json = JsonMapper.shared().createObjectNode().put("format", FORMAT);
        fields().forEach(json::put);
        return (json.toPrettyString() + "\n").getBytes(StandardCharsets.UTF_8);
    }
}
