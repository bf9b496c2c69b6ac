package dev.ercs.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.openqa.selenium.JavascriptExecutor;
import tools.jackson.databind.JsonNode;

/**
 * Runs axe-core in the open page. Its own {@code AxeBuilder} is several times slower, since it sends every element that
 * passes to Java, and from there to a second tab.
 */
public final class Axe {
    private static final String SOURCE = source();
    private static final String RUN = """
            const options = { runOnly: arguments[0], iframes: false, resultTypes: ["violations"] };
            return axe.run(options).then(({ passes, violations }) => JSON.stringify({
              passes: passes.length,
              violations: violations.flatMap(({ id, nodes }) => nodes.map((node) => `${id} ${node.html} ${node.failureSummary}`)),
            }));
            """;

    private Axe() {}

    /** Returns a line for each element that breaks a rule. Give either tags or the ids of rules. */
    public static List<String> violations(JavascriptExecutor page, List<String> tagsOrRules) {
        if (page.executeScript("return typeof axe").equals("undefined")) {
            page.executeScript(SOURCE);
        }
        JsonNode results = Json.parse((String) page.executeScript(RUN, tagsOrRules));
        assertThat(results.required("passes").asInt()).as("rules that pass").isPositive();
        return results.required("violations")
                .valueStream()
                .map(JsonNode::asString)
                .toList();
    }

    private static String source() {
        try (InputStream in = Axe.class.getResourceAsStream("/axe.min.js")) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
