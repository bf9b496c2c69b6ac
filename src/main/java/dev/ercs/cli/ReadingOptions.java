package dev.ercs.cli;

import dev.ercs.internal.files.ReadSettings;
import dev.ercs.internal.files.ReadingOption;
import dev.ercs.internal.files.Wording;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The flags that say how to read a file of occurrences. */
final class ReadingOptions {
    static final String SCHEME_HELP = "Any scheme of the rule set, such as erc. Default: ercs.";

    private final Map<ReadingOption, OptionSpec> flags = new EnumMap<>(ReadingOption.class);

    @Option(names = "--scheme", paramLabel = "ID", description = SCHEME_HELP)
    private String scheme = ReadSettings.DEFAULT_SCHEME;

    @Spec
    void addTo(CommandSpec command) {
        for (ReadingOption option : ReadingOption.values()) {
            OptionSpec flag = OptionSpec.builder(option.flag())
                    .paramLabel(option.form())
                    .description(option.help())
                    .type(option.isRepeatable() ? String[].class : String.class)
                    .build();
            flags.put(option, flag);
            command.addOption(flag);
        }
    }

    ReadSettings settings(Consumer<String> println) {
        return ReadSettings.of(
                        scheme,
                        Wording.FLAGS,
                        option -> Objects.requireNonNull(flags.get(option)).originalStringValues())
                .withNotices(notice -> println.accept("Notice: " + notice));
    }
}
