package dev.ercs.server.api;

import dev.ercs.RuleSetId;
import dev.ercs.SigningKeys;
import dev.ercs.internal.rulesets.timeline.SignedState;
import dev.ercs.internal.tables.bundle.Sha256;
import dev.ercs.server.common.Actor;
import dev.ercs.server.common.Refusal;
import dev.ercs.server.common.Role;
import dev.ercs.server.common.Settings;
import dev.ercs.server.common.WithStore;
import dev.ercs.server.scoring.RuleSupply;
import dev.ercs.server.versions.FollowerBundles;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import java.nio.file.Path;
import java.security.PrivateKey;
import org.jspecify.annotations.Nullable;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import org.springframework.security.core.annotation.AuthenticationPrincipal;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

/** What followers poll. The service signs only what was approved. */
@RestController
@RequestMapping("/api/v1/deployment")
@WithStore
@Tag(name = "Followers")
class DeploymentRoutes {
    private final RuleSupply supply;
    private final FollowerBundles bundles;
    private final Settings settings;
    private final @Nullable PrivateKey key;

    DeploymentRoutes(RuleSupply supply, FollowerBundles bundles, Settings settings) {
        this.supply = supply;
        this.bundles = bundles;
        this.settings = settings;
        try {
            this.key = settings.signingKey() == null ? null : SigningKeys.readPrivate(Path.of(settings.signingKey()));
        } catch (IllegalArgumentException e) {
            throw Refusal.setup(String.valueOf(e.getMessage()));
        }
    }

    @GetMapping
    @Operation(summary = "The approved versions with their dates, signed; 304 if If-None-Match has its ETag")
    ResponseEntity<SignedState> state(@AuthenticationPrincipal Actor actor) {
        actor.require(Role.READER, "follow the deployment");
        // Otherwise a follower that moves between replicas could be offered an older state than it has.
        supply.catchUp();
        SignedState state = SignedState.of(supply.deployment().timeline(), settings.zone(), key());
        return ResponseEntity.ok()
                .eTag(new Sha256().add(state.signature()).hex())
                .contentType(MediaType.APPLICATION_JSON)
                .body(state);
    }

    @GetMapping("/{name}/{version}")
    @Operation(
            summary =
                    "The bundle of a version that was ever approved, sealed and signed; with tablesOnly, without its files")
    ResponseEntity<byte[]> bundle(
            @AuthenticationPrincipal Actor actor,
            @PathVariable String name,
            @PathVariable String version,
            @RequestParam(defaultValue = "false") boolean tablesOnly) {
        actor.require(Role.READER, "follow the deployment");
        supply.catchUp();
        RuleSetId approved =
                supply.deployment().timeline().pinned(name, version).id();
        return ResponseEntity.ok()
                .contentType(MediaType.parseMediaType("application/zip"))
                .body(bundles.signed(approved, tablesOnly, key()));
    }

    private PrivateKey key() {
        if (key == null) {
            throw Refusal.notFound(
                    "This service has no signing key, so it cannot be followed. Make one with \"ercs rules keygen\", and start it with --sign KEY.");
        }
        return key;
    }
}
