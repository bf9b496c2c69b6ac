package dev.ercs.occurrence;

import dev.ercs.ErcsResult;
import dev.ercs.Occurrence;
import dev.ercs.Problem;
import dev.ercs.Result;
import dev.ercs.RuleSet;
import dev.ercs.Scheme;
import dev.ercs.Terms;
import dev.ercs.occurrence.Field.Slot;
import java.util.Map;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.ObjectReadContext;

/** Reads one occurrence from JSON, with the same leniency as a file. Thread-safe, and touches no disk. */
public final class OccurrenceJson {
    private OccurrenceJson() {}

    /** Returns the {@code labels} that JSON output adds to a result when a language is asked for. */
    public static Map<String, String> labels(Result result, RuleSet rules, String language) {
        return new Labels(rules, result instanceof ErcsResult ? Scheme.ERCS : Scheme.ERC, language).filled(result);
    }

    /**
     * Returns the occurrence in one JSON object. Values that cannot be read become its reading problems.
     *
     * @param rules gives the words for field names and for yes and no
     * @throws InputException if the bytes are not exactly one JSON object
     */
    public static Occurrence<?> read(byte[] json, RuleSet rules, Scheme scheme) {
        ReadOptions options = ReadOptions.of(scheme);
        Terms terms = rules.terms(scheme);
        try (JsonParser in = JsonRecord.FACTORY.createParser(ObjectReadContext.empty(), json)) {
            JsonRecord record = in.nextToken() == JsonToken.START_OBJECT
                    ? JsonRecord.read(in, new JsonNames(new Headings(terms, options)))
                    : null;
            if (record == null || in.nextToken() != null) {
                throw new InputException("Give exactly one occurrence, as a JSON object. Several go in a batch.");
            }
            CellParser parser = new CellParser(terms, options);
            record.survey(parser, 0);
            Occurrence<?> occurrence = record.occurrence(parser);
            return parser.dates.isAssumed()
                    ? occurrence.withProblem(Problem.warning(
                            "DATE_ORDER_ASSUMED",
                            Slot.DATE.code,
                            "The date is read as " + occurrence.date() + ". Write it in that form to leave no doubt."))
                    : occurrence;
        } catch (JacksonException e) {
            throw JsonRecord.notJson(e);
        }
    }
}
