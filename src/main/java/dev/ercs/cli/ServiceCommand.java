package dev.ercs.cli;

import dev.ercs.internal.terms.Spelling;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Unmatched;

/** A command that takes the service's data folder, and passes other settings on to Spring. */
abstract class ServiceCommand extends Subcommand {
    private static final Pattern SETTING = Pattern.compile("--[^=\\s]+\\.[^=\\s]+=.*|--(debug|trace)", Pattern.DOTALL);

    @Option(names = "--data", paramLabel = "DIR", description = "The folder of the embedded database. Default: data.")
    private @Nullable Path data;

    @Unmatched
    private List<String> others = new ArrayList<>();

    boolean namesFolder() {
        return data != null;
    }

    /** Returns the settings for Spring. {@code flags} are the command's own, by the setting that each stands for. */
    List<String> settings(Map<String, @Nullable Object> flags) {
        for (String other : others) {
            if (!SETTING.matcher(other).matches()) {
                throw new UsageException("Unknown option: " + Spelling.quote(other)
                        + ". See --help. Write a setting as --name=value, such as --ercs.server.zone=UTC.");
            }
        }
        Map<String, @Nullable Object> all = new LinkedHashMap<>(flags);
        all.put("ercs.server.data", data);
        List<String> settings = new ArrayList<>(others);
        all.forEach((name, value) -> {
            if (value != null) {
                settings.removeIf(setting -> setting.startsWith("--" + name + "="));
                settings.add("--" + name + "=" + value);
            }
        });
        return settings;
    }
}
