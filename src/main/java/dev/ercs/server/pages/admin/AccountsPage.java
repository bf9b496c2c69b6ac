package dev.ercs.server.pages.admin;

import dev.ercs.server.access.Accounts;
import dev.ercs.server.access.Tokens;
import dev.ercs.server.common.Actor;
import dev.ercs.server.common.Refusal;
import dev.ercs.server.common.Role;
import dev.ercs.server.common.WithStore;
import dev.ercs.server.pages.frame.Fields;
import dev.ercs.server.pages.frame.Responses;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.springframework.security.core.annotation.AuthenticationPrincipal;
import org.springframework.stereotype.Controller;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.servlet.ModelAndView;

/** Lets an admin manage local accounts and API tokens. */
@Controller
@WithStore
@RequestMapping("/accounts")
class AccountsPage {
    private final Accounts accounts;
    private final Tokens tokens;

    AccountsPage(Accounts accounts, Tokens tokens) {
        this.accounts = accounts;
        this.tokens = tokens;
    }

    @GetMapping
    ModelAndView page(@AuthenticationPrincipal Actor actor, @RequestParam Map<String, String> form) {
        return new ModelAndView("accounts")
                .addObject("accounts", accounts.list(actor))
                .addObject("tokens", tokens.list(actor))
                .addObject("roles", List.of(Role.values()))
                .addObject("now", Instant.now())
                .addObject("form", new Fields(form));
    }

    @PostMapping
    ModelAndView change(@AuthenticationPrincipal Actor actor, @RequestParam Map<String, String> form) {
        Fields fields = new Fields(form);
        String action = fields.text("do");
        try {
            switch (action) {
                case "add" -> accounts.add(actor, fields.text("name"), roles(fields), form.get("password"));
                case "password" -> accounts.changePassword(actor, fields.text("account"), form.get("password"));
                case "remove" -> accounts.remove(actor, fields.text("account"));
                case "revoke" -> tokens.revoke(actor, fields.text("token"));
                case "issue" -> {
                    // No redirect, since the secret is shown this once and must not be in an address.
                    Tokens.Issued issued =
                            tokens.issue(actor, fields.text("tokenName"), Role.parse(form.get("role")), days(fields));
                    return page(actor, Map.of()).addObject("issued", issued);
                }
                default -> throw Refusal.badRequest("No action was sent. Press one of the buttons.");
            }
            return Responses.redirect("/accounts?done=" + action);
        } catch (Refusal refusal) {
            return Responses.refused(page(actor, form), refusal);
        }
    }

    private static Set<Role> roles(Fields fields) {
        return Arrays.stream(Role.values())
                .filter(role -> fields.optional(role.id()) != null)
                .collect(Collectors.toSet());
    }

    private static @Nullable Integer days(Fields fields) {
        try {
            return fields.text("days").isEmpty() ? null : Integer.valueOf(fields.text("days"));
        } catch (NumberFormatException e) {
            throw Refusal.badRequest("\"Days\" is not a whole number. Give one, or leave it empty.");
        }
    }
}
