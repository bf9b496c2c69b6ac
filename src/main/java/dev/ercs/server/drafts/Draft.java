package dev.ercs.server.drafts;

import dev.ercs.RuleSetId;
import dev.ercs.internal.rulesets.merge.Conflict;
import dev.ercs.internal.rulesets.merge.Side;
import dev.ercs.internal.tables.bundle.Faults;
import dev.ercs.internal.tables.bundle.Manifest;
import dev.ercs.internal.tables.bundle.RuleFiles;
import dev.ercs.internal.tables.kept.Seal;
import dev.ercs.internal.terms.Spelling;
import dev.ercs.server.common.Refusal;
import dev.ercs.server.common.Texts;
import dev.ercs.server.versions.TakenIn;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A version that the service has put together from others, still to be named and checked.
 *
 * @param settled the conflicts that the maintainer chose a side in
 */
public record Draft(RuleFiles files, RuleSetId base, List<TakenIn> takenIn, List<Conflict> settled) {
    private static final int MOST_CONFLICTS_NOTED = 20;

    RuleFiles named(Manifest manifest) {
        RuleFiles named = Seal.remove(files).with(RuleFiles.MANIFEST, manifest.toJson());
        Faults faults = new Faults();
        if (Manifest.read(named, faults) == null) {
            throw Refusal.badRequest(faults.all().stream()
                    .map(fault -> "The field " + fault.message().replace(", in quotes", ""))
                    .collect(Collectors.joining(" ")));
        }
        return named;
    }

    /** Adds the choices to a note, since a change that was turned down shows in no comparison. */
    @Nullable
    String noted(@Nullable String note) {
        if (settled.isEmpty()) {
            return note;
        }
        return (note == null ? "" : note + "\n")
                + settled.stream()
                        .limit(MOST_CONFLICTS_NOTED)
                        .map(Draft::choice)
                        .collect(Collectors.joining("\n"))
                + (settled.size() > MOST_CONFLICTS_NOTED
                        ? "\n" + (settled.size() - MOST_CONFLICTS_NOTED) + " more conflicts were settled."
                        : "");
    }

    private static String choice(Conflict conflict) {
        boolean ours = conflict.chosen() == Side.OURS;
        return "Conflict in " + Texts.oneLine(conflict.subject()) + ": chose "
                + value(ours ? conflict.ours() : conflict.theirs()) + ", not "
                + value(ours ? conflict.theirs() : conflict.ours()) + ".";
    }

    static String value(@Nullable String text) {
        return text == null || text.isEmpty() ? "nothing" : Spelling.quote(Texts.oneLine(text));
    }
}
