package dev.ercs.server.rules;

import dev.ercs.RuleProblem;
import dev.ercs.RuleSetId;
import dev.ercs.server.common.Actor;
import dev.ercs.server.common.Refusal;
import dev.ercs.server.common.Role;
import dev.ercs.server.common.Texts;
import dev.ercs.server.rules.StoredVersion.State;
import dev.ercs.server.store.Database;
import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.http.HttpStatus;

/** Approves, rejects and withdraws versions. When a method returns, this replica scores by the new state. */
public final class Decisions {
    private static final Logger LOG = LoggerFactory.getLogger(Decisions.class);

    private final Database database;
    private final VersionStore store;
    private final StoredDeployment deployment;

    public Decisions(Database database, VersionStore store, StoredDeployment deployment) {
        this.database = database;
        this.store = store;
        this.deployment = deployment;
    }

    public void approve(Actor actor, String name, String version, @Nullable String reason, boolean acceptWarnings) {
        actor.require(Role.APPROVER, "approve a version");
        RuleSetId id = reviewable(store.catalogue(), actor, name, version).id();
        String why = Texts.reason(reason);
        List<RuleProblem> warnings = store.warnings(id);
        if (!warnings.isEmpty() && !acceptWarnings) {
            throw new Refusal(
                    HttpStatus.UNPROCESSABLE_CONTENT,
                    "WARNINGS_NOT_ACCEPTED",
                    "The check of this version gave warnings. Read them; to approve it all the same, accept them (\"acceptWarnings\": true).",
                    warnings);
        }
        // Loaded first, so that a version that cannot run is never approved, and the switch waits for nothing.
        deployment.rules(id);
        String accepted = warnings.isEmpty()
                ? null
                : "Accepted warnings: "
                        + warnings.stream().map(RuleProblem::code).distinct().collect(Collectors.joining(", "));
        decide(actor, State.APPROVED, why, accepted, catalogue -> reviewable(catalogue, actor, name, version));
    }

    public void reject(Actor actor, String name, String version, @Nullable String reason) {
        actor.require(Role.APPROVER, "reject a version");
        decide(actor, State.REJECTED, reason, null, catalogue -> reviewable(catalogue, actor, name, version));
    }

    /** Rolls a version back: the days that it scored go to the version before it. It can still be pinned. */
    public void withdraw(Actor actor, String name, String version, @Nullable String reason) {
        actor.require(Role.APPROVER, "withdraw a version");
        decide(actor, State.WITHDRAWN, reason, null, catalogue -> withdrawable(catalogue, name, version));
    }

    private void decide(
            Actor actor,
            State decision,
            @Nullable String reason,
            @Nullable String detail,
            Function<Catalogue, StoredVersion> eligible) {
        StoredVersion decided = database.change(sql -> {
            StoredVersion version = eligible.apply(store.catalogue());
            VersionStore.decide(sql, actor, version.id(), decision, Texts.reason(reason), detail);
            return version;
        });
        LOG.info("{} was {} by {}.", decided.label(), word(decision), actor.name());
        deployment.catchUp();
    }

    private static StoredVersion reviewable(Catalogue catalogue, Actor actor, String name, String version) {
        StoredVersion draft = catalogue.get(name, version);
        if (draft.state() != State.DRAFT) {
            throw Refusal.conflict(
                    "ALREADY_DECIDED",
                    draft.label() + " was already " + word(draft.state())
                            + ". To change the rules again, upload a new version.");
        }
        if (draft.isUploadedBy(actor)) {
            throw new Refusal(
                    HttpStatus.FORBIDDEN,
                    "OWN_UPLOAD",
                    "You uploaded " + draft.label()
                            + ", yourself or through a token. Ask another approver to decide on it.");
        }
        return draft;
    }

    private StoredVersion withdrawable(Catalogue catalogue, String name, String version) {
        StoredVersion target = catalogue.get(name, version);
        if (target.state() != State.APPROVED) {
            throw Refusal.conflict(
                    "NOT_APPROVED",
                    target.state() == State.DRAFT
                            ? target.label() + " is a draft. Reject it instead."
                            : target.label() + " was already " + word(target.state())
                                    + ", so there is nothing to withdraw.");
        }
        LocalDate today = deployment.deployment().today();
        boolean covered = catalogue
                .in(State.APPROVED)
                .filter(other -> other.id().name().equals(name) && !other.id().equals(target.id()))
                .anyMatch(other -> !other.appliesFrom().isAfter(today)
                        || target.appliesFrom().isAfter(today));
        if (!covered) {
            throw Refusal.conflict(
                    "LAST_IN_FORCE",
                    target.label() + " is the last version in force. Approve one to take its place first.");
        }
        return target;
    }

    private static String word(State state) {
        return state.name().toLowerCase(Locale.ROOT);
    }
}
