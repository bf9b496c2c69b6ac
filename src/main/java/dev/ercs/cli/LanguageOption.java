package dev.ercs.cli;

import dev.ercs.RuleSet;
import dev.ercs.internal.scheme.SchemeDescription;
import dev.ercs.internal.terms.Spelling;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The language of labels. */
final class LanguageOption {
    @Option(names = "--lang", paramLabel = "L", description = "The language of labels, such as en, it, cs or cnr.")
    private @Nullable String language;

    /** Returns the language asked for, once some scheme is known to have labels in it. */
    @Nullable
    String of(RuleSet rules) {
        if (language == null) {
            return null;
        }
        String tag = language.toLowerCase(Locale.ROOT).replace('_', '-');
        List<String> known = SchemeDescription.all(rules).stream()
                .flatMap(scheme -> scheme.terms().languages().stream())
                .distinct()
                .toList();
        if (known.stream().noneMatch(one -> tag.equals(one) || tag.startsWith(one + "-"))) {
            throw new UsageException("There are no labels in " + Spelling.quote(language) + ". Use one of "
                    + String.join(", ", known) + "; or add the language to the sheet \"Terms\".");
        }
        return tag;
    }
}
