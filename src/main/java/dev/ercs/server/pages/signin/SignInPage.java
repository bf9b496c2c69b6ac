package dev.ercs.server.pages.signin;

import dev.ercs.server.access.Accounts;
import dev.ercs.server.access.PasswordSignIn;
import dev.ercs.server.access.SignedIn;
import dev.ercs.server.common.Actor;
import dev.ercs.server.common.Refusal;
import dev.ercs.server.pages.frame.Fields;
import dev.ercs.server.pages.frame.Responses;
import dev.ercs.server.pages.frame.Viewer;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.http.HttpStatus;
import org.springframework.security.authentication.LockedException;
import org.springframework.security.authentication.UsernamePasswordAuthenticationToken;
import org.springframework.security.core.AuthenticationException;
import org.springframework.security.web.authentication.WebAuthenticationDetails;
import org.springframework.stereotype.Controller;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestAttribute;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.servlet.ModelAndView;

/** Signs people in and out, and lets them change their own password. */
@Controller
class SignInPage {
    private static final Pattern OWN_PATH = Pattern.compile("/(?!/)[\\w./?=&%+-]{0,500}");

    private final @Nullable PasswordSignIn passwords;
    private final @Nullable Accounts accounts;
    private final BrowserSessions sessions;
    private final ProviderSignIn providers;

    SignInPage(
            ObjectProvider<PasswordSignIn> passwords,
            ObjectProvider<Accounts> accounts,
            BrowserSessions sessions,
            ProviderSignIn providers) {
        this.passwords = passwords.getIfAvailable();
        this.accounts = accounts.getIfAvailable();
        this.sessions = sessions;
        this.providers = providers;
    }

    /** Returns a path if it is on this site, or else the front page. So no link can send someone on to another site. */
    static String ownPath(@Nullable String path) {
        return path != null && OWN_PATH.matcher(path).matches() ? path : "/";
    }

    @GetMapping("/sign-in")
    ModelAndView page(@RequestParam Map<String, String> form) {
        return new ModelAndView(
                "sign-in",
                Map.of("form", new Fields(form), "next", ownPath(form.get("next")), "providers", providers.list()));
    }

    @PostMapping("/sign-in")
    ModelAndView signIn(
            @RequestParam Map<String, String> form, HttpServletRequest request, HttpServletResponse response) {
        try {
            Actor actor = check(new Fields(form).text("name"), form.getOrDefault("password", ""), request);
            sessions.begin(actor, true, request, response);
            return Responses.redirect(ownPath(form.get("next")));
        } catch (Refusal refusal) {
            return Responses.refused(page(form), refusal);
        }
    }

    @PostMapping("/sign-out")
    ModelAndView signOut(HttpServletRequest request, HttpServletResponse response) {
        sessions.end(request, response);
        return Responses.redirect("/sign-in?done=signed-out");
    }

    @GetMapping("/password")
    ModelAndView passwordPage(@RequestAttribute Viewer viewer) {
        if (!viewer.hasPassword()) {
            throw Refusal.notFound("This service does not keep your password. Change it at your sign-in provider.");
        }
        return new ModelAndView("password");
    }

    @PostMapping("/password")
    ModelAndView changePassword(
            @RequestAttribute Viewer viewer, @RequestParam Map<String, String> form, HttpServletRequest request) {
        ModelAndView page = passwordPage(viewer);
        String name = Objects.requireNonNull(viewer.actor()).name();
        try {
            Actor actor = check(name, form.getOrDefault("current", ""), request);
            if (!Objects.equals(form.get("password"), form.get("again"))) {
                throw Refusal.badRequest("The two new passwords differ. Type them again.");
            }
            Objects.requireNonNull(accounts).changePassword(actor, name, form.get("password"));
            return Responses.redirect("/sign-in?done=password");
        } catch (Refusal refusal) {
            return Responses.refused(page, refusal);
        }
    }

    private Actor check(String name, String password, HttpServletRequest request) {
        if (passwords == null) {
            throw Refusal.notFound("This service runs with --watch, so it has no accounts.");
        }
        UsernamePasswordAuthenticationToken attempt =
                UsernamePasswordAuthenticationToken.unauthenticated(name, password);
        attempt.setDetails(new WebAuthenticationDetails(request));
        try {
            return ((SignedIn) passwords.authenticate(attempt)).getPrincipal();
        } catch (AuthenticationException failure) {
            throw new Refusal(
                    failure instanceof LockedException ? HttpStatus.TOO_MANY_REQUESTS : HttpStatus.FORBIDDEN,
                    "SIGN_IN_REQUIRED",
                    String.valueOf(failure.getMessage()));
        }
    }
}
