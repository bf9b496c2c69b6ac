package dev.ercs.server.pages.rules;

import dev.ercs.internal.rulesets.merge.Conflict;
import dev.ercs.internal.rulesets.merge.Side;
import dev.ercs.internal.tables.bundle.Manifest;
import dev.ercs.server.common.Refusal;
import dev.ercs.server.common.Texts;
import dev.ercs.server.pages.frame.Fields;
import java.time.LocalDate;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The fields that every form for a new draft has; see {@code draft-form.html}. */
record DraftForm(Fields fields) {

    Manifest manifest(String name) {
        LocalDate appliesFrom = fields.day("appliesFrom", "Applies from");
        if (appliesFrom == null) {
            throw Refusal.badRequest("\"Applies from\" is empty. Give the first day of occurrences that it scores.");
        }
        String legalBasis = Objects.toString(Texts.optional("Legal basis", fields.text("legalBasis")), "");
        return new Manifest(name, fields.text("version"), appliesFrom, legalBasis);
    }

    @Nullable
    String note() {
        return fields.optional("note");
    }

    @Nullable
    Side choice(Conflict conflict) {
        return switch (fields.text("choice-" + conflict.id())) {
            case "ours" -> Side.OURS;
            case "theirs" -> Side.THEIRS;
            default -> null;
        };
    }
}
