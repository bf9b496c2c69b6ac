package dev.ercs.server.store;

import dev.ercs.RuleSetId;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * One line of the audit trail.
 *
 * @param id counts from 1 with no gaps, in the order of the changes
 * @param subject the account or token that was changed
 * @param detail what else the service noted, such as the warnings accepted
 */
public record AuditEntry(
        long id,
        Instant at,
        String actor,
        String person,
        String via,
        Action action,
        @Nullable RuleSetId ruleSet,
        @Nullable String subject,
        @Nullable String reason,
        @Nullable String detail) {

    /** What was done. The names are stored, so none may be renamed or dropped. */
    public enum Action {
        UPLOAD,
        APPROVE,
        REJECT,
        WITHDRAW,
        ADD_ACCOUNT,
        CHANGE_PASSWORD,
        REMOVE_ACCOUNT,
        ISSUE_TOKEN,
        REVOKE_TOKEN
    }
}
