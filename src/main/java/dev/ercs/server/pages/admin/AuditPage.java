package dev.ercs.server.pages.admin;

import de.siegmar.fastcsv.writer.CsvWriter;
import dev.ercs.RuleSetId;
import dev.ercs.internal.render.FormulaGuard;
import dev.ercs.occurrence.OutputFormat;
import dev.ercs.server.common.Actor;
import dev.ercs.server.common.Refusal;
import dev.ercs.server.common.WithStore;
import dev.ercs.server.pages.frame.Fields;
import dev.ercs.server.pages.frame.Responses;
import dev.ercs.server.store.AuditEntry;
import dev.ercs.server.store.AuditTrail;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.security.core.annotation.AuthenticationPrincipal;
import org.springframework.stereotype.Controller;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.servlet.ModelAndView;

/** Shows the audit trail a page at a time, and exports all of it that the filter lets through. */
@Controller
@WithStore
@RequestMapping("/audit")
class AuditPage {
    private static final int PAGE = 100;
    private static final List<String> COLUMNS = List.of(
            "id", "at", "actor", "person", "via", "action", "ruleSet", "version", "digest", "subject", "reason",
            "detail");

    private final AuditTrail audit;

    AuditPage(AuditTrail audit) {
        this.audit = audit;
    }

    @GetMapping
    ModelAndView page(
            @AuthenticationPrincipal Actor actor,
            @RequestParam Map<String, String> query,
            @RequestParam(required = false) @Nullable Long before) {
        Fields form = new Fields(query);
        Map<String, String> actions = new LinkedHashMap<>();
        for (AuditEntry.Action action : AuditEntry.Action.values()) {
            String name = action.name();
            actions.put(
                    name,
                    name.charAt(0) + name.substring(1).toLowerCase(Locale.ROOT).replace('_', ' '));
        }
        ModelAndView page = new ModelAndView("audit", Map.of("form", form, "actions", actions));
        try {
            return page.addObject("page", audit.list(actor, filter(form), before, PAGE));
        } catch (Refusal refusal) {
            return Responses.refused(page, refusal);
        }
    }

    @GetMapping("/export")
    void export(
            @AuthenticationPrincipal Actor actor, @RequestParam Map<String, String> query, HttpServletResponse response)
            throws IOException {
        AuditTrail.Filter filter = filter(new Fields(query));
        Writer out = new OutputStreamWriter(
                Responses.download(response, "audit-trail.csv", OutputFormat.CSV.mediaType()), StandardCharsets.UTF_8);
        // Without a byte-order mark, Excel garbles accented letters.
        out.write('\uFEFF');
        // Closed only when whole, so that a failure midway breaks the download.
        CsvWriter csv = CsvWriter.builder().build(out).writeRecord(COLUMNS);
        Long before = null;
        do {
            AuditTrail.Page page = audit.list(actor, filter, before, AuditTrail.LARGEST_PAGE);
            page.entries().forEach(entry -> csv.writeRecord(cells(entry)));
            before = page.next();
        } while (before != null);
        csv.close();
    }

    private static List<String> cells(AuditEntry entry) {
        RuleSetId id = Objects.requireNonNullElse(entry.ruleSet(), new RuleSetId("", "", ""));
        return Stream.<@Nullable Object>of(
                        entry.id(),
                        entry.at(),
                        entry.actor(),
                        entry.person(),
                        entry.via(),
                        entry.action(),
                        id.name(),
                        id.version(),
                        id.digest(),
                        entry.subject(),
                        entry.reason(),
                        entry.detail())
                .map(value -> FormulaGuard.add(Objects.toString(value, "")))
                .toList();
    }

    private static AuditTrail.Filter filter(Fields form) {
        String action = form.optional("action");
        try {
            return new AuditTrail.Filter(
                    form.optional("actor"),
                    action == null ? null : AuditEntry.Action.valueOf(action),
                    form.optional("ruleSet"),
                    form.optional("version"),
                    form.day("from", "From"),
                    form.day("to", "To"));
        } catch (IllegalArgumentException e) {
            throw Refusal.badRequest("There is no such action. Choose one from the list.");
        }
    }
}
