package dev.ercs.server.pages.rules;

import dev.ercs.RuleSet;
import dev.ercs.server.scoring.RuleSupply;
import org.springframework.boot.autoconfigure.condition.ConditionalOnProperty;
import org.springframework.stereotype.Controller;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.servlet.ModelAndView;

/** Stands in for the page Rule sets under {@code --watch}, where there is one version and no store. */
@Controller
@ConditionalOnProperty("ercs.server.watch")
class WatchedPage {
    private final RuleSupply supply;

    WatchedPage(RuleSupply supply) {
        this.supply = supply;
    }

    @GetMapping("/rule-sets")
    ModelAndView page() {
        RuleSet rules = supply.deployment().current();
        return new ModelAndView("watched")
                .addObject("id", rules.id())
                .addObject("appliesFrom", rules.appliesFrom())
                .addObject("legalBasis", rules.legalBasis())
                .addObject("troubles", supply.troubles());
    }
}
