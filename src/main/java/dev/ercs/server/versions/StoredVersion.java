package dev.ercs.server.versions;

import dev.ercs.RuleSetId;
import dev.ercs.server.common.Actor;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A version in the store, without its bundle.
 *
 * @param basedOn the version that it amends
 * @param review its approval or rejection
 */
public record StoredVersion(
        RuleSetId id,
        String logicDigest,
        LocalDate appliesFrom,
        String legalBasis,
        @Nullable String note,
        @Nullable RuleSetId basedOn,
        List<TakenIn> takenIn,
        Instant uploadedAt,
        String uploadedBy,
        String uploaderPerson,
        State state,
        @Nullable Decision review,
        @Nullable Decision withdrawal) {

    /** Where a version is in its life. The names are stored. */
    public enum State {
        DRAFT,
        APPROVED,
        REJECTED,
        WITHDRAWN
    }

    /** Who decided, when and why. {@code revision} is that of the deployment afterwards. */
    public record Decision(String by, Instant at, String reason, long revision) {}

    /** Tells whether the actor sent it. The same name counts too, since one person may sign in both locally and by OIDC. */
    public boolean isUploadedBy(Actor actor) {
        return uploaderPerson.equals(actor.person()) || uploadedBy.equalsIgnoreCase(actor.name());
    }

    StoredVersion with(List<TakenIn> merges) {
        return new StoredVersion(
                id,
                logicDigest,
                appliesFrom,
                legalBasis,
                note,
                basedOn,
                merges,
                uploadedAt,
                uploadedBy,
                uploaderPerson,
                state,
                review,
                withdrawal);
    }

    public String label() {
        return label(id);
    }

    /** Returns a version as messages name it. */
    public static String label(RuleSetId id) {
        return id.name() + " " + id.version();
    }
}
