package dev.ercs.server.pages.frame;

import dev.ercs.Colour;
import dev.ercs.internal.render.Styles;
import dev.ercs.server.common.Hashes;
import dev.ercs.server.common.Refusal;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.springframework.core.io.ClassPathResource;
import org.springframework.http.CacheControl;
import org.springframework.http.HttpHeaders;
import org.springframework.http.ResponseEntity;
import org.springframework.stereotype.Controller;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestParam;

/** Serves the style sheets, the scripts and the icon. */
@Controller
public final class Assets {
    private static final String FOLDER = "dev/ercs/server/pages/assets/";
    private static final Map<String, String> TYPES =
            Map.of("css", "text/css", "js", "text/javascript", "svg", "image/svg+xml");
    private static final Pattern FILL = Pattern.compile("[0-9A-Fa-f]{6}");

    /** Returns the path of a style sheet that paints these colours, which come from a workbook. */
    public static String fillsOf(Collection<Colour> colours) {
        return colours.stream()
                .map(colour -> colour.fill().substring(1))
                .distinct()
                .collect(Collectors.joining("-", "/assets/fills.css?of=", ""));
    }

    @GetMapping("/assets/fills.css")
    ResponseEntity<String> fills(@RequestParam(defaultValue = "") String of) {
        List<Colour> colours = Arrays.stream(of.split("-"))
                .filter(FILL.asMatchPredicate())
                .map(fill -> new Colour("", "", "", "#" + fill, false, List.of()))
                .toList();
        return send(Styles.fills(colours), "css");
    }

    @GetMapping("/assets/{name:[a-z]+}.{ending:css|js|svg}")
    ResponseEntity<String> file(@PathVariable String name, @PathVariable String ending) throws IOException {
        ClassPathResource file =
                new ClassPathResource(FOLDER + name + "." + ending, getClass().getClassLoader());
        if (!file.exists()) {
            throw Refusal.notFound("There is no such file. Load the page again.");
        }
        String base = name.equals("pages") && ending.equals("css") ? Styles.base() : "";
        return send(base + file.getContentAsString(StandardCharsets.UTF_8), ending);
    }

    // Browsers ask each time whether it changed, so a new release never runs with an old script.
    private static ResponseEntity<String> send(String content, String ending) {
        return ResponseEntity.ok()
                .eTag(Hashes.sha256(content))
                .cacheControl(CacheControl.noCache())
                .header(HttpHeaders.CONTENT_TYPE, TYPES.get(ending) + ";charset=UTF-8")
                .body(content);
    }
}
