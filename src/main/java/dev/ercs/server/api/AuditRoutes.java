package dev.ercs.server.api;

import dev.ercs.server.common.Actor;
import dev.ercs.server.common.WithStore;
import dev.ercs.server.store.AuditEntry;
import dev.ercs.server.store.AuditTrail;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import jakarta.servlet.http.HttpServletRequest;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;
import org.springframework.security.core.annotation.AuthenticationPrincipal;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

@RestController
@WithStore
@Tag(name = "Audit")
class AuditRoutes {
    private final AuditTrail audit;

    AuditRoutes(AuditTrail audit) {
        this.audit = audit;
    }

    @GetMapping("/api/v1/audit")
    @Operation(summary = "Who did what, when and why; newest first")
    AuditTrail.Page audit(
            @AuthenticationPrincipal Actor reader,
            @RequestParam(required = false) @Nullable String actor,
            @RequestParam(required = false) AuditEntry.@Nullable Action action,
            @RequestParam(required = false) @Nullable String ruleSet,
            @RequestParam(required = false) @Nullable String version,
            @RequestParam(required = false) @Nullable LocalDate from,
            @RequestParam(required = false) @Nullable LocalDate to,
            @RequestParam(required = false) @Nullable Long before,
            @RequestParam(defaultValue = "100") int limit,
            HttpServletRequest request) {
        Queries.allow(request, "actor", "action", "ruleSet", "version", "from", "to", "before", "limit");
        return audit.list(reader, new AuditTrail.Filter(actor, action, ruleSet, version, from, to), before, limit);
    }
}
