package dev.ercs.server.pages.rules;

import dev.ercs.internal.rulesets.timeline.VersionUnavailableException;
import dev.ercs.server.common.Actor;
import dev.ercs.server.common.Refusal;
import dev.ercs.server.common.Role;
import dev.ercs.server.common.WithStore;
import dev.ercs.server.drafts.Merges;
import dev.ercs.server.pages.frame.Fields;
import dev.ercs.server.pages.frame.Responses;
import dev.ercs.server.reviews.Decisions;
import dev.ercs.server.reviews.Reviews;
import dev.ercs.server.reviews.RuleSets;
import dev.ercs.server.scoring.RuleSupply;
import dev.ercs.server.versions.StoredVersion;
import dev.ercs.server.versions.VersionView;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.springframework.http.HttpStatus;
import org.springframework.security.core.annotation.AuthenticationPrincipal;
import org.springframework.stereotype.Controller;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.servlet.ModelAndView;

/** The timeline of all versions, and each version's own page, where it is downloaded or withdrawn. */
@Controller
@WithStore
@RequestMapping("/rule-sets")
class RuleSetsPage {
    private final RuleSets ruleSets;
    private final Decisions decisions;
    private final RuleSupply supply;
    private final Reviews reviews;
    private final Merges merges;
    private final Comparisons comparisons;

    RuleSetsPage(
            RuleSets ruleSets,
            Decisions decisions,
            RuleSupply supply,
            Reviews reviews,
            Comparisons comparisons,
            Merges merges) {
        this.merges = merges;
        this.reviews = reviews;
        this.comparisons = comparisons;
        this.ruleSets = ruleSets;
        this.decisions = decisions;
        this.supply = supply;
    }

    /** The versions of one name. */
    record Line(String name, boolean isDefault, List<Standing.Entry> entries) {}

    @GetMapping
    ModelAndView timeline(@AuthenticationPrincipal Actor actor) {
        RuleSets.Listing listing = ruleSets.list(actor);
        LocalDate today = supply.deployment().today();
        List<Line> lines = Standing.entries(listing, today).stream()
                .sorted(Comparator.comparing(Standing.Entry::standing)
                        .thenComparing(entry -> entry.view().appliesFrom(), Comparator.reverseOrder()))
                .collect(Collectors.groupingBy(entry -> entry.view().name()))
                .entrySet()
                .stream()
                .map(named ->
                        new Line(named.getKey(), named.getKey().equals(listing.defaultRuleSet()), named.getValue()))
                .sorted(Comparator.comparing((Line line) -> !line.isDefault()).thenComparing(Line::name))
                .toList();
        return new ModelAndView("rule-sets", Map.of("lines", lines, "upgrade", merges.upgrade(actor)));
    }

    @GetMapping("/{name}/{version}")
    ModelAndView version(
            @AuthenticationPrincipal Actor actor,
            @PathVariable String name,
            @PathVariable String version,
            @RequestParam Map<String, String> form) {
        VersionView view = ruleSets.details(actor, name, version);
        ModelAndView page = new ModelAndView("version")
                .addObject("entry", Standing.entry(view, supply.deployment().today()))
                .addObject("form", new Fields(form));
        if (view.state() == StoredVersion.State.APPROVED) {
            page.addObject("effect", ruleSets.effect(actor, name, version));
            if (actor.has(Role.APPROVER)) {
                offerWithdrawal(page, actor, view);
            }
        }
        return page;
    }

    private void offerWithdrawal(ModelAndView page, Actor actor, VersionView view) {
        try {
            Reviews.Proposal proposal = reviews.withdrawal(actor, view.name(), view.version());
            page.addObject("proposal", proposal);
            if (proposal.effect().handover().movesDays()) {
                comparisons.addTo(page, proposal);
            }
        } catch (VersionUnavailableException broken) {
            page.addObject("unavailable", broken.getMessage());
        } catch (Refusal refusal) {
            if (refusal.status() != HttpStatus.CONFLICT) {
                throw refusal;
            }
        }
    }

    @PostMapping("/{name}/{version}")
    ModelAndView withdraw(
            @AuthenticationPrincipal Actor actor,
            @PathVariable String name,
            @PathVariable String version,
            @RequestParam Map<String, String> form) {
        try {
            decisions.withdraw(actor, name, version, ReviewPage.verdict(new Fields(form)));
            return Responses.redirect("/rule-sets/" + name + "/" + version + "?done=decided");
        } catch (Refusal refusal) {
            return Responses.refused(version(actor, name, version, form), refusal);
        }
    }

    @GetMapping("/{name}/{version}/bundle")
    void bundle(
            @AuthenticationPrincipal Actor actor,
            @PathVariable String name,
            @PathVariable String version,
            HttpServletResponse response)
            throws IOException {
        byte[] bundle = ruleSets.bundle(actor, name, version);
        Responses.download(response, name + "-" + version + ".zip", "application/zip")
                .write(bundle);
    }
}
