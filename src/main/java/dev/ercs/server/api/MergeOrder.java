package dev.ercs.server.api;

import dev.ercs.internal.rulesets.merge.Conflict;
import dev.ercs.internal.rulesets.merge.Side;
import dev.ercs.internal.tables.bundle.Manifest;
import dev.ercs.internal.terms.Spelling;
import dev.ercs.server.common.Refusal;
import dev.ercs.server.common.Texts;
import dev.ercs.server.drafts.Merges;
import java.time.LocalDate;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The body of a merge. What is left out of the draft's manifest is as the page suggests it.
 *
 * @param choices {@code ours} or {@code theirs}, by the id of a conflict
 */
record MergeOrder(
        @Nullable String from,
        @Nullable Boolean carry,
        @Nullable String since,
        @Nullable String version,
        @Nullable LocalDate appliesFrom,
        @Nullable String legalBasis,
        @Nullable String note,
        @Nullable Map<String, String> choices) {

    Merges.Request request(String name, String into) {
        if (from == null) {
            throw Refusal.badRequest("\"from\" is missing. Give VERSION, NAME/VERSION or shipped:VERSION.");
        }
        return new Merges.Request(name, into, from, Boolean.TRUE.equals(carry), since);
    }

    Manifest manifest(Manifest suggested) {
        return new Manifest(
                suggested.name(),
                Objects.requireNonNullElse(version, suggested.version()),
                Objects.requireNonNullElse(appliesFrom, suggested.appliesFrom()),
                Objects.requireNonNullElse(Texts.optional("legalBasis", legalBasis), suggested.legalBasis()));
    }

    @Nullable
    Side choice(Conflict conflict) {
        String side = choices == null ? null : choices.get(conflict.id());
        return side == null
                ? null
                : switch (side) {
                    case "ours" -> Side.OURS;
                    case "theirs" -> Side.THEIRS;
                    default ->
                        throw Refusal.badRequest(
                                "A choice is " + Spelling.quote(side) + ". Give \"ours\" or \"theirs\".");
                };
    }
}
