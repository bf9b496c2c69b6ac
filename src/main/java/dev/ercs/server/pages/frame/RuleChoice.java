package dev.ercs.server.pages.frame;

import dev.ercs.Classifier;
import dev.ercs.internal.rulesets.timeline.Timeline;
import dev.ercs.server.scoring.Scoring;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The rules that a form asks for in its field {@code rules}, as {@code NAME} or {@code NAME/VERSION}.
 *
 * @param version null to go by each occurrence's date
 */
public record RuleChoice(String name, @Nullable String version) {
    /** Reads a choice; an empty one is the default rule set. */
    public static RuleChoice of(String text, Timeline timeline) {
        int slash = text.indexOf('/');
        return slash < 0
                ? new RuleChoice(text.isEmpty() ? timeline.defaultName() : text, null)
                : new RuleChoice(text.substring(0, slash), text.substring(slash + 1));
    }

    /** Returns what can be chosen: each name by date, then each version that was ever approved. */
    public static List<RuleChoice> all(Timeline timeline) {
        return Stream.concat(
                        timeline.names().stream().map(name -> new RuleChoice(name, null)),
                        timeline.releases().stream()
                                .map(release -> new RuleChoice(
                                        release.id().name(), release.id().version())))
                .toList();
    }

    public String value() {
        return version == null ? name : name + "/" + version;
    }

    public String label() {
        return version == null ? name + ", by date" : name + " " + version + " only";
    }

    public Classifier classifier(Scoring scoring) {
        return scoring.classifier(name, version);
    }
}
