package dev.ercs.server.pages.rules;

import dev.ercs.RuleProblem;
import dev.ercs.RuleSetException;
import dev.ercs.RuleSetId;
import dev.ercs.internal.tables.bundle.ShippedRuleSets;
import dev.ercs.occurrence.OutputFormat;
import dev.ercs.server.common.Actor;
import dev.ercs.server.common.Refusal;
import dev.ercs.server.common.Role;
import dev.ercs.server.common.WithStore;
import dev.ercs.server.drafts.Merges;
import dev.ercs.server.pages.frame.Fields;
import dev.ercs.server.pages.frame.Responses;
import dev.ercs.server.reviews.RuleSets;
import dev.ercs.server.scoring.RuleSupply;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import org.springframework.http.HttpStatus;
import org.springframework.security.core.annotation.AuthenticationPrincipal;
import org.springframework.stereotype.Controller;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.servlet.ModelAndView;

/** Makes a draft by carrying one change into a version, or by taking in all the changes of another. */
@Controller
@WithStore
@RequestMapping("/amend/{name}/{into}/merge")
class MergePage {
    private final RuleSets ruleSets;
    private final Merges merges;
    private final RuleSupply supply;

    MergePage(RuleSets ruleSets, Merges merges, RuleSupply supply) {
        this.ruleSets = ruleSets;
        this.merges = merges;
        this.supply = supply;
    }

    @GetMapping
    ModelAndView page(
            @AuthenticationPrincipal Actor actor,
            @PathVariable String name,
            @PathVariable String into,
            @RequestParam Map<String, String> query) {
        actor.require(Role.MAINTAINER, "merge versions");
        Fields fields = new Fields(query);
        ModelAndView page = frame(actor, name, into, fields);
        if (fields.optional("from") == null) {
            return page;
        }
        Merges.Plan plan = plan(actor, name, into, fields);
        RuleSetId from = plan.taken().from();
        Map<String, String> suggested = new HashMap<>(query);
        suggested.putAll(plan.suggested().fields());
        suggested.put(
                "note",
                (fields.optional("carry") != null ? "Carries forward the change of " : "Takes in the changes of ")
                        + (fields.text("from").startsWith(ShippedRuleSets.PREFIX) ? "the shipped " : "") + from.name()
                        + " " + from.version() + ".");
        return page.addObject("plan", plan).addObject("form", new Fields(suggested));
    }

    @PostMapping
    ModelAndView merge(
            @AuthenticationPrincipal Actor actor,
            @PathVariable String name,
            @PathVariable String into,
            @RequestParam Map<String, String> sent) {
        Fields fields = new Fields(sent);
        DraftForm form = new DraftForm(fields);
        Merges.Plan plan = plan(actor, name, into, fields);
        ModelAndView again = frame(actor, name, into, fields).addObject("plan", plan);
        try {
            RuleSetId draft =
                    merges.store(actor, plan, form.manifest(name), form.note()).id();
            return Responses.redirect("/review/" + draft.name() + "/" + draft.version());
        } catch (RuleSetException faulty) {
            return Responses.refused(
                    again.addObject("faults", faulty.problems())
                            .addObject(
                                    "workbooks",
                                    faulty.problems().stream()
                                            .filter(fault -> fault.sheet() != null)
                                            .map(RuleProblem::file)
                                            .distinct()
                                            .toList()),
                    new Refusal(
                            HttpStatus.UNPROCESSABLE_CONTENT,
                            "RULE_SET_FAULTY",
                            "The changes do not fit together, so nothing was stored. Choose otherwise. Or download the merged workbook, correct it, upload it under Amend, and take the changes into that draft."));
        } catch (Refusal refusal) {
            return Responses.refused(again, refusal);
        }
    }

    @PostMapping(params = "workbook")
    void workbook(
            @AuthenticationPrincipal Actor actor,
            @PathVariable String name,
            @PathVariable String into,
            @RequestParam Map<String, String> sent,
            HttpServletResponse response)
            throws IOException {
        Fields fields = new Fields(sent);
        byte[] workbook = merges.workbook(plan(actor, name, into, fields), fields.text("workbook"));
        Responses.download(response, "merged-" + name + "-" + into + ".xlsx", OutputFormat.XLSX.mediaType())
                .write(workbook);
    }

    private Merges.Plan plan(Actor actor, String name, String into, Fields fields) {
        return merges.plan(
                actor,
                new Merges.Request(
                        name, into, fields.text("from"), fields.optional("carry") != null, fields.optional("since")),
                new DraftForm(fields)::choice);
    }

    private ModelAndView frame(Actor actor, String name, String into, Fields fields) {
        return new ModelAndView("merge")
                .addObject("into", ruleSets.details(actor, name, into))
                .addObject("form", fields)
                .addObject("shipped", ShippedRuleSets.versions())
                .addObject(
                        "entries",
                        Standing.entries(
                                ruleSets.list(actor), supply.deployment().today()));
    }
}
