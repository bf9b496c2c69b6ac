package dev.ercs.server.pages.score;

import dev.ercs.RuleSet;
import dev.ercs.internal.rulesets.timeline.Timeline;
import dev.ercs.internal.scheme.SchemeDescription;
import dev.ercs.internal.terms.Spelling;
import dev.ercs.server.common.Refusal;
import dev.ercs.server.pages.frame.Languages;
import dev.ercs.server.pages.frame.RuleChoice;
import dev.ercs.server.scoring.RuleSupply;
import dev.ercs.server.scoring.Scoring;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.stereotype.Controller;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.server.ResponseStatusException;
import org.springframework.web.servlet.ModelAndView;

/** A page for each scheme, around {@code <ercs-form>}. Its address may choose the rules, but never holds an occurrence. */
@Controller
class ScorePage {
    private final Scoring scoring;
    private final RuleSupply supply;

    ScorePage(Scoring scoring, RuleSupply supply) {
        this.scoring = scoring;
        this.supply = supply;
    }

    @GetMapping({"/", "/{id:[a-z][a-z0-9-]*}"})
    ModelAndView page(
            @PathVariable(required = false) @Nullable String id,
            @RequestParam(name = "rules", defaultValue = "") String asked,
            HttpServletRequest request,
            HttpServletResponse response) {
        RuleChoice choice = RuleChoice.of(asked.strip(), supply.deployment().timeline());
        RuleSet rules = choice.classifier(scoring).forReading();
        Timeline timeline = supply.deployment().timeline();
        if (id != null && !rules.schemeIds().contains(id)) {
            throw asked.isBlank()
                    ? new ResponseStatusException(HttpStatus.NOT_FOUND)
                    : Refusal.notFound("The rules " + rules.id().name() + " "
                            + rules.id().version() + " have no scheme " + Spelling.quote(id)
                            + ". Choose other rules, or ask a maintainer to add it.");
        }
        SchemeDescription scheme =
                SchemeDescription.of(rules, id == null ? rules.schemeIds().get(0) : id);
        return new ModelAndView("score")
                .addObject("scheme", scheme.id())
                .addObject("schemes", SchemeDescription.all(rules))
                .addObject("language", Languages.chosen(request, response, scheme.terms()))
                .addObject("languages", Languages.all(scheme.terms()))
                .addObject("rulesAsked", !asked.isBlank())
                .addObject("choice", choice)
                .addObject("choices", RuleChoice.all(timeline));
    }
}
