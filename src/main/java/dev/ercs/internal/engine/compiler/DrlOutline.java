package dev.ercs.internal.engine.compiler;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds where the rules of a DRL file start, which Drools forgets once they are compiled. */
final class DrlOutline {
    private static final Pattern STRING_OR_COMMENT =
            Pattern.compile("\"(?:[^\"\\\\\n]++|\\\\.)*+\"|//[^\n]*|/\\*.*?\\*/", Pattern.DOTALL);
    private static final Pattern RULE =
            Pattern.compile("(?:^|\\bend\\s|;)\\s*rule\\s+(?:\"((?:[^\"\\\\]++|\\\\.)*+)\"|'([^']*)'|(\\w+))");

    record Start(String rule, int line) {}

    private DrlOutline() {}

    static List<Start> rules(String drl) {
        List<Start> starts = new ArrayList<>();
        List<String> lines = withoutComments(drl).lines().toList();
        for (int i = 0; i < lines.size(); i++) {
            Matcher rule = RULE.matcher(lines.get(i));
            while (rule.find()) {
                String name = rule.group(1) != null
                        ? rule.group(1).replace("\\\"", "\"")
                        : rule.group(2) != null ? rule.group(2) : rule.group(3);
                starts.add(new Start(name, i + 1));
            }
        }
        return starts;
    }

    /** Returns the text with its comments blanked out and its lines where they were. */
    static String withoutComments(String drl) {
        return STRING_OR_COMMENT
                .matcher(drl)
                .replaceAll(found -> Matcher.quoteReplacement(
                        found.group().startsWith("\"")
                                ? found.group()
                                : "\n".repeat((int) found.group()
                                        .chars()
                                        .filter(c -> c == '\n')
                                        .count())));
    }
}
