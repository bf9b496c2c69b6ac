package dev.ercs.server.pages.signin;

import dev.ercs.server.pages.frame.Cookies;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.time.Duration;
import java.util.Base64;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.security.oauth2.client.web.AuthorizationRequestRepository;
import org.springframework.security.oauth2.core.endpoint.OAuth2AuthorizationRequest;
import org.springframework.security.oauth2.core.endpoint.OAuth2ParameterNames;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.json.JsonMapper;

/** Keeps a sign-in in the browser while it is at the provider, so that it may come back to any replica. */
final class PendingSignIns implements AuthorizationRequestRepository<OAuth2AuthorizationRequest> {
    /** The request attribute that holds the page to go on to. */
    static final String NEXT = PendingSignIns.class.getName() + ".next";

    private static final String COOKIE = "ercs-sign-in";
    private static final Duration LONGEST_WAIT = Duration.ofMinutes(15);

    /** {@code attributes} holds the registration, the nonce and the PKCE verifier. */
    record Pending(
            String uri,
            String clientId,
            @Nullable String redirectUri,
            Set<String> scopes,
            @Nullable String state,
            Map<String, Object> attributes,
            String next) {}

    @Override
    public void saveAuthorizationRequest(
            OAuth2AuthorizationRequest sent, HttpServletRequest request, HttpServletResponse response) {
        Pending pending = new Pending(
                sent.getAuthorizationUri(),
                sent.getClientId(),
                sent.getRedirectUri(),
                sent.getScopes(),
                sent.getState(),
                sent.getAttributes(),
                SignInPage.ownPath(request.getParameter("next")));
        byte[] json = JsonMapper.shared().writeValueAsBytes(pending);
        Cookies.set(
                request,
                response,
                COOKIE,
                Base64.getUrlEncoder().withoutPadding().encodeToString(json),
                LONGEST_WAIT);
    }

    @Override
    public @Nullable OAuth2AuthorizationRequest loadAuthorizationRequest(HttpServletRequest request) {
        try {
            Pending pending = JsonMapper.shared()
                    .readValue(Base64.getUrlDecoder().decode(Cookies.get(request, COOKIE)), Pending.class);
            String state = request.getParameter(OAuth2ParameterNames.STATE);
            if (pending == null || state == null || !state.equals(pending.state())) {
                return null;
            }
            request.setAttribute(NEXT, pending.next());
            return OAuth2AuthorizationRequest.authorizationCode()
                    .authorizationUri(pending.uri())
                    .clientId(pending.clientId())
                    .redirectUri(pending.redirectUri())
                    .scopes(pending.scopes())
                    .state(state)
                    .attributes(pending.attributes())
                    .build();
        } catch (JacksonException | IllegalArgumentException missingOrDamaged) {
            return null;
        }
    }

    @Override
    public @Nullable OAuth2AuthorizationRequest removeAuthorizationRequest(
            HttpServletRequest request, HttpServletResponse response) {
        Cookies.remove(request, response, COOKIE);
        return loadAuthorizationRequest(request);
    }
}
