package dev.ercs.server.pages.frame;

import dev.ercs.server.common.Refusal;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.io.OutputStream;
import org.springframework.http.ContentDisposition;
import org.springframework.http.HttpHeaders;
import org.springframework.web.servlet.ModelAndView;
import org.springframework.web.servlet.view.RedirectView;

/** The answers that are not a plain page. */
public final class Responses {
    /** Set by the script on its requests, and on answers that are fit to put into its page. */
    public static final String FRAGMENT = "X-Fragment";

    private Responses() {}

    public static boolean wantsPage(HttpServletRequest request) {
        return wantsFragment(request)
                || String.valueOf(request.getHeader(HttpHeaders.ACCEPT)).contains("text/html");
    }

    public static boolean wantsFragment(HttpServletRequest request) {
        return request.getHeader(FRAGMENT) != null;
    }

    /** Redirects to a path of this service. Unlike a view named "redirect:", it expands nothing in the path. */
    public static ModelAndView redirect(String path) {
        RedirectView view = new RedirectView(path, true, false, false);
        view.setExpandUriTemplateVariables(false);
        return new ModelAndView(view);
    }

    /** Shows a page again with a refusal above its form, so that nothing typed is lost. */
    public static ModelAndView refused(ModelAndView page, Refusal refusal) {
        page.setStatus(refusal.status());
        return page.addObject("refusal", refusal.getMessage());
    }

    /** Starts a download, and returns the stream for its content. */
    public static OutputStream download(HttpServletResponse response, String name, String type) throws IOException {
        response.setContentType(type);
        response.setHeader(
                HttpHeaders.CONTENT_DISPOSITION,
                ContentDisposition.attachment().filename(name).build().toString());
        return response.getOutputStream();
    }
}
