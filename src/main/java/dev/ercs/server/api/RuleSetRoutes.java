package dev.ercs.server.api;

import dev.ercs.RuleSetId;
import dev.ercs.server.common.Actor;
import dev.ercs.server.common.Role;
import dev.ercs.server.common.WithStore;
import dev.ercs.server.drafts.Merges;
import dev.ercs.server.drafts.Uploads;
import dev.ercs.server.reviews.Decisions;
import dev.ercs.server.reviews.Decisions.Verdict;
import dev.ercs.server.reviews.Reviews;
import dev.ercs.server.reviews.RuleSets;
import dev.ercs.server.versions.VersionView;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.media.Content;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.parameters.RequestBody;
import io.swagger.v3.oas.annotations.responses.ApiResponse;
import io.swagger.v3.oas.annotations.tags.Tag;
import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.net.URI;
import org.jspecify.annotations.Nullable;
import org.springframework.http.ContentDisposition;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import org.springframework.security.core.annotation.AuthenticationPrincipal;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

@RestController
@RequestMapping("/api/v1/rule-sets")
@WithStore
@Tag(name = "Rule sets")
class RuleSetRoutes {
    private static final String ZIP = "application/zip";

    private final RuleSets ruleSets;
    private final Uploads uploads;
    private final Decisions decisions;
    private final Reviews reviews;
    private final Merges merges;

    RuleSetRoutes(RuleSets ruleSets, Uploads uploads, Decisions decisions, Reviews reviews, Merges merges) {
        this.merges = merges;
        this.reviews = reviews;
        this.ruleSets = ruleSets;
        this.uploads = uploads;
        this.decisions = decisions;
    }

    @GetMapping
    @Operation(summary = "List every version, and what is in force")
    RuleSets.Listing list(@AuthenticationPrincipal Actor actor) {
        return ruleSets.list(actor);
    }

    @PostMapping
    @Operation(summary = "Check a bundle and store it as a draft (maintainer)")
    @RequestBody(
            required = true,
            content = @Content(mediaType = ZIP, schema = @Schema(type = "string", format = "binary")))
    @ApiResponse(responseCode = "201", description = "The new draft")
    @ApiResponse(responseCode = "200", description = "This very version was already stored")
    ResponseEntity<VersionView> upload(
            @AuthenticationPrincipal Actor actor,
            @RequestParam(required = false) @Nullable String note,
            @RequestParam(required = false) @Nullable String basedOn,
            HttpServletRequest request)
            throws IOException {
        Queries.allow(request, "note", "basedOn");
        Queries.refuseForm(request, "ZIP");
        return stored(actor, uploads.upload(actor, request.getInputStream(), note, basedOn), request);
    }

    @PostMapping("/{name}/{version}/merge")
    @Operation(summary = "Store a draft of it with the changes of another version (maintainer)")
    @RequestBody(
            required = true,
            content = @Content(mediaType = "application/json", schema = @Schema(implementation = MergeOrder.class)))
    @ApiResponse(responseCode = "201", description = "The new draft")
    ResponseEntity<VersionView> merge(
            @AuthenticationPrincipal Actor actor,
            @PathVariable String name,
            @PathVariable String version,
            HttpServletRequest request)
            throws IOException {
        actor.require(Role.MAINTAINER, "merge versions");
        MergeOrder order = JsonBodies.read(request, MergeOrder.class);
        Merges.Plan plan = merges.plan(actor, order.request(name, version), order::choice);
        return stored(actor, merges.store(actor, plan, order.manifest(plan.suggested()), order.note()), request);
    }

    private ResponseEntity<VersionView> stored(Actor actor, Uploads.Upload upload, HttpServletRequest request) {
        RuleSetId id = upload.id();
        return ResponseEntity.status(upload.created() ? HttpStatus.CREATED : HttpStatus.OK)
                .location(URI.create(request.getContextPath() + "/api/v1/rule-sets/" + id.name() + "/" + id.version()))
                .contentType(MediaType.APPLICATION_JSON)
                .body(ruleSets.details(actor, id.name(), id.version()));
    }

    @GetMapping("/{name}/{version}")
    @Operation(summary = "One version, with its warnings")
    VersionView details(@AuthenticationPrincipal Actor actor, @PathVariable String name, @PathVariable String version) {
        return ruleSets.details(actor, name, version);
    }

    @GetMapping("/{name}/{version}/bundle")
    @Operation(summary = "Download the bundle as it was uploaded")
    ResponseEntity<byte[]> bundle(
            @AuthenticationPrincipal Actor actor, @PathVariable String name, @PathVariable String version) {
        byte[] bundle = ruleSets.bundle(actor, name, version);
        return ResponseEntity.ok()
                .contentType(MediaType.parseMediaType(ZIP))
                .header(
                        HttpHeaders.CONTENT_DISPOSITION,
                        ContentDisposition.attachment()
                                .filename(name + "-" + version + ".zip")
                                .build()
                                .toString())
                .body(bundle);
    }

    @GetMapping("/{name}/{version}/diff")
    @Operation(summary = "What it changes, against the version whose days it takes or another")
    Reviews.Review diff(
            @AuthenticationPrincipal Actor actor,
            @PathVariable String name,
            @PathVariable String version,
            @RequestParam(required = false) @Nullable String against,
            HttpServletRequest request) {
        Queries.allow(request, "against");
        return reviews.of(actor, name, version, against);
    }

    @GetMapping("/{name}/{version}/withdrawal")
    @Operation(summary = "What withdrawing it would change")
    Reviews.Review withdrawal(
            @AuthenticationPrincipal Actor actor, @PathVariable String name, @PathVariable String version) {
        return reviews.of(reviews.withdrawal(actor, name, version));
    }

    @PostMapping(path = "/{name}/{version}/approve", produces = MediaType.APPLICATION_JSON_VALUE)
    @Operation(summary = "Approve someone else's draft (approver)")
    @RequestBody(
            required = true,
            content = @Content(mediaType = "application/json", schema = @Schema(implementation = Verdict.class)))
    VersionView approve(
            @AuthenticationPrincipal Actor actor,
            @PathVariable String name,
            @PathVariable String version,
            HttpServletRequest request)
            throws IOException {
        decisions.approve(actor, name, version, JsonBodies.read(request, Verdict.class));
        return ruleSets.details(actor, name, version);
    }

    @PostMapping(path = "/{name}/{version}/reject", produces = MediaType.APPLICATION_JSON_VALUE)
    @Operation(summary = "Reject someone else's draft (approver)")
    @RequestBody(
            required = true,
            content = @Content(mediaType = "application/json", schema = @Schema(implementation = Verdict.class)))
    VersionView reject(
            @AuthenticationPrincipal Actor actor,
            @PathVariable String name,
            @PathVariable String version,
            HttpServletRequest request)
            throws IOException {
        decisions.reject(actor, name, version, JsonBodies.read(request, Verdict.class));
        return ruleSets.details(actor, name, version);
    }

    @PostMapping(path = "/{name}/{version}/withdraw", produces = MediaType.APPLICATION_JSON_VALUE)
    @Operation(summary = "Roll an approved version back (approver)")
    @RequestBody(
            required = true,
            content = @Content(mediaType = "application/json", schema = @Schema(implementation = Verdict.class)))
    VersionView withdraw(
            @AuthenticationPrincipal Actor actor,
            @PathVariable String name,
            @PathVariable String version,
            HttpServletRequest request)
            throws IOException {
        decisions.withdraw(actor, name, version, JsonBodies.read(request, Verdict.class));
        return ruleSets.details(actor, name, version);
    }
}
