package dev.ercs.server.pages.frame;

import dev.ercs.Choice;
import dev.ercs.Terms;
import dev.ercs.server.api.Queries;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.time.Duration;
import java.util.List;
import java.util.Locale;

/** The language of a scheme's labels. The pages' own words are English. */
public final class Languages {
    private static final String COOKIE = "ercs-language";
    private static final Duration REMEMBERED = Duration.ofDays(365);

    private Languages() {}

    /** Returns the language that the form names; or else the one chosen last; or else the browser's. */
    public static String chosen(HttpServletRequest request, HttpServletResponse response, Terms terms) {
        String asked = request.getParameter("lang");
        String last = Cookies.get(request, COOKIE);
        // A workbook that lacks the remembered language falls back to its first, which is no new choice.
        boolean fellBack =
                !terms.languages().contains(last) && terms.languages().get(0).equals(asked);
        if (asked != null
                && !asked.equals(last)
                && !fellBack
                && terms.languages().contains(asked)) {
            Cookies.set(request, response, COOKIE, asked, REMEMBERED);
        }
        return asked == null && terms.languages().contains(last) ? last : Queries.language(request, terms);
    }

    /** Returns each language under its own name; under its tag where Java knows none. */
    public static List<Choice> all(Terms terms) {
        return terms.languages().stream()
                .map(tag -> {
                    Locale locale = Locale.forLanguageTag(tag);
                    String name = locale.getDisplayName(locale);
                    return new Choice(tag, name.isEmpty() || name.equals(tag) ? tag : name + " (" + tag + ")", "");
                })
                .toList();
    }
}
