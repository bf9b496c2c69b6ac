package dev.ercs.internal.spring;

import java.lang.reflect.RecordComponent;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.text.similarity.LevenshteinDistance;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.bind.DataObjectPropertyName;
import org.springframework.boot.context.properties.source.ConfigurationPropertyName;
import org.springframework.boot.context.properties.source.ConfigurationPropertySource;
import org.springframework.core.env.ConfigurableEnvironment;
import org.springframework.core.env.EnumerablePropertySource;
import org.springframework.core.env.Environment;
import org.springframework.core.env.MapPropertySource;
import org.springframework.core.env.PropertySource;
import org.springframework.core.env.SystemEnvironmentPropertySource;

/**
 * Finds names that were surely meant for a setting, and that Spring would pass over: it refuses no unknown variable or
 * system property, and nothing with a slip in its prefix. Names that are not close to a setting are left alone, since
 * Kubernetes and users' scripts have {@code ERCS_} variables of their own.
 */
public final class MisspeltSettings {
    private static final Pattern OURS = Pattern.compile("(?i)ercs.*|(erc|ecrs|ersc)[._].+[._].+");
    private static final Pattern LIST_INDEX = Pattern.compile("(\\[\\d+]|[._]\\d+_?)$");
    private static final int SHORT_WORD = 5;

    private final List<ConfigurationPropertyName> settings;

    /** The settings are the components of a record, and of the records within it. */
    public MisspeltSettings(String prefix, Class<? extends Record> type) {
        this.settings = namesIn(ConfigurationPropertyName.of(prefix), type).toList();
    }

    private static Stream<ConfigurationPropertyName> namesIn(ConfigurationPropertyName name, Class<?> type) {
        RecordComponent[] parts = type.getRecordComponents();
        return parts == null
                ? Stream.of(name)
                : Arrays.stream(parts)
                        .flatMap(part -> namesIn(
                                name.append(DataObjectPropertyName.toDashedForm(part.getName())), part.getType()));
    }

    /** Returns a message that names each near miss and its cure, if there is one. It quotes no value. */
    public Optional<String> in(Environment environment) {
        if (!(environment instanceof ConfigurableEnvironment configurable)) {
            return Optional.empty();
        }
        return Optional.of(configurable.getPropertySources().stream()
                        .flatMap(source -> source instanceof EnumerablePropertySource<?> listed
                                ? Arrays.stream(listed.getPropertyNames())
                                        .filter(OURS.asMatchPredicate())
                                        .flatMap(name -> complaint(source, name).stream())
                                : Stream.empty())
                        .distinct()
                        .collect(Collectors.joining("\n")))
                .filter(message -> !message.isEmpty());
    }

    private Optional<String> complaint(PropertySource<?> source, String name) {
        String plain = LIST_INDEX.matcher(name).replaceFirst("");
        boolean variable = source instanceof SystemEnvironmentPropertySource;
        // Spring itself says which spellings it takes.
        Map<String, Object> alone = Map.of(plain, "");
        ConfigurationPropertySource asSpringSeesIt = ConfigurationPropertySource.from(
                variable
                        ? new SystemEnvironmentPropertySource(source.getName(), alone)
                        : new MapPropertySource(source.getName(), alone));
        if (asSpringSeesIt == null
                || settings.stream().anyMatch(setting -> asSpringSeesIt.getConfigurationProperty(setting) != null)) {
            return Optional.empty();
        }
        String typed = letters(plain);
        return settings.stream()
                .filter(setting ->
                        isNear(typed, setting) || isSwitchWithoutSection(typed, source.getProperty(name), setting))
                .min(Comparator.comparingInt(setting -> slips(typed, letters(setting.toString()))))
                .map(setting -> variable
                        ? setting.toString().toUpperCase(Locale.ROOT).replaceAll("[.-]", "_")
                        : setting.toString())
                .map(meant -> "There is no setting named " + name + ". Write " + meant
                        + ", or give it a name less like that if it is not meant as a setting.");
    }

    // With two slips in a short word, PATH would pass for DATA, and HOME for ZONE.
    private static boolean isNear(String typed, ConfigurationPropertyName setting) {
        String word = setting.getLastElement(ConfigurationPropertyName.Form.UNIFORM);
        return slips(typed, letters(setting.toString())) <= (word.length() <= SHORT_WORD ? 1 : 2);
    }

    // Only for true and false: ERCS_SIGNING_KEY may well be a script's own variable, but ERCS_OPEN_SCORING is not.
    private static boolean isSwitchWithoutSection(
            String typed, @Nullable Object value, ConfigurationPropertyName setting) {
        String word = setting.getLastElement(ConfigurationPropertyName.Form.DASHED);
        return word.contains("-")
                && typed.equals("ercs" + letters(word))
                && String.valueOf(value).matches("(?i)true|false");
    }

    /** Counts edits, of which two letters that changed places are one. */
    private static int slips(String typed, String right) {
        int edits = LevenshteinDistance.getDefaultInstance().apply(typed, right);
        boolean sameLetters = Arrays.equals(
                typed.chars().sorted().toArray(), right.chars().sorted().toArray());
        return edits == 2 && sameLetters ? 1 : edits;
    }

    private static String letters(String name) {
        return name.toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9]", "");
    }
}
